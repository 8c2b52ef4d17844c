#include "src/drivers/rhythm_link.hpp"

#include "src/stm32/beat_clock.hpp"
#include "src/stm32/clock.hpp"
#include "src/stm32/delay.hpp"

namespace drivers {
namespace {

using hal::Pin;
using hal::Port;
using SidePins = std::array<Pin, 2>;

constexpr Pin kBeatClockPin(Port::A, 5);
constexpr SidePins kBeatPins{Pin(Port::A, 10), Pin(Port::A, 9)};
constexpr SidePins kHitPins{Pin(Port::A, 0), Pin(Port::A, 6)};
constexpr SidePins kMissPins{Pin(Port::A, 11), Pin(Port::B, 5)};
constexpr unsigned kFirstRoundPin = 3;  // of port B

// By 32 quick steps, while beatCLK is low.
void fill_lanes(const std::array<std::uint32_t, 2>& lanes) {
  constexpr std::uint16_t kHalfStepMicroseconds = 2;
  kBeatClockPin.make_output();
  for (int row = 31; row >= 0; --row) {
    for (std::size_t side = 0; side < 2; ++side)
      kBeatPins[side].write((lanes[side] >> row & 1) != 0);
    for (const bool high : {true, false}) {
      hal::sleep_microseconds(kHalfStepMicroseconds);
      kBeatClockPin.write(high);
    }
  }
}

}  // namespace

void RhythmLink::start() {
  for (const SidePins& pins : {kBeatPins, kHitPins, kMissPins}) {
    for (const Pin& pin : pins) pin.make_output();
  }
  Pin(Port::B, kFirstRoundPin).make_output();
  Pin(Port::B, kFirstRoundPin + 1).make_output();
  kGameOverPin.make_output();
  if (!hal::take_warm_reset()) return;

  // The FPGA may be in mid-game. A step that is both won and lost brings its title back.
  set_wires({.round = games::Rhythm::kRounds, .game_over = true});
  fill_lanes({});
  set_wires({});
}

void RhythmLink::set_wires(const Outputs& outputs) {
  for (std::size_t side = 0; side < 2; ++side) {
    kBeatPins[side].write(outputs.beat[side]);
    kHitPins[side].write(outputs.hit[side]);
    kMissPins[side].write(outputs.miss[side]);
  }
  // Both bits at once, or round two would pass through "won" on its way to three.
  hal::gpio(static_cast<unsigned>(Port::B)).bsrr = (3 << 16 | outputs.round) << kFirstRoundPin;
  kGameOverPin.write(outputs.game_over);
}

void RhythmLink::plan_next_step(const Outputs& outputs) {
  hal::set_next_step(outputs.step_microseconds, outputs.beats_fall);
  if (this_step_.beats_fall) {
    stepped_ = true;
    for (std::size_t side = 0; side < 2; ++side)
      lanes_[side] = lanes_[side] << 1 | (this_step_.beat[side] ? 1 : 0);
  }
  const bool fpga_is_new = watch_.has_just_loaded(microseconds_);
  microseconds_ += this_step_.step_microseconds;
  this_step_ = outputs;
  if (!fpga_is_new || !stepped_) return;

  const hal::Word mode = kBeatClockPin.mode();
  fill_lanes(lanes_);
  kBeatClockPin.restore_mode(mode);
  set_wires(outputs);
}

}  // namespace drivers
