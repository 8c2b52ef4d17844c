#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/desktop.hpp"
#include "tests/support/maze_bot.hpp"

namespace ledcade::test {

// The real program on a desktop, started from its home folder.
struct Playing : Desktop {
  void start(CommandLine options = {}) {
    options.insert(options.begin(), {"env", "-C", home.folder(), environment, kProgram});
    program.emplace(options);
    focus_window();
  }
  void start_past_the_controls(const CommandLine& options = {}) {
    home.write(kSettings, "controls_seen = true\n");
    start(options);
    REQUIRE(sees("MAZE"));
  }
  Outcome quit() {
    key("ctrl+q");
    return program->wait();
  }

  [[nodiscard]] bool sees(std::string_view text, View view = {}) const {
    return eventually([&] { return shows(leds(view), text); });
  }
  [[nodiscard]] bool says(const std::string& words) const {
    return eventually([&] { return program->err().find(words) != std::string::npos; });
  }
  [[nodiscard]] bool has_setting(const std::string& line) const {
    return eventually([&] { return read_file(home / kSettings).find(line) != std::string::npos; });
  }

  // Waits for the player to stand still with this many LEDs to go, or with any number.
  std::optional<MazeSight> await_maze(std::optional<std::size_t> to_go = {}) const {
    std::optional<MazeSight> sight;
    const bool seen = eventually([&] {
      sight = look_at_maze(leds());
      return sight && sight->way.size() == to_go.value_or(sight->way.size());
    });
    return seen ? sight : std::nullopt;
  }

  static constexpr const char* kSettings = ".config/ledcade/settings.toml";
  std::string environment = "LC_ALL=C";
  std::optional<Process> program;
};

}  // namespace ledcade::test
