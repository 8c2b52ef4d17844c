#include "src/drivers/vga_link.hpp"

#include "src/stm32/gpio.hpp"
#include "src/stm32/spi.hpp"
#include "src/stm32/stopwatch.hpp"

namespace drivers {
namespace {

constexpr hal::Pin kVgaChipEnable(hal::Port::A, 11);
constexpr unsigned kPaint = 0x80;
constexpr unsigned kSetScore = 0x10;

void send_bytes(unsigned command, std::size_t second, std::size_t third) {
  kVgaChipEnable.write(true);
  hal::spi_exchange(hal::spi1(), static_cast<std::uint8_t>(command));
  hal::spi_exchange(hal::spi1(), static_cast<std::uint8_t>(second));
  hal::spi_exchange(hal::spi1(), static_cast<std::uint8_t>(third));
  kVgaChipEnable.write(false);
}

// A channel is lit from half of full scale up.
void paint(std::size_t place, games::Colour colour) {
  send_bytes(kPaint | games::red_of(colour) / 128 << 2 | games::green_of(colour) / 128 << 1 |
                 games::blue_of(colour) / 128,
             place % VgaLink::kSize.width, place / VgaLink::kSize.width);
}

}  // namespace

// A reset of the MCU alone leaves the FPGA as it was.
void VgaLink::start() {
  kVgaChipEnable.make_output();
  hal::start_spi(hal::SpiFrame::Byte);
  watch_.start();
  send_everything();
}

void VgaLink::show(const games::Canvas& canvas) {
  const std::span<const games::Colour> cells = canvas.pixels();
  for (std::size_t place = 0; place < shown_.size(); ++place) {
    if (cells[place] != shown_[place]) paint(place, shown_[place] = cells[place]);
  }
}

void VgaLink::show_score(std::uint16_t score) {
  if (score == score_) return;
  score_ = score;
  send_bytes(kSetScore, score >> 8, score & 0xFF);
}

void VgaLink::keep_up() {
  if (watch_.has_just_loaded(hal::microseconds())) send_everything();
}

void VgaLink::send_everything() const {
  for (std::size_t place = 0; place < shown_.size(); ++place) paint(place, shown_[place]);
  send_bytes(kSetScore, score_ >> 8, score_ & 0xFF);
}

}  // namespace drivers
