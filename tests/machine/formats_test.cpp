#include "emu/machine/built_in.hpp"
#include "emu/machine/bus_list.hpp"
#include "emu/machine/flash_file.hpp"
#include "emu/machine/input_script.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {

using Refusal = std::pair<const char*, const char*>;

TEST_CASE("An input script becomes the controls at each moment") {
  const InputScript script = parse_input_script({"in",
                                                 "# ledcade input 1\n"
                                                 "2.00 tilt -0.5 0   # late, but first\n"
                                                 "0.50 PRESS z\n"
                                                 "0,60\trelease Z\n"
                                                 "1 stick 1 -0,25\n"
                                                 "3s unplug\n"});
  Controls pressed;
  pressed.hold(Button::Z, true);
  CHECK(script.events == std::vector<InputEvent>{
                             {500 * kMillisecond, pressed},
                             {600 * kMillisecond, Controls{}},
                             {kSecond, Controls{.stick = {1000, -250}}},
                             {2 * kSecond, Controls{.stick = {1000, -250}, .tilt = {-500, 0}}},
                             {3 * kSecond, unplugged({.stick = {1000, -250}, .tilt = {-500, 0}})}});
}

TEST_CASE("A bad input script is refused with its line and cause") {
  const auto [text, message] = GENERATE(
      Refusal{"\npress Z", "in:2: \"press\" is not a time"},
      Refusal{"-1 press Z", "in:1: \"-1\" is not a time"},
      Refusal{"1 push Z", "unknown action \"push\"; there are press, release"},
      Refusal{"1", "the action is missing"},
      Refusal{"1 press A", "one of up, down, left, right, Z, C, not \"A\""},
      Refusal{"1 stick 2 0", "each from -1 to 1, not \"2 0\""},
      Refusal{"1 tilt 1", "tilt takes x and y"},
      Refusal{"2 end\n3 press Z\n1 plug", "in:2: this comes after the \"end\" line"},
      Refusal{"1 flash blank", "flash belongs at time 0"},
      Refusal{"0 flash 20000000 0", "expected a flash address"},
      Refusal{"0 machine", "machine takes one name"}, Refusal{"1 send 123", "odd number of digits"},
      Refusal{"# ledcade input 99", "in:1: this script is of version 99"});
  CHECK_THROWS_WITH(parse_input_script({"in", text}), contains(message));
}

TEST_CASE("A word list is whole bytes in hexadecimal") {
  CHECK(parse_word_list({"words", "8080 # on\n0xd780\n\n80 05 0F\n"}) ==
        WordList{{0x80, 0x80}, {0xD7, 0x80}, {0x80, 0x05, 0x0F}});
  CHECK_THROWS_WITH(parse_word_list({"words", "8080\n80g0"}),
                    contains("words:2: \"80g0\" is not hexadecimal"));
  CHECK_THROWS_WITH(parse_word_list({"words", "123"}),
                    contains("words:1: \"123\" has an odd number"));
}

TEST_CASE("A flash file of version 1 opens, and any damage to it is noticed") {
  // The checksum is zlib's CRC-32 of the line before it.
  const std::string stored = "# ledcade flash 1\n0803f000 a57000010000002b\ncrc32 3d4778a4\n";
  const stm32::FlashContents contents{{0x0803F000, 0xA57000010000002B}};
  const Scratch scratch;
  int messages = 0;
  const auto load = [&](const std::string& text) {
    return FlashFile(scratch.write("flash", text), [&](const std::string&) { ++messages; }).load();
  };
  CHECK(load(stored) == contents);
  CHECK(messages == 0);
  CHECK(FlashFile(scratch / "copy", {}).save(contents));
  CHECK(read_file(scratch / "copy") == stored);

  for (std::size_t place = 0; place < stored.size() - 1; ++place) {
    std::string changed = stored;
    changed[place] ^= 0x04;
    for (const std::string& damaged : {changed, stored.substr(0, place)}) {
      CAPTURE(damaged);
      messages = 0;
      CHECK(load(damaged).empty());
      CHECK(messages == 1);
    }
  }
}

TEST_CASE("A wrong machine.toml is refused with its line and the valid names") {
  struct Mistake {
    std::string right, wrong, message;
  };
  const Mistake mistake = GENERATE(
      Mistake{"mcu.PB3", "mcu.PB2", ":5: mcu has no pin \"PB2\"; its pins are PA0, PA1"},
      Mistake{"fpga.sdi", "fpga.mosi", ":6: fpga has no pin \"mosi\"; its pins are clk, "},
      Mistake{"matrix.CS", "screen.CS",
              ":12: there is no chip \"screen\"; the chips are mcu, fpga, matrix"},
      Mistake{"mcu.PA12", "vcc", ":8: fpga.done, vcc all drive this net"},
      Mistake{"mcu.PB0", "mcu.PB3", ":7: \"mcu.PB3\" is wired twice"},
      Mistake{"mcu.PB0", "mcu.PB[1:0]", ":7: \"mcu.PB[1:0]\" has 2 pins and \"fpga.ce\" has 1"},
      Mistake{"mcu.PB0", "mcu.PB[0:3]", ":7: mcu has no pin \"PB[0:3]\""},
      Mistake{"mcu.PB0", "mcu.PB0,", ":7: mcu has no pin \"\""},
      Mistake{"mcu.PB0", "PB0", ":7: this wire has two names"},
      Mistake{"\"ht1632\"", "\"lcd\"", ":29: unknown kind of part \"lcd\"; the kinds are ht1632, "},
      Mistake{"[parts]", "[part]",
              ":28: unknown key \"part\"; the keys here are description, games, wires"},
      Mistake{"ce = \"CE\"", "ce = \"NSS\"", ":36: there is no net \"NSS\"; the nets are SCK, SDI"},
      Mistake{"2_500_000", "0", ":38: \"rate\" must be a whole number"},
      Mistake{"\"cabinet\"", "\"x\"", ":41: unknown decoder \"x\"; the decoders are cabinet"},
      Mistake{"\"fpga.so\"", "\"none.so\"", ":26: there is no file \"none.so\""},
      Mistake{"\"fpga.so\"", "\"firmware.so\"", "this is not an FPGA module"},
      Mistake{"[fpga]", "[fpga", "machine.toml:25: "});
  const std::filesystem::path file = find_machine("cabinet").file;
  std::string text = read_file(file);
  text.replace(text.find(mistake.right), mistake.right.size(), mistake.wrong);
  const auto build = [&] {
    Machine machine(parse_description({file, text}), {});
    Buses buses(machine.circuit());
    attach_buses(machine, buses);
  };
  CHECK_THROWS_WITH(build(), contains(mistake.message));
}

}  // namespace ledcade::test
