#include "src/drivers/nunchuk.hpp"

#include <algorithm>
#include <array>

#include "src/stm32/delay.hpp"
#include "src/stm32/i2c.hpp"
#include "src/stm32/usart.hpp"

namespace drivers {
namespace {

constexpr std::uint8_t kAddress = 0x52;
constexpr std::array<std::uint8_t, 2> kFirstHalf{0xF0, 0x55};
constexpr std::array<std::uint8_t, 2> kSecondHalf{0xFB, 0x00};
constexpr std::array<std::uint8_t, 1> kAskForReport{0x00};
constexpr int kReadyStep = 3;
constexpr std::uint16_t kConversionMicroseconds = 200;

// A genuine stick reaches about 100 either side of its centre.
int stick(std::uint8_t byte) {
  return std::clamp(byte - 128, -games::kFullTravel, games::kFullTravel);
}

int thousandths_of_g(std::uint8_t high_bits, int low_bits) {
  return ((high_bits << 2 | (low_bits & 3)) - 512) * 1000 / 204;
}

bool read_report(games::Reading& reading) {
  std::array<std::uint8_t, 6> bytes{};
  if (!hal::i2c_write(kAddress, kAskForReport)) return false;
  hal::sleep_microseconds(kConversionMicroseconds);
  // One that is not started, or is pulled out in mid-read, leaves the line high.
  if (!hal::i2c_read(kAddress, bytes) || (bytes[4] & bytes[5]) == 0xFF) return false;
  reading = {.stick = {stick(bytes[0]), stick(bytes[1])},
             .tilt = {thousandths_of_g(bytes[2], bytes[5] >> 2),
                      thousandths_of_g(bytes[3], bytes[5] >> 4)},
             .z = (bytes[5] & 1) == 0,
             .c = (bytes[5] & 2) == 0};
  return true;
}

}  // namespace

games::Reading Nunchuk::poll() {
  games::Reading reading;
  const bool answered = take_step(reading);
  const bool connected = answered && (connected_ || step_ == kReadyStep);
  step_ = answered ? std::min(step_ + 1, kReadyStep) : 0;
  if (connected != connected_) hal::print(connected ? "Nunchuk back\r\n" : "No Nunchuk\r\n");
  reading.connected = connected_ = connected;
  return reading;
}

bool Nunchuk::take_step(games::Reading& reading) {
  switch (step_) {
    case 0: return hal::i2c_write(kAddress, kFirstHalf);
    case 1: return hal::i2c_write(kAddress, kSecondHalf);
    case kReadyStep: return read_report(reading);
    default: return true;  // the second half needs 20 ms
  }
}

}  // namespace drivers
