// The screens on SPI, and the character LCD.

#include <fmt/core.h>

#include "emu/parts/part_kind.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/i2c_controller.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

using Settings = std::map<std::string, std::string>;
using Octets = std::vector<int>;

constexpr Rgb kRed{255, 0, 0};
constexpr Rgb kBlue{0, 0, 255};
constexpr Rgb kWhite{255, 255, 255};

// A display and its decoder.
struct ScreenBench : Bench {
  ScreenBench(const std::vector<std::string>& pins, std::string_view name, const Settings& settings)
      : Bench(pins), part(part_of_kind(name, circuit, wiring, settings)) {
    const KindPointer kind = find_kind(name);
    Options options(kind->options);
    for (const auto& [option, value] : settings) options.set(option, value);
    kind->listen(buses, wiring, options);
    buses.set_listener(
        [this](const BusDecoder& bus, BusDecoder::Stage stage, const Transaction& transaction) {
          if (stage == BusDecoder::Stage::Ended) decoded += bus.explain(transaction).text + '|';
        });
  }

  [[nodiscard]] Picture picture() const { return part->display()->picture(); }
  [[nodiscard]] std::string flaw() const {
    return part->display()->flaw().value_or(PictureFlaw{}).text;
  }
  // "3,4 5,4", in reading order.
  [[nodiscard]] std::string lit() const {
    const Picture shown = picture();
    std::string places;
    for (int n = 0; n < std::ssize(shown.pixels); ++n) {
      if (shown.pixels[n] != Rgb{})
        places += fmt::format(" {},{}", n % shown.width, n / shown.width);
    }
    return places.erase(0, 1);
  }

  std::unique_ptr<Part> part;
  Buses buses{circuit};
  std::string decoded;
};

struct SpiBench : ScreenBench {
  explicit SpiBench(std::string_view name, const Settings& settings = {})
      : ScreenBench({"SCK", "MOSI", "CS", "DC", "RST"}, name, settings) {
    set("CS", true);
    set("RST", true);
    wait(5 * kMillisecond);
  }

  void send(bool is_data, const Octets& bytes, int lowest_bit = 0) {
    set("DC", is_data);
    set("CS", false);
    for (const int byte : bytes) {
      for (int bit = 7; bit >= lowest_bit; --bit) {
        set("MOSI", (byte >> bit & 1) != 0);
        for (const bool level : {true, false}) {
          wait(half_bit);
          set("SCK", level);
        }
      }
    }
    set("CS", true);
  }
  void command(int code, const Octets& parameters = {}) {
    send(false, {code});
    if (!parameters.empty()) send(true, parameters);
  }
  void start_lcd() {
    command(0x11);
    wait(5 * kMillisecond);
    command(0x3A, {0x55});
    command(0x29);
  }
  void plot(int x, int y, const Octets& colour = {0xFF, 0xFF}) {
    command(0x2A, {x >> 8, x & 255, x >> 8, x & 255});
    command(0x2B, {y >> 8, y & 255, y >> 8, y & 255});
    command(0x2C, colour);
  }
  void pulse_reset(Time width) {
    set("RST", false);
    wait(width);
    set("RST", true);
  }

  Time half_bit = 50 * kNanosecond;
};

struct CharacterBench : ScreenBench {
  explicit CharacterBench(const Settings& settings = {})
      : ScreenBench({"RS", "RW", "E", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"}, "hd44780",
                    settings) {}

  // Reads if there is nothing to write.
  int pulse(bool is_data, std::optional<int> written) {
    set("RS", is_data);
    set("RW", !written);
    for (int n = 0; n < 8; ++n)
      drive(fmt::format("D{}", n), written ? push_pull((*written >> n & 1) != 0) : Drive::None);
    wait(setup);
    set("E", true);
    wait(width);
    int byte = 0;
    for (int n = 0; n < 8; ++n) byte |= (level(fmt::format("D{}", n)) ? 1 : 0) << n;
    set("E", false);
    wait(230 * kNanosecond);
    return byte;
  }
  int read(bool is_data) {
    const int first = pulse(is_data, {});
    return four_bits ? first | pulse(is_data, {}) >> 4 : first;
  }
  void write(bool is_data, const Octets& bytes) {
    for (const int byte : bytes) {
      pulse(is_data, four_bits ? byte & 0xF0 : byte);
      if (four_bits) pulse(is_data, byte << 4 & 0xF0);
      wait(!is_data && byte < 4 ? std::max(pause, 1520 * kMicrosecond) : pause);
    }
  }
  // Character 0 is one dot, at its top left.
  void start(bool in_four_bits) {
    wait(15 * kMillisecond);
    write(false, {0x30, 0x30, 0x30, in_four_bits ? 0x20 : 0x30});
    four_bits = in_four_bits;
    write(false, {four_bits ? 0x28 : 0x38, 0x0C, 0x40});
    write(true, {0x10});
    write(false, {0x01});
  }

  bool four_bits = false;
  Time setup = 40 * kNanosecond;
  Time width = 230 * kNanosecond;
  Time pause = 37 * kMicrosecond;
};

}  // namespace

TEST_CASE("A colour LCD fills its window and comes round, in each depth of colour", "[screens]") {
  const auto [format, bytes] = GENERATE(table<int, Octets>(
      {{0x53, {0x0F, 0x00, 0x0F, 0xFF, 0xF0, 0x0F, 0xF0, 0x00}},
       {0x55, {0x07, 0xE0, 0x00, 0x1F, 0xFF, 0xFF, 0x00, 0x1F, 0xF8, 0x00}},
       {0x66, {0, 0xFC, 0, 3, 3, 0xFC, 0xFC, 0xFC, 0xFC, 0, 0, 0xFC, 0xFC, 0, 0}}}));
  SpiBench lcd(GENERATE("st7735", "st7789"));
  lcd.start_lcd();
  lcd.command(0x3A, {format});
  lcd.command(0x2A, {0, 10, 0, 11});
  lcd.command(0x2B, {0, 20, 0, 21});
  lcd.command(0x2C);
  for (const int byte : bytes) lcd.send(true, {byte});
  const Picture picture = lcd.picture();
  CHECK(lcd.lit() == "10,20 11,20 10,21 11,21");
  CHECK(std::vector{picture.at(10, 20), picture.at(11, 20), picture.at(10, 21)} ==
        std::vector{kRed, kBlue, kWhite});
  CHECK_THAT(
      lcd.decoded,
      contains("|CASET|CASET: columns 10 to 11|RASET|RASET: rows 20 to 21|RAMWR|RAMWR: 1 byte of"));
  CHECK(lcd.warnings().empty());
}

// The offsets are those that modules' drivers add in each rotation.
TEST_CASE("MADCTL turns a colour LCD's picture, on each sort of glass", "[screens]") {
  const Settings square{{"height", "128"}, {"left", "2"}, {"top", "1"}};
  const Settings slim{{"width", "135"}, {"height", "240"}, {"left", "52"}, {"top", "40"}};
  const auto [name, settings, order, x, y, place] =
      GENERATE_COPY(table<std::string, Settings, int, int, int, std::string>(
          {{"st7735", {}, 0x00, 1, 2, "1,2"},
           {"st7735", {}, 0x40, 1, 2, "126,2"},
           {"st7735", {}, 0x80, 1, 2, "1,157"},
           {"st7735", {}, 0x20, 150, 2, "2,150"},
           {"st7735", {}, 0x60, 1, 2, "125,1"},
           {"st7735", {}, 0xA0, 1, 2, "2,158"},
           {"st7735", {}, 0x00, 128, 2, ""},
           {"st7735", square, 0xC0, 2, 3, "127,127"},
           {"st7789", {{"height", "240"}}, 0xC0, 0, 80, "239,239"},
           {"st7789", slim, 0xC0, 53, 40, "134,239"},
           {"ili9341", {}, 0x48, 1, 300, "1,300"},
           {"ili9341", {}, 0x28, 300, 0, "239,300"}}));
  CAPTURE(name, order);
  SpiBench lcd(name, settings);
  lcd.start_lcd();
  lcd.command(0x36, {order});
  lcd.plot(x, y, {0xF8, 0x00});
  CHECK(lcd.lit() == place);
  CHECK(std::ranges::count(lcd.picture().pixels, kRed) == (place.empty() ? 0 : 1));
}

TEST_CASE("A colour LCD scrolls between its fixed areas, inverts, and sleeps", "[screens]") {
  SpiBench lcd("st7789");
  CHECK_THAT(lcd.flaw(), contains("SCK has never risen"));
  lcd.start_lcd();
  for (const int y : {9, 10, 15, 300}) lcd.plot(y / 5, y);
  lcd.command(0x33, {0, 10, 290 >> 8, 290 & 255, 0, 20});
  lcd.command(0x37, {0, 13});
  CHECK(lcd.lit() == "1,9 3,12 2,297 60,300");
  lcd.command(0x30, {0, 10, 0, 20});
  lcd.command(0x12);
  CHECK(lcd.lit() == "2,10 3,15");
  lcd.command(0x13);
  lcd.command(0x21);
  CHECK(std::ranges::count(lcd.picture().pixels, kWhite) == 240 * 320 - 4);
  CHECK_THAT(lcd.flaw(), contains("inverted = true"));
  lcd.command(0x10);
  CHECK(lcd.lit().empty());
  CHECK_THAT(lcd.flaw(), contains("send SLPOUT"));

  // A reset keeps the memory.
  for (const int microseconds : {1, 10}) lcd.pulse_reset(microseconds * kMicrosecond);
  lcd.wait(120 * kMillisecond);
  lcd.start_lcd();
  CHECK(lcd.lit() == "1,9 2,10 3,15 60,300");
  CHECK(lcd.warnings().empty());
}

TEST_CASE("A colour LCD warns of what breaks its data sheet", "[screens]") {
  SpiBench lcd("ili9341");
  lcd.start_lcd();
  CHECK(lcd.warnings().empty());
  lcd.command(0x3A, {0x53});
  lcd.command(0x2A, {10, 0, 0, 20});
  lcd.command(0x2C);
  lcd.send(true, {0}, 1);
  lcd.pulse_reset(9 * kMicrosecond);
  lcd.half_bit = 49 * kNanosecond;
  lcd.command(0x11);
  for (const char* text :
       {"COLMOD 0x53", "columns 2560 to 20", "CS rises after 7", "RST was low for 9 us",
        "after RST rises", "wait 120 ms", "period is 98 ns"})
    CHECK_THAT(lcd.warnings(), contains(text));
  CHECK_THROWS_WITH(SpiBench("st7735", {{"left", "5"}}), contains("memory of 132x162"));
}

TEST_CASE("An SSD1306 of 32 rows takes SPI, and needs its commons in sequence", "[screens]") {
  SpiBench oled("ssd1306", {{"bus", "spi"}, {"height", "32"}});
  for (const int byte : {0x8D, 0x14, 0xA8, 0x1F, 0xA1, 0xC8, 0xDA, 0x02, 0xAF, 0xB3, 0x05})
    oled.command(byte);
  oled.send(true, {0x81, 0x02});
  CHECK(oled.picture().height == 32);
  CHECK(oled.lit() == "5,24 6,25 5,31");
  CHECK_THAT(oled.decoded,
             contains("to come|charge pump on|") && contains("|2 columns of pixels|"));
  oled.send(false, {0xDA, 0x12});
  CHECK(oled.lit() == "6,28 5,31");
  CHECK(oled.warnings().empty());
  oled.pulse_reset(3 * kMicrosecond);
  CHECK(oled.lit().empty());
  oled.command(0x81, {0x7F});
  CHECK_THAT(oled.warnings(), contains("keep DC low for operands"));
}

TEST_CASE("view takes an SSD1306's I2C from a capture, which has the acknowledges", "[screens]") {
  Bench bench{"SCL", "SDA"};
  const auto oled = part_of_kind("ssd1306", bench.circuit, bench.wiring, {{"sa0", "true"}});
  I2cController i2c(bench);
  CHECK_FALSE(i2c.write(0x3C, {0x00, 0xA7}));
  REQUIRE(i2c.write(0x3D, {0x00, 0x8D, 0x14, 0xAF}));
  i2c.write(0x3D, {0x40, 0xFF, 0xA5, 0xFF});
  std::multimap<Time, std::string> changes;
  for (const char* pin : {"SCL", "SDA"}) {
    for (const int level : {0, 1}) {
      for (const Time time : bench.edges(pin, level == 1))
        changes.emplace(time, fmt::format("{:d}{}", bench.level_at(pin, time), pin));
    }
  }
  std::string vcd =
      "$timescale 1 ps $end $var wire 1 SCL scl $end $var wire 1 SDA sda $end $enddefinitions "
      "$end\n#0 1SCL 1SDA\n";
  for (const auto& [time, change] : changes) vcd += fmt::format("#{} {}\n", time + 1, change);
  const Scratch scratch;
  CHECK(run({kProgram, "view", "ssd1306", scratch.write("a.vcd", vcd), "--set", "sa0=true",
             "--headless", "--strict", "--frame", scratch / "a.png"})
            .status == 0);
  const Picture picture = read_image(scratch / "a.png");
  CHECK(std::ranges::count(picture.pixels, Rgb{}) == 128 * 64 - 20);
  CHECK((picture == oled->display()->picture()));
}

TEST_CASE("The HD44780 moves its cursor and shifts its lines as its data sheet has it",
          "[screens]") {
  CharacterBench lcd;
  lcd.start(GENERATE(false, true));
  lcd.write(false, {0x80 + 39});
  lcd.write(true, {0, 8});
  CHECK(lcd.lit() == "0,8");
  lcd.write(false, {0x1C});
  CHECK(lcd.lit() == "0,0 5,8");
  lcd.write(false, {0x02, 0x10, 0x10});
  CHECK(lcd.read(false) == 0x66);
  lcd.write(false, {0x80 + 40});
  CHECK(lcd.read(false) == 0x40);
  lcd.write(false, {0x01, 0x07, 0x80 + 16});
  lcd.write(true, {0, 0});
  CHECK(lcd.lit() == "70,0 75,0");
  lcd.write(false, {0x01, 0x06, 0xC1, 0x0E});
  CHECK(lcd.lit() == "5,15 6,15 7,15 8,15 9,15");
  lcd.write(false, {0x0D});
  CHECK(std::ranges::count(lcd.picture().pixels, kWhite) == 40);
  lcd.wait(400 * kMillisecond);
  CHECK(lcd.lit().empty());
  lcd.write(true, {'-'});
  CHECK(lcd.lit() == "5,11 6,11 7,11 8,11 9,11");
  CHECK_THAT(lcd.decoded, contains("write 10000 in row 0 of character 0|clear|") &&
                              contains("display on, blink|write '-' at 0x41|"));
  CHECK(lcd.warnings().empty());
}

TEST_CASE("An HD44780 of four rows has the rest of each line two rows down", "[screens]") {
  CharacterBench lcd({{"columns", "20"}, {"rows", "4"}});
  lcd.start(false);
  for (const int address : {0x14, 0x55}) {
    lcd.write(false, {0x80 + address});
    lcd.write(true, {0});
  }
  CHECK(lcd.lit() == "0,16 5,24");
  CHECK_THROWS_WITH(CharacterBench({{"columns", "40"}, {"rows", "4"}}),
                    contains("20 columns at most"));
}

TEST_CASE("The HD44780 is read, says when it is busy, and loses a write that comes then",
          "[screens]") {
  CharacterBench lcd;
  CHECK(lcd.read(false) == 0x80);
  lcd.start(GENERATE(false, true));
  lcd.pause = 0;
  lcd.write(true, {'K'});
  CHECK(lcd.read(false) == 0x81);
  CHECK(lcd.warnings().empty());
  lcd.write(true, {'x'});
  CHECK_THAT(lcd.warnings(), contains("while it is busy, and is lost; wait 37 us"));
  lcd.wait(lcd.pause = 37 * kMicrosecond);
  CHECK(lcd.read(false) == 0x01);
  lcd.write(false, {0x80});
  CHECK(lcd.read(true) == 'K');
  lcd.wait(lcd.pause);
  CHECK(lcd.read(true) == ' ');

  lcd.setup = 0;
  lcd.width = 60 * kNanosecond;
  lcd.write(false, {0xF1, 0x8E});
  for (const char* text : {"before E rises; make that 40 ns", "E is high for 60 ns",
                           "E rises again after 460 ns", "60 ns before E falls"})
    CHECK_THAT(lcd.warnings(), contains(text));
}

}  // namespace ledcade::test
