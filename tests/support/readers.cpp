#include "tests/support/readers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/debug/breakpoint.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/machine/flash_file.hpp"
#include "emu/media/images/image_reader.hpp"
#include "emu/ui/settings.hpp"
#include "emu/vcd/capture.hpp"
#include "src/hat/animation_parser.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/png_writer.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

using namespace std::string_literals;

void expect(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

void read_script(const std::string& path) {
  const InputScript script = read_input_script(path);
  expect(std::ranges::is_sorted(script.events, {}, &InputEvent::time) &&
             std::ranges::is_sorted(script.power_cycles, {}, &PowerOn::time),
         "a script is in time order");
  for (const InputEvent& event : script.events) {
    expect(event.time >= 0 && event.time <= script.length(), "an event lies within its script");
    if (const auto* controls = std::get_if<Controls>(&event.input))
      expect(std::abs(controls->stick.x) <= kFullScale, "the stick is within its travel");
  }
}

void read_words(const std::string& path) {
  const WordList words = read_word_list(path);
  std::string text;
  for (const Bytes& word : words) text += fmt::format("{:02x}\n", fmt::join(word, ""));
  expect(parse_word_list({path, text}) == words, "words read back as they are written");
}

void run_briefly(const Description& machine, const Machine::Setup& setup) {
  ReplayableMachine replayable(machine, setup, {}, {});
  replayable.run_until(50 * kMillisecond);
  if (const Display* display = replayable.machine().display())
    expect(!display->picture().pixels.empty(), "a display has a picture");
}

// No module is loaded, as that would run whatever the file names.
void read_machine(const std::string& path) {
  Description machine = read_description(path);
  machine.firmware = machine.fpga = "";
  run_briefly(machine, {});
}

void read_capture(const std::string& path) {
  const std::string text = read_file(path);
  const char* display = text.find("HSYNC") != std::string::npos ? "vga"
                        : text.find("LAT") != std::string::npos ? "hub75"
                                                                : "ht1632";
  const Capture capture = open_capture(display, path, {}, [](const std::string&) {});
  run_briefly(capture.description, {.stimulus = capture.stimulus});
}

void read_animation(const std::string& path) {
  const std::string text = read_file(path);
  const auto parse = [&](std::size_t piece) {
    static hat::Animation animation;
    hat::AnimationParser parser(animation);
    for (std::size_t at = 0; at < text.size(); at += piece)
      parser.take(
          {reinterpret_cast<const std::uint8_t*>(&text[at]), std::min(piece, text.size() - at)});
    if (!parser.finish())
      return fmt::format("{}: {}", parser.mistake().line, parser.mistake().cause.view());
    expect(animation.count > 0 && animation.frames[animation.count - 1].hold() > 0,
           "an animation has frames that are held");
    return fmt::format("good, with {} frames", animation.count);
  };
  const std::string outcome = parse(512);
  expect(outcome == parse(37), "an animation reads alike in any pieces");
  if (!outcome.starts_with("good")) throw InputError(path, outcome);
}

template <typename Stored>
void read_stored(const std::string& path) {
  std::string complaint;
  Stored file(path, [&](const std::string& text) { complaint = text; });
  const auto contents = file.load();
  if (!complaint.empty()) {
    expect(std::filesystem::remove(path + ".damaged") || std::filesystem::exists(path),
           "a bad file is kept");
    throw InputError(complaint);
  }
  file.save(contents);
  expect(file.load() == contents && complaint.empty(), "what is saved is loaded again");
}

void read_gif(const std::string& path) {
  read_image_frames(
      path,
      [](const ImageFrame& frame) {
        expect(std::ssize(frame.pixels) == std::ptrdiff_t{frame.size.width} * frame.size.height,
               "a frame is whole");
      },
      [](const std::string&) {});
}

void read_breakpoint(const std::string& path) {
  static const ReplayableMachine replayable(find_machine("cabinet"), {}, {}, {});
  try {
    const Breakpoint breakpoint(read_file(path), replayable);
    static_cast<void>(breakpoint.matches(*replayable.buses().listed().front(), {}));
  } catch (const InputError& error) {
    throw InputError(path, error.what());
  }
}

// Each signal in turn changes, again and again.
std::string capture_of(const std::vector<std::string>& signals) {
  std::string text = "$timescale 1 us $end\n$scope module top $end\n$var wire 3 z bus [2:0] $end\n";
  for (std::size_t n = 0; n < signals.size(); ++n)
    text += fmt::format("$var wire 1 {:c} {} $end\n", 'a' + static_cast<int>(n), signals[n]);
  text += "$upscope $end\n$enddefinitions $end\n$dumpvars bx10 z $end\n";
  for (std::size_t n = 0; n < 6 * signals.size(); ++n)
    text += fmt::format("#{}\n{}{:c}\n", 7 * n, n / signals.size() % 2,
                        'a' + static_cast<int>(n % signals.size()));
  return text;
}

constexpr const char* kSampleScript = R"(# ledcade input 1
0 machine hat
0 flash 0803f000 a57000010000002b
0 card my%20card
0 game maze
0,5 press Z  # start
0.6 release z
1 stick 1 -0.5
2e0 tilt -0.5 0
3 unplug
3.5 battery 3.3
4 file a.txt 3130300a
5 delay 0.1
6 send 8080
7 reset
7 words 8080 8180
9 end
)";

constexpr const char* kSampleMachine = R"(description = "All sorts"
games = ["maze"]
wires = ["SCK mcu.PB3 card.SCK m.CLK", "SDI mcu.PB5 m.DATA", "CE mcu.PB0 up.OUT", "vcc card.CS",
         "SCL mcu.PB6 pad.SCL oled.SCL", "SDA mcu.PB7 pad.SDA oled.SDA", "MCO mcu.PA8 v.HSYNC"]
gpio = {nets = ["CE", "SDI"], decoder = "rhythm"}
load = {reset = "CE", enable = "SCL", load = "SCK", sdi = "SDI"}
memory = {name = "words_q", view = "cells"}
[firmware]
sources = ["*.c"]
optimize = 2
[parts]
m = "ht1632"
v = "vga"
pad = "nunchuk"
oled = "ssd1306"
card = "sd_card"
up = "button"
[link]
sck = "SCK"
sdi = "SDI"
ce = "CE"
rate = 1_000_000
clock = "MCO"
clock_rate = 16000000
decoder = "cabinet"
)";

constexpr const char* kSampleSettings = R"(# ledcade settings 1
style = "flat"
rotation = 90
Volume = 30
muted = true
zoom = 150
[keys]
up = ["Up", "\\"]
z = ["Space"]
[record]
format = "gif"
size = "640x480"
with_debugger = true
)";

// Two frames of two pixels by two.
std::string sample_gif() {
  const std::string frame =
      "\x21\xF9\x04\x0D\x05\0\0\0\x2C\0\0\0\0\x02\0\x02\0\0\x02\x03\x44\x02\x05\0"s;
  return "GIF89a\x02\0\x02\0\x80\0\0\0\0\0\xFF\xFF\xFF"s + frame + frame + ";";
}

// The same, as an animated PNG.
std::string sample_png() {
  const PngFrame frame{{0, 0, 2, 2}, "\0\1\0\0\0\1"s};
  return animated_png({2, 2}, {frame, frame});
}

}  // namespace

bool Reader::accepts(std::string_view bytes) const {
  static const Scratch scratch;
  const std::string path = scratch.write("file", bytes);
  try {
    read(path);
    return true;
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with(path))
      throw std::logic_error("the message names no file: "s + error.what());
    return false;
  }
}

std::span<const Reader> readers() {
  static const std::vector<Reader> all{
      {"script", {kSampleScript}, read_script},
      {"words", {"8080  # SYS EN\n0x8180\n29 A4\n"}, read_words},
      {"machine", {kSampleMachine}, read_machine},
      {"vcd",
       {capture_of({"CLK", "CS", "WR", "DATA"}), capture_of({"HSYNC", "VSYNC", "R", "G", "B"}),
        capture_of({"CLK", "LAT", "OE", "A", "B", "C", "D", "R1", "G1", "B1", "R2", "G2", "B2"})},
       read_capture},
      {"animation", {"A title\n" + RandomAnimation(1, 2).text + "stop\n"}, read_animation},
      {"settings", {kSampleSettings}, read_stored<ui::SettingsFile>},
      {"flash",
       {"# ledcade flash 1\n0803f000 a57000010000002b\ncrc32 3d4778a4\n"},
       read_stored<FlashFile>},
      {"gif", {sample_gif(), sample_png()}, read_gif},
      {"breakpoint",
       {"x=4 y=1 red=0101", "word=8000/8000", "led=4,5", "i2c nack"},
       read_breakpoint}};
  return all;
}

}  // namespace ledcade::test
