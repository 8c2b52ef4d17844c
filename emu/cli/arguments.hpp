#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "emu/core/time.hpp"
#include "emu/media/led_layout.hpp"

namespace ledcade {

// An empty path is a file that was not asked for.
struct Arguments {
  enum class Command : std::uint8_t { Done, List, Run };

  Command command = Command::Run;
  std::string machine;

  bool headless = false;
  std::optional<Time> duration;
  std::optional<double> speed;
  bool stats = false;
  bool no_skip = false;
  bool strict = false;

  std::filesystem::path input, send, flash;
  std::filesystem::path frame, screenshot, wav, trace;

  std::optional<Style> style;
  std::optional<int> quarter_turns;
  std::optional<Extent> size;
};

// Answers --help and --version itself, which leaves Command::Done. Throws InputError.
[[nodiscard]] Arguments parse_arguments(int count, const char* const* words);

}  // namespace ledcade
