#include "src/drivers/hat_sensors.hpp"

#include <array>

#include "src/stm32/i2c.hpp"

namespace drivers {
namespace {

constexpr std::uint8_t kGaugeAddress = 0x48;
constexpr std::uint8_t kAccelerometerAddress = 0x53;

// AIN0 against ground, up to 4.096 V, 128 times a second.
constexpr std::array<std::uint8_t, 3> kKeepConverting{0x01, 0x42, 0x03};
constexpr std::array<std::uint8_t, 2> kKeepMeasuring{0x2D, 0x08};

// Zeros if it fails.
template <std::size_t Count>
std::array<std::uint8_t, Count> read_registers(std::uint8_t address, std::uint8_t first) {
  std::array<std::uint8_t, Count> bytes{};
  if (!hal::i2c_write(address, {&first, 1}) || !hal::i2c_read(address, bytes)) return {};
  return bytes;
}

int signed_word(std::uint8_t high, std::uint8_t low) {
  return static_cast<std::int16_t>(high << 8 | low);
}

}  // namespace

void start_hat_sensors() {
  static_cast<void>(hal::i2c_write(kGaugeAddress, kKeepConverting));
  static_cast<void>(hal::i2c_write(kAccelerometerAddress, kKeepMeasuring));
}

// Eight counts are a millivolt, after a divider that halves the battery's voltage.
int battery_millivolts() {
  const auto bytes = read_registers<2>(kGaugeAddress, 0x00);
  return signed_word(bytes[0], bytes[1]) / 4;
}

games::Point read_tilt() {
  const auto bytes = read_registers<4>(kAccelerometerAddress, 0x32);
  return {signed_word(bytes[1], bytes[0]) * 1000 / 256,
          signed_word(bytes[3], bytes[2]) * 1000 / 256};
}

}  // namespace drivers
