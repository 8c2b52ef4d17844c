#include "src/drivers/fpga_link.hpp"

#include "src/stm32/gpio.hpp"
#include "src/stm32/spi.hpp"
#include "src/stm32/spi_dma.hpp"

namespace drivers {
namespace {

constexpr hal::Pin kChipEnable(hal::Port::B, 0);
constexpr hal::Pin kDone(hal::Port::A, 12);

}  // namespace

void start_link() {
  kChipEnable.make_output();
  kDone.make_input();
  hal::start_spi(hal::SpiFrame::HalfWord);
}

void wait_for_done() {
  while (!kDone.read()) {
  }
}

void send_word(unsigned word) {
  kChipEnable.write(true);
  hal::spi_send(static_cast<std::uint16_t>(word));
  kChipEnable.write(false);
}

void send_words(std::span<const std::uint16_t> words) {
  kChipEnable.write(true);
  hal::spi_send_by_dma(words);
  kChipEnable.write(false);
}

bool probe_with_word(unsigned word) {
  wait_for_done();
  kChipEnable.write(true);
  hal::spi_send(static_cast<std::uint16_t>(word));
  const bool answered = !kDone.read();
  kChipEnable.write(false);
  wait_for_done();
  return answered;
}

}  // namespace drivers
