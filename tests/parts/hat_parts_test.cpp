// The hat's chips at their pins. Registers and values are literals from their datasheets.

#include <algorithm>

#include "emu/parts/ads1015/ads1015.hpp"
#include "emu/parts/adxl343/adxl343.hpp"
#include "emu/parts/led_array/led_array.hpp"
#include "emu/parts/sd_card/sd_card.hpp"
#include "emu/parts/ssd1306/ssd1306.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/i2c_controller.hpp"
#include "tests/support/parts.hpp"

namespace ledcade::test {
namespace {

using Octets = std::vector<int>;

struct CardBench : Bench {
  CardBench() : Bench({"CS", "SCK", "MOSI", "MISO", "CD"}) {
    card.insert({{"a.txt", std::make_shared<const std::string>("hello")}});
    set("CS", false);
  }

  Octets exchange(Octets bytes) {
    for (int& byte : bytes) {
      for (int bit = 0; bit < 8; ++bit) {
        set("MOSI", (byte & 0x80) != 0);
        wait(50 * kNanosecond);
        byte = (byte << 1 | (level("MISO") ? 1 : 0)) & 0xFF;
        set("SCK", true);
        wait(50 * kNanosecond);
        set("SCK", false);
      }
    }
    return bytes;
  }

  Octets command(const Octets& bytes, std::size_t answer = 1) {
    exchange(bytes);
    exchange({0xFF});
    return exchange(Octets(answer, 0xFF));
  }

  SdCard card{circuit, wiring};
};

}  // namespace

TEST_CASE("The LED array lights where row and column meet, by their on-time") {
  Bench bench(
      {"ROW_DATA", "ROW_CLK", "ROW_LAT", "ROW_OE", "COL_DATA", "COL_CLK", "COL_LAT", "COL_OE"});
  const LedArray array(bench.circuit, bench.wiring);
  const auto load = [&](const std::string& chain, int lit, Time half_period) {
    for (int n = 0; n < 64; ++n) {
      if (n % 2 == 0) bench.set(chain + "_DATA", n / 2 == lit);
      bench.set(chain + "_CLK", n % 2 == 1);
      bench.wait(half_period);
    }
    bench.set(chain + "_LAT", true);
    bench.set(chain + "_LAT", false);
  };
  CHECK_THAT(array.flaw().value().text, contains("ROW_CLK has never risen"));
  for (int row = 0; row < 3 * 32; ++row) {
    bench.set("COL_OE", true);
    load("ROW", row % 32, 25 * kNanosecond);
    load("COL", (row + 3) % 32, 25 * kNanosecond);
    bench.set("COL_OE", false);
    bench.wait(row % 32 == 5 ? 3200 * kNanosecond : 1600 * kNanosecond);
    bench.set("ROW_OE", true);
    bench.wait(row % 32 == 5 ? 0 : 1600 * kNanosecond);
    bench.set("COL_OE", true);
    bench.set("ROW_OE", false);
  }
  const Picture picture = array.picture();
  CHECK(picture.at(3, 0).red == 64);
  CHECK(picture.at(8, 5).red == 127);
  CHECK(std::ranges::count(picture.pixels, Rgb{}) == 1024 - 32);
  CHECK(bench.warnings().empty());
  CHECK_FALSE(array.flaw());
  load("ROW", 0, 20 * kNanosecond);
  CHECK_THAT(bench.warnings(), contains("20 MHz"));

  bench.set("COL_OE", false);
  for (int n = 0; n < 10 * 128; ++n) {
    bench.set("COL_DATA", n % 128 < 4);
    bench.set("COL_CLK", n % 2 == 1);
    bench.set("COL_LAT", n % 128 == 127);
  }
  CHECK_THAT(bench.warnings(), contains("COL_CLK rises 64 times for each latch"));
}

TEST_CASE("The SSD1306 fills a window of its memory, and needs its charge pump") {
  Bench bench({"SCL", "SDA"});
  const Ssd1306 oled(bench.circuit, bench.wiring);
  I2cController i2c(bench);
  const auto lit = [&](int x, int y) { return oled.picture().at(x, y) != Rgb{}; };
  REQUIRE(i2c.write(0x3C, {0x00, 0x20, 0x00, 0x21, 10, 11, 0x22, 2, 3, 0xAF}));
  i2c.write(0x3C, {0x40, 0x01, 0x80, 0x02});
  CHECK(std::ranges::count(oled.picture().pixels, Rgb{}) == 128L * 64);
  CHECK_THAT(bench.warnings(), contains("charge pump"));
  i2c.write(0x3C, {0x80, 0x8D, 0x80, 0x14});
  CHECK(lit(127 - 10, 63 - 16));
  i2c.write(0x3C, {0x00, 0xA1, 0xC8});
  CHECK(lit(127 - 10, 16));  // A1 acts only on the data after it
  i2c.write(0x3C, {0x00, 0x21, 10, 11, 0x22, 2, 3});
  i2c.write(0x3C, {0x40, 0x01, 0x80, 0x02});
  CHECK((lit(10, 16) && lit(11, 23) && lit(10, 25) && !lit(11, 25)));
  i2c.write(0x3C, {0x00, 0x44, 0xA7});
  CHECK((!lit(10, 12) && lit(10, 16)));
}

// The data sheet's tables of offsets and of the COM pins' layouts; the top line is COM63.
TEST_CASE("The SSD1306 shows a row of its memory on the common that its settings give") {
  const auto [commands, row, common] =
      GENERATE(table<Octets, int, int>({{{0xD3, 8}, 8, 0},
                                        {{0x48}, 8, 0},
                                        {{0xA8, 55}, 55, 55},
                                        {{0xA8, 55}, 56, -1},
                                        {{0xA8, 55, 0xD3, 8}, 0, 56},
                                        {{0xA8, 3}, 63, 63},
                                        {{0xC8, 0xD3, 8}, 7, 0},
                                        {{0xC8, 0x48}, 7, 0},
                                        {{0xC8, 0xA8, 47}, 0, 47},
                                        {{0xC8, 0xA8, 47, 0xD3, 8, 0x50}, 63, 8},
                                        {{0xDA, 0x02}, 31, 62},
                                        {{0xDA, 0x22}, 32, 0},
                                        {{0xDA, 0x32}, 1, 0}}));
  Bench bench({"SCL", "SDA"});
  const Ssd1306 oled(bench.circuit, bench.wiring);
  I2cController i2c(bench);
  Octets bytes{0x00, 0x8D, 0x14, 0xAF, 0xB0 + row / 8};
  for (const int command : commands) bytes.push_back(command);
  i2c.write(0x3C, bytes);
  i2c.write(0x3C, {0x40, 1 << row % 8});
  const Picture picture = oled.picture();
  int lit = -1;
  for (int y = 0; y < 64; ++y) lit = picture.at(127, y) != Rgb{} ? 63 - y : lit;
  CAPTURE(commands);
  CHECK(lit == common);
}

TEST_CASE("The ADS1015 converts once when asked, at its gain and rate") {
  Bench bench({"SCL", "SDA", "AIN1"});
  const Ads1015 adc(bench.circuit, bench.wiring);
  const auto battery =
      part_of_kind("battery", bench.circuit, {"battery", {{"OUT", bench.wiring["AIN1"]}}});
  battery->set_controls(battery_at(3000));
  I2cController i2c(bench);
  const auto read = [&](int pointer) {
    return i2c.write(0x48, {pointer}) ? i2c.read(0x48, 2) : Octets();
  };
  CHECK(read(1) == Octets{0x85, 0x83});
  i2c.write(0x48, {1, 0xD5, 0x03});  // AIN1, 2.048 V, 128 a second
  CHECK(read(1)[0] == 0x55);
  bench.wait(8 * kMillisecond);
  CHECK(read(1)[0] == 0xD5);
  CHECK(read(0) == Octets{0x5D, 0xC0});
  i2c.write(0x48, {1, 0x87, 0x83});  // AIN0 against AIN1, 1.024 V
  bench.wait(kMillisecond);
  CHECK(read(0) == Octets{0x80, 0x00});
}

TEST_CASE("The ADS1015 ends a conversion as it began, and resets at a general call") {
  Bench bench({"SCL", "SDA", "AIN0", "AIN1"});
  const Ads1015 adc(bench.circuit, bench.wiring);
  bench.set("AIN1", true);
  I2cController i2c(bench);
  const auto read = [&](int pointer) {
    return i2c.write(0x48, {pointer}) ? i2c.read(0x48, 2) : Octets();
  };
  const int single_shot = GENERATE(0, 1);
  i2c.write(0x48, {1, 0xD2 | single_shot, 0x03});  // AIN1, 4.096 V, 128 a second
  bench.wait(4 * kMillisecond);
  i2c.write(0x48, {1, 0x40 | single_shot, 0x03});
  i2c.write(0x48, {1, 0xC0 | single_shot, 0x03});  // AIN0, 6.144 V
  CHECK(read(1)[0] == (0x40 | single_shot));
  bench.wait(3 * kMillisecond);
  CHECK(read(0) == Octets{0x67, 0x20});
  CHECK(read(1)[0] == (single_shot == 1 ? 0xC1 : 0x40));
  bench.wait(8 * kMillisecond);
  CHECK(read(0)[0] == 0x67 * single_shot);

  i2c.write(0x48, {2, 0x12, 0x34});
  i2c.write(0x48, {3, 0x56, 0x78});
  CHECK(i2c.write(0, {0x04}));
  CHECK((read(2) == Octets{0x12, 0x30} && read(3) == Octets{0x56, 0x7F}));
  CHECK(i2c.write(0, {0x06}));
  bench.wait(8 * kMillisecond);
  CHECK(i2c.read(0x48, 2) == Octets{0, 0});
  CHECK((read(1) == Octets{0x85, 0x83} && read(2) == Octets{0x80, 0x00}));
}

TEST_CASE("The ADXL343 follows the tilt once it measures, in each format") {
  Bench bench({"SCL", "SDA"});
  Adxl343 accelerometer(bench.circuit, bench.wiring);
  accelerometer.set_controls({.tilt = {-500, 0}});
  I2cController i2c(bench);
  const auto read = [&](int pointer, int count) {
    return i2c.write(0x53, {pointer}) ? i2c.read(0x53, count) : Octets();
  };
  CHECK(read(0, 1) == Octets{0xE5});
  CHECK(read(0x32, 2) == Octets{0, 0});
  CHECK_FALSE(i2c.write(0, {0x06}));
  i2c.write(0x53, {0x2B, 0xFF, 0x0A, 0x08});
  CHECK(read(0x2B, 1) == Octets{0});
  bench.wait(10 * kMillisecond);
  CHECK(read(0x30, 1) == Octets{0x02});  // the first of 100 a second takes 11.1 ms
  bench.wait(kMillisecond);
  CHECK(read(0x30, 1) == Octets{0x82});
  CHECK(read(0x32, 6) == Octets{0x80, 0xFF, 0, 0, 221, 0});
  CHECK(read(0x30, 1) == Octets{0x02});
  i2c.write(0x53, {0x31, 0x02});
  CHECK(read(0x32, 2) == Octets{0x80, 0xFF});
  bench.wait(20 * kMillisecond);
  CHECK(read(0x30, 1) == Octets{0x83});
  CHECK(read(0x32, 2) == Octets{0xE0, 0xFF});
  i2c.write(0x53, {0x31, 0x0F});
  bench.wait(10 * kMillisecond);
  CHECK(read(0x32, 2) == Octets{0x00, 0xFC});
}

TEST_CASE("The SD card starts up, streams blocks, and refuses what it should") {
  CardBench bench;
  CHECK_FALSE(bench.level("CD"));
  CHECK(bench.command({0x40, 0, 0, 0, 0, 0x01}) == Octets{0xFF});
  CHECK(bench.command({0x40, 0, 0, 0, 0, 0x95}) == Octets{0x01});
  CHECK(bench.command({0x48, 0, 0, 1, 0xAA, 0x87}, 5) == Octets{1, 0, 0, 1, 0xAA});
  CHECK(bench.command({0x51, 0, 0, 0, 0, 1}) == Octets{0x05});
  for (const int status : {1, 0}) {
    bench.command({0x77, 0, 0, 0, 0, 1});
    CHECK(bench.command({0x69, 0x40, 0, 0, 0, 1}) == Octets{status});
  }
  CHECK(bench.command({0x7A, 0, 0, 0, 0, 1}, 2) == Octets{0, 0xC0});
  const Octets size = bench.command({0x49, 0, 0, 0, 0, 1}, 21);
  CHECK((size[3 + 8] << 8 | size[3 + 9]) + 1 == 4096 * 2);

  const Octets blocks = bench.command({0x52, 0, 0, 0, 0, 1}, 1 + 2 * 516);
  CHECK(Octets(&blocks[513], &blocks[515]) == Octets{0x55, 0xAA});
  CHECK(Octets(&blocks[518], &blocks[521]) == Octets{0xFE, 'R', 'R'});
  CHECK(bench.command({0x4C, 0, 0, 0, 0, 1}, 2) == Octets{0, 0xFF});
  CHECK(bench.command({0x51, 1, 0, 0, 0, 1}) == Octets{0x40});
  CHECK(bench.command({0x58, 0, 0, 0, 0, 1}) == Octets{0x04});
  CHECK_THAT(bench.warnings(), contains("read-only"));
}

}  // namespace ledcade::test
