#include "src/stm32/spi.hpp"

#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kMaster = bit(2);
constexpr Word kDivideBy32 = 4 << 3;
constexpr Word kEnable = bit(6);
constexpr Word kNoSelectPin = bit(8) | bit(9);
constexpr Word kSixteenBits = 15 << 8;
constexpr Word kEightBitsEachReported = 7 << 8 | bit(12);
constexpr Word kReceived = bit(0);
constexpr Word kBusy = bit(7);

}  // namespace

void start_spi(SpiFrame frame) {
  enable_clock(rcc().apb2enr, 12);
  spi1().cr2 = frame == SpiFrame::Byte ? kEightBitsEachReported : kSixteenBits;
  spi1().cr1 = kMaster | kDivideBy32 | kNoSelectPin;
  set_bits(spi1().cr1, kEnable);
  Pin(Port::B, 3).make_alternate(5);
  Pin(Port::B, 5).make_alternate(5);
}

void spi_send(std::uint16_t word) {
  Spi& spi = spi1();
  spi.dr = word;
  // BSY rises a little after the write, so it alone could be read too early.
  wait_until_set(spi.sr, kReceived);
  [[maybe_unused]] const std::uint16_t discarded = spi.dr;
  wait_until_clear(spi.sr, kBusy);
}

std::uint8_t spi_exchange(std::uint8_t byte) {
  // A wider access would move two frames.
  auto& data = at<volatile std::uint8_t>(kSpi1Address + offsetof(Spi, dr));
  data = byte;
  wait_until_set(spi1().sr, kReceived);
  wait_until_clear(spi1().sr, kBusy);
  return data;
}

}  // namespace hal
