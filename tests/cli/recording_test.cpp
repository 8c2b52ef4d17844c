// --record, judged by ffprobe and ffmpeg.

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "tests/support/catch.hpp"
#include "tests/support/screen.hpp"
#include "tests/support/video.hpp"

namespace ledcade::test {
namespace {

const std::string kDemo = LEDCADE_SOURCE_FOLDER "/assets/demos/cabinet.txt";

CommandLine recording(CommandLine launcher, const std::string& video, const std::string& length) {
  launcher.insert(launcher.end(), {kProgram, "--headless", "--size", "320x180", "--for", length,
                                   "--record=" + video});
  return launcher;
}

double seconds_in(const std::string& video) {
  return std::stod(probe(video, "format", {"duration"}));
}

// When it first gets loud after `from`.
double onset(const Sound& sound, double from) {
  const auto loud = std::find_if(sound.begin() + std::lround(from * kSampleRate), sound.end(),
                                 [](int sample) { return std::abs(sample) > 2000; });
  return static_cast<double>(loud - sound.begin()) / kSampleRate;
}

double peak_megabytes(const Outcome& outcome) {
  return std::stod(outcome.err.substr(outcome.err.find("peak memory: ") + 13));
}

}  // namespace

TEST_CASE("Each video format has the run's length, and ends on the screenshot") {
  const auto [name, picture, sound, likeness] =
      GENERATE(table<std::string, std::string, std::string, double>(
          {{"v.mp4", "h264 60/1 120", "aac 48000", 7},
           {"v.WebM", "vp9 60/1 120", "opus 48000", 7},
           {"v.gif", "gif 50/1 100", "none none", 2}}));
  CAPTURE(name);
  const Scratch scratch;
  const std::string video = scratch / name;
  const Outcome outcome = run_cabinet({"--input", kDemo, "--for", "2s", "--size", "640x360",
                                       "--record", video, "--screenshot", scratch / "s.png"});
  REQUIRE(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK(probe(video, "v", {"codec_name", "r_frame_rate", "nb_read_packets"}) == picture);
  CHECK(probe(video, "v", {"width", "height"}) == "640 360");
  CHECK(probe(video, "a", {"codec_name", "sample_rate"}) == sound);
  CHECK(seconds_in(video) == Approx(2).margin(1.0 / 60));
  const Picture screenshot = read_image(scratch / "s.png");
  CHECK(difference(decode_last_frame(video), screenshot) < likeness);
  CHECK(difference(decode_frames(video, "trim=start=0.3:duration=0.01").at(0), screenshot) > 30);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 2);
}

TEST_CASE("An MP4 is fit for browsers and phones, at any size and length") {
  const Scratch scratch;
  const std::string video = scratch / "v.mp4";
  const auto [length, frames] =
      GENERATE(table<std::string, std::string>({{"0s", "1"}, {"1ms", "1"}, {"0.51s", "31"}}));
  REQUIRE(run_cabinet({"--for", length, "--size", "321x401", "--rotate", "90", "--record", video,
                       "--screenshot", scratch / "s.png"})
              .status == 0);
  CHECK(probe(video, "v", {"pix_fmt", "color_space", "width", "height", "nb_read_packets"}) ==
        "yuv420p bt709 322 402 " + frames);
  CHECK(read_file(video).find("moov") < read_file(video).find("mdat"));
  CHECK(difference(decode_last_frame(video), read_image(scratch / "s.png")) < 10);
}

TEST_CASE("After five minutes, sound and picture are within a frame, and memory has not grown") {
  const std::string name = GENERATE("v.mp4", "v.webm");
  const Scratch scratch;
  // On the test screen, Z lights a lamp and beeps.
  const std::string input = scratch.write("input",
                                          "0.2 stick -1 0\n0.3 stick 0 0\n0.4 press Z\n0.5 release "
                                          "Z\n0.6 press Z\n0.7 release Z\n300 press Z");
  const auto record = [&](const char* length) {
    return run_cabinet({"--input", input, "--for", length, "--size", "128x64", "--style", "flat",
                        "--record", scratch / name, "--wav", scratch / "w.wav", "--stats"});
  };
  const Outcome brief = record("10s");
  const Outcome whole = record("301s");
  REQUIRE(whole.status == 0);
  CHECK(peak_megabytes(whole) < peak_megabytes(brief) + 4);
  CHECK(probe(scratch / name, "v", {"nb_read_packets"}) == "18060");

  const std::vector<Picture> frames = decode_frames(scratch / name, "trim=start_frame=17970");
  const auto lit = std::ranges::find_if(
      frames, [&](const Picture& frame) { return difference(frame, frames[0]) > 20; });
  const double seen = 299.5 + static_cast<double>(lit - frames.begin()) / 60;
  const double heard = onset(decode_sound(scratch / name), 299.5);
  CHECK(seen == Approx(300).epsilon(0).margin(0.001));
  CHECK(heard == Approx(seen).epsilon(0).margin(1.0 / 60));
  CHECK(heard == Approx(onset(decode_sound(scratch / "w.wav"), 299.5)).epsilon(0).margin(0.002));
}

TEST_CASE("A video can show the controller, the debugger, and slow motion") {
  const Scratch scratch;
  const std::string video = scratch / "v.mp4";
  SECTION("the controller") {
    REQUIRE(run_cabinet({"--input", scratch.write("input", "0.1 press Z\n0.2 stick -1 0"), "--for",
                         "0.3s", "--with-controller", "--record", video})
                .status == 0);
    const std::vector<Picture> frames = decode_frames(video);
    const auto amber = [&](int frame, int x) {
      const Rgb colour = frames.at(frame).at(x, 663);
      return colour.red > 200 && colour.blue < 100;
    };
    constexpr int kZ = 815;
    constexpr int kStickLeft = 475;
    CHECK((!amber(5, kZ) && amber(6, kZ)));
    CHECK((!amber(11, kStickLeft) && amber(12, kStickLeft)));
  }
  SECTION("the debugger, in slow motion") {
    const auto record = [&](CommandLine options) {
      options.insert(options.end(),
                     {"--send", scratch.write("words", "8080\n8180\n29a4\n"), "--for", "100us",
                      "--screenshot", scratch / "s.png", "--trace", scratch / "t"});
      REQUIRE(run_cabinet(options).status == 0);
      return std::pair(read_image(scratch / "s.png"), read_file(scratch / "t"));
    };
    const auto [plain, trace] = record({});
    const auto [with_debugger, same_trace] =
        record({"--with-debugger", "--record", video, "--record-slow", "5000"});
    CHECK(same_trace == trace);
    CHECK(probe(video, "v", {"nb_read_packets"}) == "30");
    CHECK(difference(decode_last_frame(video), with_debugger) < 10);
    CHECK(difference(with_debugger, plain) > 25);
  }
}

TEST_CASE("A video may have any name") {
  const std::string name =
      GENERATE("-y a b.mp4", "it's \"$(touch x)\" %d;é.webm", "pipe:1.gif", "a:b.mp4");
  const Scratch scratch;
  CHECK(run(recording({"env", "-C", scratch.folder()}, name, "0.2s")).status == 0);
  CHECK(seconds_in(scratch / name) == Approx(0.2).margin(0.03));
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 1);
}

TEST_CASE("A recording that cannot be made is refused before the run") {
  const Scratch scratch;
  const std::string video = scratch.write("v.mp4", "precious");
  const Outcome missing = run(recording({"env", "PATH=" + scratch / "bin"}, video, "1000s"));
  CHECK(missing.status == 1);
  CHECK_THAT(missing.err, contains("is not on PATH") && contains("apt install ffmpeg"));
  permissions(std::filesystem::path(scratch.write("bin/ffmpeg", "#!/bin/sh\necho ' A aac '")),
              std::filesystem::perms::owner_all);
  CHECK_THAT(run(recording({"env", "PATH=" + scratch / "bin"}, video, "1s")).err,
             contains("lacks the libx264 encoder"));
  CHECK(read_file(video) == "precious");

  const Outcome unknown = run(recording({}, scratch / "v.avi", "1s"));
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, contains("must end in .mp4, .webm or .gif"));
  CHECK(run(recording({}, scratch / "none/v.mp4", "1s")).status == 2);
  CHECK(run_cabinet({"--for", "1s", "--record-slow", "10"}).status == 2);
}

TEST_CASE("Ctrl-C and SIGTERM leave a video that plays") {
  const std::string name = GENERATE("v.mp4", "v.webm", "v.gif");
  const int signal = GENERATE(SIGINT, SIGTERM);
  const Scratch scratch;
  CommandLine command = recording({"setsid"}, scratch / name, "1000s");
  command.insert(command.end(), {"--wav", scratch / "w"});
  Process program(command);
  REQUIRE(eventually([&] { return read_file(scratch / "w").size() > 100'000; }));
  kill(-program.id(), signal);  // a terminal signals the whole group
  const Outcome outcome = program.wait();
  CHECK(outcome.status == 1);
  const double ran = std::stod(outcome.err.substr(outcome.err.find("interrupted at ") + 15));
  CHECK(seconds_in(scratch / name) == Approx(ran).margin(0.04));
  CHECK(decode_frames(scratch / name, "scale=16:9").size() >= 50);
}

TEST_CASE("A full disk or a dead encoder fails the run, which still makes its other outputs") {
  const std::string name = GENERATE("v.mp4", "v.webm", "v.gif");
  const Scratch scratch;
  const auto check_failure = [&](const CommandLine& launcher, const std::string& cause) {
    CommandLine command = recording(launcher, scratch / name, "3s");
    command.insert(command.end(), {"--wav", scratch / "w"});
    const Outcome outcome = run(command);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, contains(name + ": the recording failed: ") && contains(cause));
    CHECK(read_file(scratch / "w").size() == 44 + 3 * 2 * 48'000);
  };
  check_failure({"env", wrap_ffmpeg(scratch, "head -c 500000 <&3 >/dev/null; kill -KILL $$")},
                "signal (Killed)");
  check_failure({"env", wrap_ffmpeg(scratch, "echo 'out of luck' >&2; exit 3")},
                "status 3: out of luck");
  check_failure({"env", wrap_ffmpeg(scratch, "exit 0")}, "stopped before the end");
  std::filesystem::create_symlink("/dev/full", scratch / name);
  check_failure({}, "No space left on device");
}

TEST_CASE("An encoder that is slow to start loses no frame") {
  const Scratch scratch;
  REQUIRE(
      run(recording({"env", wrap_ffmpeg(scratch, "sleep 1")}, scratch / "slow.mp4", "3s")).status ==
      0);
  REQUIRE(run(recording({}, scratch / "quick.mp4", "3s")).status == 0);
  CHECK((decode_frames(scratch / "slow.mp4") == decode_frames(scratch / "quick.mp4")));
}

TEST_CASE("Headless recording shows its progress on a terminal") {
  const Scratch scratch;
  const Outcome outcome = run({"script", "-qec",
                               fmt::format("'{}' --headless --for 1s --size 64x32 --record '{}'",
                                           kProgram, scratch / "v.mp4"),
                               "/dev/null"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, contains("Recording: ") && contains("1% done"));
  CHECK(outcome.out.ends_with("\r\033[K"));
}

}  // namespace ledcade::test
