// Parts with options, controls of any name and declared buses, as a machine.toml has them.

#include "emu/machine/bus_list.hpp"
#include "emu/machine/input_script.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

// Its second line on is `tables`.
Description describe(const std::string& tables) {
  return parse_description({"machine.toml", "wires = [\"A mcu.PA0\", \"B mcu.PA1\"]\n" + tables +
                                                "\n[firmware]\nsources = [\"main.c\"]"});
}

}  // namespace

TEST_CASE("A wrong option or bus is refused with its line and the choices") {
  using Refusal = std::pair<std::string, std::string>;
  const std::string spi = "[[bus]]\nkind = \"spi\"\nsck = \"A\"\n";
  const auto [tables, message] = GENERATE_COPY(
      Refusal{"[parts.x]\nkind = \"button\"\nbonce = \"1ms\"",
              ":4: unknown key \"bonce\"; the keys here are kind, key, bounce"},
      Refusal{"[parts.x]\nkind = \"button\"\nbounce = 5",
              ":4: \"bounce\" must be a time with its unit"},
      Refusal{"[parts]\nx = { kind = \"knob\", percent = 2.5 }",
              ":3: \"percent\" must be a whole number from 0 to 100"},
      Refusal{"[parts]\nx = { kind = \"switch\", on = \"yes\" }",
              ":3: \"on\" must be true or false, not \"yes\""},
      Refusal{"[parts]\nx = { key = \"a\" }", ":3: \"x\" needs a \"kind\""},
      Refusal{"[parts]\na = \"nunchuk\"\ntilt = \"button\"",
              ":4: another part has a control \"tilt\""},
      Refusal{"[[bus]]\nkind = \"can\"", ":3: [[bus]] needs a \"kind\": \"spi\""},
      Refusal{"[bus]\nkind = \"spi\"", ":2: write each bus under a heading [[bus]]"},
      Refusal{"[[bus]]\nkind = \"uart\"\nline = \"A\"", ":2: it needs \"baud\""},
      Refusal{"[[bus]]\nkind = \"i2c\"\nscl = \"A\"", ":2: [[bus]] needs \"sda\""},
      Refusal{spi + "cs_active = \"up\"", ":5: \"cs_active\" must be one of low, high"},
      Refusal{spi + "mosi = \"C\"", ":5: there is no net \"C\"; the nets are A, B"},
      Refusal{spi + "fields = [\"x\"]", ":5: \"x\" is no field"},
      Refusal{spi + "name = \"a\"\n" + spi + "name = \"A\"", ":9: another bus is named \"A\""});
  const auto build = [&text = tables] {
    Machine machine(describe(text), {});
    Buses buses(machine.circuit());
    attach_buses(machine, buses);
  };
  CHECK_THROWS_WITH(build(), contains(message));
}

TEST_CASE("A control's name is its action in a script") {
  const std::vector<Control> own = describe(R"([parts]
    Coin = "button"
    end = { kind = "switch", on = true }
    gain = "knob")")
                                       .controls();
  const auto after = [&](const char* lines) {
    const auto controls =
        std::get<Controls>(parse_input_script({"script", lines}, own).events.back().input);
    return std::array{controls.value(own[0]), controls.value(own[1]), controls.value(own[2])};
  };
  CHECK(after("1 press coin") == std::array{1, 1, 500});
  CHECK(after("1 COIN on\n2 release Coin\n2 set end off\n3 gain 0,25") == std::array{0, 0, 250});
  CHECK_THROWS_WITH(after("1 press gain"), contains("script:1: press takes one of Coin, end, up,"));
  CHECK_THROWS_WITH(after("1 gain 2"), contains("gain takes a number from 0 to 1"));
  CHECK_THROWS_WITH(after("1 loudness 2"), contains("and the controls end, gain, stick"));
}

TEST_CASE("ledcade parts describes every kind, and --display chooses among a machine's") {
  const std::string list = run({kProgram, "parts"}).out;
  for (const KindPointer& kind : part_kinds())
    CHECK_THAT("\n" + list, contains("\n" + kind->name + " "));
  CHECK_THAT(run({kProgram, "parts", "Button"}).out,
             contains("| HIGH ") && contains("| bounce | 0ms ") && contains("press NAME"));
  CHECK(run({kProgram, "parts", "lamp"}).status == 2);

  const Scratch scratch;
  const auto shoot = [&](const char* display) {
    return run({kProgram, "run", "hat", "--headless", "--for", "1ms", "--frame", scratch / "f.ppm",
                "--display", display});
  };
  CHECK_THAT(shoot("gauge").err, contains("no display \"gauge\"; it has matrix, oled"));
  REQUIRE(shoot("OLED").status == 0);
  CHECK(read_image(scratch / "f.ppm").width == 128);
}

}  // namespace ledcade::test
