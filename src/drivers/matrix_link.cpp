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

constexpr unsigned command_word(unsigned code) {
  return 0x8000 | code << 7;
}

void send_command(unsigned code) {
  send_word(command_word(code));
  wait_for_done();
}

// The chips power up with these commons, so it is no loss if the FPGA comes in mid-word.
bool probe_fpga() {
  return probe_with_word(command_word(kEightNmosCommons));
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

// The link's pins stop floating before the FPGA gets a clock to sample them with.
void MatrixLink::start() {
  start_link();
  hal::start_clock_output();
  fpga_found_ = probe_fpga();
  set_up_matrix();
}

void MatrixLink::show(const games::Canvas& canvas) {
  const bool fpga_is_new = !fpga_found_ && probe_fpga();
  for (unsigned place = 0; place < shown_.size(); ++place) {
    const unsigned leds =
        leds_at(canvas, static_cast<int>(place % 32), static_cast<int>(place / 32 * 4));
    if (leds == shown_[place]) continue;
    shown_[place] = static_cast<std::uint8_t>(leds);
    if (!fpga_is_new) send(leds << 7 | place);
  }
  if (!fpga_is_new) return;
  fpga_found_ = true;
  set_up_matrix();
}

void MatrixLink::set_up_matrix() {
  for (const unsigned code : {kRcMaster, kSystemEnable, kFullBrightness, kBlinkOff})
    send_command(code);
  for (unsigned place = 0; place < shown_.size(); ++place) send(shown_[place] << 7 | place);
  send_command(kLedOn);
}

}  // namespace drivers
