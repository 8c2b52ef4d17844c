#include "src/stm32/spi.hpp"

#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kMaster = bit(2);

constexpr Word kEnable = bit(6);
constexpr Word kLowestBitFirst = bit(7);
constexpr Word kNoSelectPin = bit(8) | bit(9);
constexpr Word kSixteenBits = 15 << 8;
constexpr Word kEightBitsEachReported = 7 << 8 | bit(12);
constexpr Word kReceived = bit(0);
constexpr Word kBusy = bit(7);

}  // namespace

void configure_spi(Spi& spi, SpiFormat format) {
  if (&spi == &spi1()) {
    enable_clock(rcc().apb2enr, 12);
  } else {
    enable_clock(rcc().apb1enr1, 15);
  }
  spi.cr1 = kMaster | kNoSelectPin | (format.halvings - 1) << 3 |
            (format.lowest_bit_first ? kLowestBitFirst : 0);
  spi.cr2 = format.frame == SpiFrame::Byte ? kEightBitsEachReported : kSixteenBits;
  set_bits(spi.cr1, kEnable);
}

void start_spi(SpiFrame frame) {
  configure_spi(spi1(), {frame, 5});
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

std::uint8_t spi_exchange(Spi& spi, std::uint8_t byte) {
  // A wider access would move two frames.
  auto& data = reinterpret_cast<volatile std::uint8_t&>(spi.dr);
  data = byte;
  wait_until_set(spi.sr, kReceived);
  wait_until_clear(spi.sr, kBusy);
  return data;
}

}  // namespace hal
