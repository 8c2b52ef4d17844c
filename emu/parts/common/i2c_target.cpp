#include "emu/parts/common/i2c_target.hpp"

#include <utility>

#include "emu/parts/common/captured.hpp"

namespace ledcade {
namespace {

// The hold time that the I2C specification asks of a device, after SCL falls.
constexpr Time kOutputDelay = 300 * kNanosecond;

}  // namespace

I2cTarget::I2cTarget(Circuit& circuit, const Wiring& wiring, std::uint8_t address,
                     I2cDevice& device)
    : scl_(wiring["SCL"]),
      sda_(wiring["SDA"]),
      driver_(circuit.nets.add_driver(sda_, wiring.name + ".SDA")),
      address_(address),
      device_(device),
      output_delay_(circuit.scheduler, [this, &circuit] {
        if (!is_captured(circuit))
          circuit.nets.drive(driver_, state_.pulling_low ? Drive::Low : Drive::None);
      }) {
  circuit.nets.listen(*this, scl_.mask | sda_.mask);
}

void I2cTarget::connect(bool connected) {
  pull_low(false);
  state_ = {.connected = connected};
}

void I2cTarget::on_samples(NetMask before, std::span<const Sample> samples) {
  if (!state_.connected) return;
  for (const Sample& sample : samples) {
    const NetMask after = sample.levels;
    if (scl_.in(before & after) && sda_.in(before ^ after)) {
      state_.phase = sda_.in(after) ? Phase::Idle : Phase::Address;
      state_.pulses = 0;
      pull_low(false);
    } else if (state_.phase != Phase::Idle) {
      if (scl_.rose(before, after)) clock_rose(sda_.in(after));
      if (scl_.fell(before, after)) clock_fell();
    }
    before = after;
  }
}

void I2cTarget::clock_rose(bool sda) {
  if (++state_.pulses <= 8) {
    state_.shifter = static_cast<std::uint8_t>(state_.shifter << 1 | (sda ? 1 : 0));
  } else {
    state_.acknowledged = !sda;
  }
}

void I2cTarget::clock_fell() {
  if (state_.pulses == 8) {
    end_byte();
    return;
  }
  if (state_.pulses > 8) {
    state_.pulses = 0;
    if (state_.phase == Phase::Sending && !state_.acknowledged) state_.phase = Phase::Idle;
    if (state_.phase == Phase::Sending) state_.shifter = device_.give_byte();
  }
  pull_low(state_.phase == Phase::Sending && (state_.shifter & 0x80) == 0);
}

void I2cTarget::end_byte() {
  const Phase phase = state_.phase;
  if (phase == Phase::Receiving) {
    device_.take_byte(state_.shifter);
  } else if (phase == Phase::GeneralCall) {
    device_.take_general_call(state_.shifter);
    state_.phase = Phase::Ignoring;
  } else if (phase == Phase::Address && state_.shifter == 0 && device_.answers_general_call()) {
    state_.phase = Phase::GeneralCall;
  } else if (phase == Phase::Address) {
    if (state_.shifter >> 1 != address_) {
      state_.phase = Phase::Idle;
      return;
    }
    const bool reading = (state_.shifter & 1) != 0;
    state_.phase = reading ? Phase::Sending : Phase::Receiving;
    device_.begin_transfer(reading);
  }
  pull_low(phase != Phase::Sending && phase != Phase::Ignoring);
}

void I2cTarget::pull_low(bool low) {
  if (std::exchange(state_.pulling_low, low) != low) output_delay_.set_after(kOutputDelay);
}

}  // namespace ledcade
