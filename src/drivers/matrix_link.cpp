#include "src/drivers/matrix_link.hpp"

#include "src/drivers/fpga_link.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"

namespace drivers {
namespace {

// HT1632C command codes.
constexpr unsigned kSystemEnable = 0x01;
constexpr unsigned kLedOn = 0x03;
constexpr unsigned kBlinkOff = 0x08;
constexpr unsigned kRcMaster = 0x18;
constexpr unsigned kEightNmosCommons = 0x20;
constexpr unsigned kFullBrightness = 0xAF;

// A write keeps the FPGA for 29.5 microseconds, most of which the MCU may as well sleep through.
void send(unsigned word) {
  send_word(word);
  hal::sleep_microseconds(27);
  wait_for_done();
}

void send_command(unsigned code) {
  send_word(0x8000 | code << 7);
  wait_for_done();
}

// An LED is lit from half of full scale up.
unsigned leds_at(const games::Canvas& canvas, int x, int top) {
  unsigned leds = 0;
  for (int n = 0; n < 4; ++n) {
    const games::Colour colour = canvas.at(x, top + n);
    leds |= (games::red_of(colour) / 128U << 4 | games::green_of(colour) / 128U) << n;
  }
  return leds;
}

}  // namespace

void MatrixLink::start() {
  hal::start_clock_output();
  start_link();
  for (const unsigned code :
       {kEightNmosCommons, kRcMaster, kSystemEnable, kFullBrightness, kBlinkOff}) {
    send_command(code);
  }
  shown_ = {};
  for (unsigned place = 0; place < shown_.size(); ++place) send(place);
  send_command(kLedOn);
}

void MatrixLink::show(const games::Canvas& canvas) {
  for (unsigned place = 0; place < shown_.size(); ++place) {
    const unsigned leds =
        leds_at(canvas, static_cast<int>(place % 32), static_cast<int>(place / 32 * 4));
    if (leds == shown_[place]) continue;
    shown_[place] = static_cast<std::uint8_t>(leds);
    send(leds << 7 | place);
  }
}

}  // namespace drivers
