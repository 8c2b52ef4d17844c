#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/time.hpp"
#include "emu/media/drawing/led_layout.hpp"
#include "emu/media/images/animation_converter.hpp"

namespace ledcade {

// An empty path is a file that was not asked for.
struct Arguments {
  enum class Command : std::uint8_t { Done, List, Parts, Run, View, Convert, New, Init };

  Command command = Command::Run;
  std::string machine;  // empty if none is named

  std::string game;

  std::string kind;     // of part
  std::string display;  // for --frame
  std::filesystem::path capture;
  std::vector<std::string> mappings, settings;

  bool headless = false;
  std::optional<Time> duration;
  std::optional<double> speed;
  bool stats = false;
  bool no_skip = false;
  bool strict = false;
  bool verbose = false;
  bool debug = false;
  std::vector<std::string> breakpoints;
  std::vector<std::string> signals;

  std::filesystem::path input, send, flash, card;
  std::filesystem::path frame, screenshot, wav, trace, vcd, record, save_input;
  std::int64_t record_slowdown = 1;

  std::optional<Style> style;
  std::optional<int> quarter_turns;
  std::optional<Extent> size;
  bool with_controller = false;
  bool with_debugger = false;

  std::filesystem::path image, animation;
  Conversion conversion;
  std::filesystem::path project_folder;
};

// Answers --help and --version itself, which leaves Command::Done. Throws InputError.
[[nodiscard]] Arguments parse_arguments(int count, const char* const* words);

}  // namespace ledcade
