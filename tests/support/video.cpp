#include "tests/support/video.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <sstream>

#include "emu/core/text.hpp"

namespace ledcade::test {
namespace {

std::string output_of(const CommandLine& command) {
  Outcome outcome = run(command);
  if (outcome.status != 0 || !outcome.err.empty())
    throw std::runtime_error(command[0] + ": " + outcome.err);
  return std::move(outcome.out);
}

std::string decode(const std::string& file, const CommandLine& options) {
  CommandLine command{"ffmpeg", "-v", "error", "-xerror", "-i", "file:" + file};
  command.insert(command.end(), options.begin(), options.end());
  command.emplace_back("-");
  return output_of(command);
}

}  // namespace

std::string probe(const std::string& video, const std::string& stream,
                  const std::vector<std::string>& keys) {
  const bool whole = stream == "format";
  const std::string lines =
      "\n" +
      output_of({"ffprobe", "-v", "error", "-count_packets", "-select_streams",
                 whole ? "v" : stream, whole ? "-show_format" : "-show_streams", "file:" + video});
  std::vector<std::string> values;
  for (const std::string& key : keys) {
    const std::size_t line = lines.find(fmt::format("\n{}=", key));
    const std::size_t value = line + key.size() + 2;
    values.push_back(
        line == std::string::npos ? "none" : lines.substr(value, lines.find('\n', value) - value));
  }
  return join(values, " ");
}

std::vector<Picture> decode_frames(const std::string& video, const std::string& filter) {
  std::istringstream stream(decode(video, {"-vf", filter, "-vsync", "0", "-pix_fmt", "rgb24",
                                           "-c:v", "ppm", "-f", "image2pipe"}));
  std::vector<Picture> frames;
  std::string magic;
  for (int width = 0, height = 0, largest = 0; stream >> magic >> width >> height >> largest;) {
    Picture& frame = frames.emplace_back(width, height);
    stream.ignore().read(reinterpret_cast<char*>(frame.pixels.data()),
                         std::streamsize{3} * width * height);
  }
  return frames;
}

Picture decode_last_frame(const std::string& video) {
  return decode_frames(video, fmt::format("trim=start_frame={}",
                                          std::stoi(probe(video, "v", {"nb_read_packets"})) - 1))
      .at(0);
}

Sound decode_sound(const std::string& file) {
  const std::string bytes = decode(file, {"-f", "s16le"});
  Sound sound(bytes.size() / 2);
  std::memcpy(sound.data(), bytes.data(), 2 * sound.size());
  return sound;
}

double difference(const Picture& one, const Picture& other) {
  const int width = std::min(one.width, other.width);
  const int height = std::min(one.height, other.height);
  double squares = 0;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      for (const auto channel : {&Rgb::red, &Rgb::green, &Rgb::blue}) {
        squares += std::pow(one.at(x, y).*channel - other.at(x, y).*channel, 2);
      }
    }
  }
  return std::sqrt(squares / (3.0 * width * height));
}

std::string wrap_ffmpeg(const Scratch& scratch, const std::string& before) {
  const std::string path = std::getenv("PATH");
  const std::string script = scratch.write(
      "bin/ffmpeg",
      fmt::format("#!/bin/sh\nPATH='{}'\ncase $* in *pipe:3*) {};; esac\nexec ffmpeg \"$@\"\n",
                  path, before));
  permissions(std::filesystem::path(script), std::filesystem::perms::owner_all);
  return fmt::format("PATH={}:{}", scratch / "bin", path);
}

}  // namespace ledcade::test
