#include "emu/ui/input/player_input.hpp"
#include "emu/ui/settings.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {

using ui::Action;

TEST_CASE("Taps shorter than a frame each reach the machine") {
  ui::PlayerInput input;
  for (int tap = 0; tap < 2; ++tap) {
    input.press(1, Action::Z);
    input.release(1);
  }
  std::string seen;
  for (Time now = 0; now < 150 * kMillisecond; now += 15 * kMillisecond) {
    seen += input.controls_at(now).held(Button::Z) ? 'Z' : '.';
  }
  CHECK(seen == "ZZ..ZZ....");
}

TEST_CASE("A control is held until the last of its keys is let go") {
  ui::PlayerInput input;
  input.press(1, Action::TiltLeft);
  input.press(2, Action::TiltLeft);
  input.release(1);
  CHECK(input.controls_at(0).tilt.x < 0);
  CHECK(input.controls_at(kSecond).tilt.x < 0);
  input.set_analogue({500, 0}, {});
  input.release_all();
  CHECK(input.controls_at(2 * kSecond) == Controls{});
}

TEST_CASE("Settings of version 1 open whole") {
  const Scratch scratch;
  const std::string path = scratch.write("settings.toml", R"(# ledcade settings 1
style = "flat"
rotation = 270
volume = 35
muted = true
dead_zone = 12
zoom = 150
controls_seen = true

[keys]
up = ["Keypad 8", ""]
z = ["W", "\\"]
)");
  ui::Settings expected{{Style::Flat, 3}, 35, true, 0, 12, 150, true};
  expected.bindings.bind(0, 0, SDL_SCANCODE_KP_8);
  expected.bindings.bind(4, 0, SDL_SCANCODE_W);
  expected.bindings.bind(4, 1, SDL_SCANCODE_BACKSLASH);
  CHECK(ui::SettingsFile(path, {}).load() == expected);
}

TEST_CASE("Every key that can be bound is remembered") {
  const Scratch scratch;
  ui::SettingsFile file(scratch / "settings.toml", {});
  int tried = 0;
  for (int code = 0; code < SDL_NUM_SCANCODES; ++code) {
    if (!ui::Bindings::may_bind(static_cast<SDL_Scancode>(code))) continue;
    ui::Settings settings;
    settings.bindings.bind(code % ui::kActions.size(), code % 2, static_cast<SDL_Scancode>(code));
    file.save(settings);
    REQUIRE(file.load() == settings);
    ++tried;
  }
  CHECK(tried > 100);
}

TEST_CASE("Bad settings are set aside with their line, and the defaults apply") {
  const Scratch scratch;
  const std::string mistake =
      GENERATE("volume = 300", "style = 1", "rotation = 45", "keys.up = [\"Nope\"]", "[");
  std::string told;
  ui::SettingsFile file(
      scratch.write("settings.toml", "# ledcade settings 1\nmuted = true\n" + mistake),
      [&](const std::string& message) { told = message; });
  CHECK(file.load() == ui::Settings{});
  CHECK_THAT(told, contains("settings.toml:3: ") && contains("settings.toml.damaged"));
}

}  // namespace ledcade::test
