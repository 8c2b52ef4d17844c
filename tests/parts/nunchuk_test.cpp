#include "emu/parts/nunchuk/nunchuk.hpp"

#include <numeric>

#include "tests/support/catch.hpp"
#include "tests/support/i2c_controller.hpp"
#include "tests/support/parts.hpp"

namespace ledcade::test {
namespace {

using Ints = std::vector<int>;

struct NunchukBench : Bench {
  NunchukBench() : Bench{"SCL", "SDA"} {
    find_kind("nunchuk")->listen(buses, wiring, {});
    buses.set_listener(
        [this](const BusDecoder& decoder, BusDecoder::Stage, const Transaction& transaction) {
          decoded = decoder.explain(transaction).text;
        });
  }

  void start_plain() {
    REQUIRE(i2c.write(0x52, {0xF0, 0x55}));
    REQUIRE(i2c.write(0x52, {0xFB, 0x00}));
  }
  Ints read(int address, int count) {
    i2c.write(0x52, {address});
    return i2c.read(0x52, count);
  }
  Ints report(const Controls& controls) {
    nunchuk.set_controls(controls);
    return read(0, 6);
  }

  Nunchuk nunchuk{circuit, wiring};
  I2cController i2c{*this};
  Buses buses{circuit};
  std::string decoded;
};

Controls holding(Button button) {
  Controls controls;
  controls.hold(button, true);
  return controls;
}

}  // namespace

TEST_CASE("The Nunchuk answers only at 0x52, and with all ones until it is started") {
  NunchukBench bench;
  CHECK_FALSE(bench.i2c.write(0x53, {0}));
  CHECK(bench.decoded == "NACK: no device answers at 0x53");
  CHECK(bench.report({}) == Ints(6, 0xFF));
}

TEST_CASE("The Nunchuk has its identity and a sound calibration") {
  NunchukBench bench;
  bench.start_plain();
  CHECK(bench.read(0xFA, 6) == Ints{0x00, 0x00, 0xA4, 0x20, 0x00, 0x00});
  const Ints calibration = bench.read(0x20, 16);
  CHECK(Ints(calibration.begin(), calibration.begin() + 14) ==
        Ints{128, 128, 128, 0, 179, 179, 179, 0, 255, 0, 128, 255, 0, 128});
  CHECK(calibration[14] ==
        std::accumulate(calibration.begin(), calibration.begin() + 14, 0x55) % 256);

  bench.read(0xFA, 2);
  CHECK(bench.i2c.read(0x52, 2) == Ints{0xA4, 0x20});  // the pointer advances
}

TEST_CASE("The Nunchuk reports its stick, acceleration and buttons") {
  NunchukBench bench;
  bench.start_plain();
  CHECK(bench.report({}) == Ints{128, 128, 128, 128, 179, 0x03});
  CHECK(bench.report({.stick = {1000, -1000}}) == Ints{255, 0, 128, 128, 179, 0x03});
  CHECK(bench.report({.stick = {-500, 250}}) == Ints{64, 160, 128, 128, 179, 0x03});
  CHECK(bench.report(holding(Button::Left))[0] == 0);
  CHECK(bench.report(holding(Button::Up))[1] == 255);
  CHECK(bench.report(holding(Button::Z))[5] == 0x02);
  CHECK(bench.report(holding(Button::C))[5] == 0x01);
  CHECK(bench.report({.tilt = {1000, 0}}) == Ints{128, 128, 179, 128, 128, 0x03});
  // 410, 563 and 681: the third axis has what is left of 1 g.
  CHECK(bench.report({.tilt = {-500, 250}}) == Ints{128, 128, 102, 140, 170, 0b01'11'10'11});
  CHECK(bench.decoded == "Nunchuk: stick=128,128 c=0 z=0 accel=410,563,681");
}

TEST_CASE("After the old start-up the Nunchuk scrambles as a real one does") {
  NunchukBench bench;
  REQUIRE(bench.i2c.write(0x52, {0x40, 0x00}));
  // A real unit sent 75 7F 77 4F for stick (121, 127) and acceleration (476, 444).
  const Ints report = bench.report({.stick = {-55, -8}, .tilt = {-176, -333}});
  CHECK(Ints(report.begin(), report.begin() + 4) == Ints{0x75, 0x7F, 0x77, 0x4F});
  CHECK_THAT(bench.decoded, contains("stick=121,127 c=0 z=0 accel=476,444"));
  CHECK(bench.read(0xFA, 6) == Ints{0xFE, 0xFE, 0x9A, 0x1E, 0xFE, 0xFE});
  bench.start_plain();
  CHECK(bench.report({})[0] == 128);
}

TEST_CASE("An unplugged Nunchuk is silent, and must be started again") {
  NunchukBench bench;
  bench.start_plain();
  CHECK(bench.report(unplugged()).empty());
  CHECK(bench.report({}) == Ints(6, 0xFF));
  bench.start_plain();
  CHECK(bench.report({})[0] == 128);
}

}  // namespace ledcade::test
