// ledcade convert, on pictures that ffmpeg has made, and on some made byte by byte.

#include <fmt/format.h>

#include <algorithm>

#include "emu/media/images/image_file.hpp"
#include "emu/media/images/image_reader.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/png_writer.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {
namespace {

using namespace std::string_literals;

struct Converting : Scratch {
  Outcome convert(const std::string& image, CommandLine options = {}) const {
    options.insert(options.begin(), {kProgram, "convert", image, "-o", *this / "out.txt"});
    return run(options);
  }

  std::string converted(const std::string& image, const CommandLine& options = {}) const {
    REQUIRE(convert(image, options).status == 0);
    return read_file(*this / "out.txt");
  }

  std::string draw(const std::string& name, Extent size,
                   const std::function<Rgb(int, int)>& colour_at) const {
    Picture picture(size.width, size.height);
    for (int n = 0; n < size.width * size.height; ++n)
      picture.pixels[n] = colour_at(n % size.width, n / size.width);
    write_image(*this / name, picture);
    return *this / name;
  }

  // In dark red, with three pixels to an LED. ffmpeg leaves what has not changed transparent.
  std::string gif_of(const RandomAnimation& animation, int rate) const {
    for (std::size_t n = 0; n < animation.frames.size(); ++n) {
      draw(fmt::format("{}.ppm", n), {96, 96}, [&](int x, int y) {
        return animation.frames[n][y / 3 * 33 + x / 3] == '*' ? Rgb{180, 0, 0} : Rgb{};
      });
    }
    REQUIRE(run({"ffmpeg", "-framerate", std::to_string(rate), "-i", *this / "%d.ppm", "-vf",
                 "split[a][b];[b]palettegen[p];[a][p]paletteuse", *this / "in.gif"})
                .status == 0);
    return *this / "in.gif";
  }
};

std::ptrdiff_t lit_in(const std::string& text) {
  return std::ranges::count(text, '*');
}

// "delay: red red/alpha ..., " for each frame, then what was said of the file.
std::string frames_of(const std::string& bytes) {
  const Scratch scratch;
  const std::string path = scratch.write("image", bytes);
  std::string text;
  const Notify note = [&](const std::string& message) { text += message.substr(path.size() + 2); };
  try {
    read_image_frames(
        path,
        [&](const ImageFrame& frame) {
          text += fmt::format("{}:", frame.milliseconds);
          for (const Rgba& pixel : frame.pixels)
            text += pixel[3] == 255 ? fmt::format(" {}", pixel[0])
                                    : fmt::format(" {}/{}", pixel[0], pixel[3]);
          text += ", ";
        },
        note);
  } catch (const InputError& error) {
    note(error.what());
  }
  return text;
}

std::string little_endian(std::initializer_list<int> numbers) {
  std::string bytes;
  for (const int number : numbers)
    bytes += {static_cast<char>(number), static_cast<char>(number >> 8)};
  return bytes;
}

// Its colours are black and white.
std::string gif_screen(Extent size) {
  return "GIF89a" + little_endian({size.width, size.height}) + "\x80\0\0\0\0\0\xFF\xFF\xFF"s;
}

// Only the first code may be a clear.
std::string gif_image(Box box, const std::vector<int>& codes, int colour_bits = 2) {
  std::string packed;
  std::size_t bits = 0;
  int width = colour_bits + 1;
  int next_code = 1 << colour_bits;
  for (const int code : codes) {
    for (int n = 0; n < width; ++n, ++bits) {
      packed.resize(bits / 8 + 1);
      packed.back() = static_cast<char>(packed.back() | (code >> n & 1) << bits % 8);
    }
    if (++next_code == 1 << width && width < 12) ++width;
  }
  std::string bytes = "," + little_endian({box.x, box.y, box.width, box.height}) + '\0' +
                      static_cast<char>(colour_bits);
  for (std::size_t at = 0; at < packed.size(); at += 100)
    bytes += static_cast<char>(packed.substr(at, 100).size()) + packed.substr(at, 100);
  return bytes + '\0';
}

}  // namespace

TEST_CASE("A GIF converts with its frames and delays") {
  const Converting scratch;
  const RandomAnimation animation(1, 5, 40, 40);
  const std::string gif = scratch.gif_of(animation, 25);
  CHECK(scratch.converted(gif) == animation.text + "loop\n");
  CHECK(scratch.converted(gif, {"--stop"}).ends_with("stop\n"));
  CHECK_THAT(scratch.convert(gif, {"--threshold", "50"}).err, contains("nothing is lit"));

  const std::string bytes = read_file(gif);
  const Outcome cut = scratch.convert(scratch.write("cut.gif", bytes.substr(0, bytes.size() - 9)));
  CHECK(cut.status == 0);
  CHECK_THAT(cut.err, contains("cut.gif: this GIF is damaged or cut short; its 4 whole frames"));
  CHECK(read_file(scratch / "out.txt") ==
        animation.text.substr(0, animation.text.size() / 5 * 4) + "loop\n");
  CHECK(scratch.convert(scratch.write("cut.gif", bytes.substr(0, 830))).status == 2);
}

TEST_CASE("An animated PNG converts with its frames and delays, in any pixel format") {
  const Converting scratch;
  const RandomAnimation animation(1, 5, 40, 40);
  const std::string gif = scratch.gif_of(animation, 25);
  for (const char* format : {"rgba", "rgb48be", "gray"}) {
    const std::string png = scratch / (std::string(format) + ".png");
    REQUIRE(run({"ffmpeg", "-i", gif, "-pix_fmt", format, "-f", "apng", png}).status == 0);
    CHECK(scratch.converted(png) == animation.text + "loop\n");
  }
  REQUIRE(run({"ffmpeg", "-i", gif, "-frames:v", "1", "-pix_fmt", "rgb24", "-flags", "+ildct",
               scratch / "laced.png"})
              .status == 0);
  CHECK(scratch.converted(scratch / "laced.png") == "65535\n" + animation.frames[0] + "loop\n");
}

TEST_CASE("An animated PNG's frames are placed, blended and disposed of") {
  const auto frame = [](int x, char colour, char dispose, char blend) {
    return PngFrame{{x, 0, 1, 1}, {'\0', colour}, 1, 30, dispose, blend};
  };
  const std::vector<PngFrame> frames{{{0, 0, 3, 1}, "\0\1\1\1"s, 7, 0},
                                     frame(1, 3, 2, 1),
                                     frame(2, 3, 1, 0),
                                     frame(0, 2, 0, 1),
                                     frame(0, 2, 0, 0)};
  const std::string played =
      "70: 255 255 255, 33: 255 127 255, 33: 255 255 0/128, 33: 255 255 0/0, 33: 0/0 255 0/0, ";
  CHECK(frames_of(animated_png({3, 1}, frames)) == played);

  const std::string with_default = animated_png({3, 1}, frames, "\0\0\0\0"s);
  CHECK(frames_of(with_default) == played);
  CHECK_THAT(frames_of(with_default.substr(0, with_default.size() - 20)),
             contains(played.substr(0, played.rfind("33")) +
                      "this PNG is damaged or cut short; its 4 whole"));
  CHECK_THAT(frames_of(with_default.substr(0, with_default.find("fdAT"))),
             contains("0: 0 0 0, this PNG is damaged"));
}

TEST_CASE("A frame that lasts longer than the hat can hold one is repeated") {
  const Converting scratch;
  const std::string text = scratch.converted(scratch.write(
      "slow.png",
      animated_png({1, 1}, {{{0, 0, 1, 1}, "\0\1"s, 100, 1}, {{0, 0, 1, 1}, "\0\0"s, 1, 1}})));
  CHECK(text.starts_with("65535\n*"));
  CHECK_THAT(text, contains("\n34465\n*") && contains("\n1000\n."));
}

TEST_CASE("A GIF may use every code, of any size, and never clear them") {
  const int colour_bits = GENERATE(2, 8, 9, 11);
  // After the clear, single pixels, white at each third. Each adds the last two to the table.
  const int clear = 1 << colour_bits;
  std::vector<int> codes{clear};
  std::string expected = "100:";
  for (int n = 0; n < 4998; ++n) {
    codes.push_back(n % 3 == 0 ? 1 : 0);
    expected += n % 3 == 0 ? " 255" : " 0";
  }
  const int first_of_last = 4095 - (clear + 2);
  for (const int n : {first_of_last, first_of_last + 1}) expected += n % 3 == 0 ? " 255" : " 0";
  codes.insert(codes.end(), {4095, clear + 1});
  CHECK(frames_of(gif_screen({5000, 1}) + gif_image({0, 0, 5000, 1}, codes, colour_bits) + ";") ==
        expected + ", ");
}

TEST_CASE("A GIF's images are placed and disposed of, however carelessly it is written") {
  const auto control = [](int disposal) {
    return "!\xF9\4"s + static_cast<char>(disposal << 2 | 1) + "\5\0\2\0"s;
  };
  const std::string images = control(1) + gif_image({0, 0, 3, 1}, {4, 1, 1, 1, 5}) + '\0' +
                             control(3) + gif_image({0, 0, 2, 1}, {4, 2, 0, 5}) + control(2) +
                             gif_image({2, 0, 1, 1}, {4, 0, 5}) +
                             gif_image({0, 0, 1, 1}, {4, 0, 5});
  const std::string played = "50: 255 255 255, 50: 255 0 255, 50: 255 255 0, 100: 0 255 0/0, ";
  CHECK(frames_of(gif_screen({3, 1}) + images + ";") == played);
  CHECK(frames_of(gif_screen({0, 0}) + images + ";") == played);
  CHECK_THAT(frames_of(gif_screen({3, 1}) + images),
             contains(played + "this GIF is damaged or cut short"));
  CHECK_THAT(frames_of(gif_screen({2, 1}) + images + ";"),
             contains("100: 0 255, a frame reaches outside"));
}

TEST_CASE("An image past the limits is refused before any frame is decoded") {
  CHECK_THAT(frames_of(gif_screen({9000, 1})), contains("it is 9000x1"));
  CHECK_THAT(frames_of(animated_png({1, 70'000}, {})), contains("it is 1x70000"));
  std::string many = gif_screen({1, 1});
  for (int n = 0; n < 10'001; ++n) many += gif_image({0, 0, 1, 1}, {4, 0, 5});
  for (const std::string& bytes : {many, gif_screen({1, 1}) + gif_image({0, 0, 65'535, 65'535}, {}),
                                   animated_png({8192, 8192}, std::vector<PngFrame>(33))})
    CHECK(frames_of(bytes).starts_with("it has over 10,000 frames or two billion pixels"));
}

TEST_CASE("A GIF of over 200 frames is thinned, and keeps its length") {
  const Converting scratch;
  CHECK_THAT(scratch.convert(scratch.gif_of(RandomAnimation(1, 230), 50)).err,
             contains("200 of its 230"));
  std::istringstream lines(read_file(scratch / "out.txt"));
  std::vector<int> holds;
  for (std::string line; std::getline(lines, line);) {
    if (std::isdigit(line[0]) != 0) holds.push_back(std::stoi(line));
  }
  CHECK(holds.size() == 200);
  CHECK(std::accumulate(holds.begin(), holds.end(), 0) == 230 * 20);
}

TEST_CASE("A PNG is fitted, and thresholded or dithered") {
  const Converting scratch;
  const std::string wide = scratch.draw("wide.png", {200, 100}, [](int x, int) {
    return x < 75 ? Rgb{255, 255, 255} : Rgb{};
  });
  CHECK(scratch.converted(wide).starts_with("65535\n"));
  CHECK(lit_in(scratch.converted(wide)) == 12L * 16);
  CHECK(lit_in(scratch.converted(wide, {"--invert"})) == 20L * 16);
  CHECK(lit_in(scratch.converted(wide, {"--fit", "cover"})) == 8L * 32);
  CHECK(lit_in(scratch.converted(wide, {"--fit", "stretch"})) == 12L * 32);

  const std::string grey = scratch.draw("grey.png", {5, 5}, [](int, int) {
    return Rgb{64, 64, 64};
  });
  CHECK(lit_in(scratch.converted(grey, {"--dither"})) == 1024 / 4);
  CHECK(lit_in(scratch.converted(grey, {"--threshold", "20"})) == 1024);

  const Outcome other = scratch.convert(scratch.write("notes.png", "hello"));
  CHECK(other.status == 2);
  CHECK_THAT(other.err, contains("neither a GIF nor a PNG"));
  CHECK(lit_in(read_file(scratch / "out.txt")) == 1024);
}

}  // namespace ledcade::test
