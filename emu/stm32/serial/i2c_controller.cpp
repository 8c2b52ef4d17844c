#include "emu/stm32/serial/i2c_controller.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32::i2c {

Controller::Controller(const Port& port, std::function<void()> changed)
    : port_(port),
      pins_(port.chip.pins),
      registers_(port.registers),
      alarm_(port.chip.circuit.scheduler, [this, changed = std::move(changed)] {
        take_step();
        changed();
      }) {}

void Controller::after_firmware() {
  if (state_.step == Step::Holding) {
    go_on_from_low();
  } else if (idle()) {
    registers_.cr2 &= ~kStop;
    if (any(registers_.cr2, kStart))
      wait(Step::StartCondition, port_.hz() == 0 ? 0 : port_.low_time());
  }
}

void Controller::clocks_changed() {
  if (waits_for_firmware()) return;
  if (port_.chip.clocks.stopped()) {
    alarm_.cancel();
    port_.chip.warn(port_.owner, "stopped",
                    fmt::format("the chip stops in the middle of a transfer of {}; wait for BUSY "
                                "to fall first",
                                port_.owner.name()));
  } else if (!alarm_.is_set()) {
    alarm_.set_after(0);
  }
}

void Controller::abandon_transfer() {
  alarm_.cancel();
  state_ = {};
}

void Controller::take_step() {
  switch (state_.step) {
    case Step::StartCondition: try_start(); break;
    case Step::FirstFall: send_address(); break;
    case Step::SetData:
      pins_.drive(port_.sda, state_.sda ? Drive::None : Drive::Low);
      wait(Step::ReleaseClock, port_.low_time() - port_.data_delay());
      break;
    case Step::ReleaseClock:
      pins_.drive(port_.scl, Drive::None);
      if (line_is_high(port_.scl, "SCL")) {
        wait(Step::EndHigh, port_.high_time());
      } else {
        wait(Step::ReleaseClock, port_.data_delay());  // a target is stretching the clock
      }
      break;
    case Step::EndHigh: end_high(); break;
    default: break;
  }
}

void Controller::try_start() {
  if (port_.hz() == 0) {
    port_.chip.warn(
        port_.owner, "kernel-clock",
        fmt::format("{}'s clock source in RCC->CCIPR is not running", port_.owner.name()));
    state_.step = Step::Idle;
    return;
  }
  pins_.require(port_.scl, true);
  pins_.require(port_.sda, true);
  const bool taken = !has_bus() && any(registers_.isr, kBusy) && state_.pulse != Pulse::Restart;
  if (taken || !line_is_high(port_.scl, "SCL") || !line_is_high(port_.sda, "SDA")) {
    wait(Step::StartCondition, std::max(port_.low_time(), 10 * kMicrosecond));
    return;
  }
  registers_.isr |= kBusy;
  pins_.drive(port_.sda, Drive::Low);
  wait(Step::FirstFall, port_.high_time());
}

void Controller::send_address() {
  pins_.drive(port_.scl, Drive::Low);
  state_.reading = any(registers_.cr2, kRead);
  registers_.bytes_left = field(registers_.cr2, 23, 16);
  const Word cr2 = registers_.cr2;
  const bool read_header =
      state_.reading && (any(cr2, kHeaderOnly) || state_.byte == Byte::BeforeReadHeader);
  state_.byte = any(cr2, kTenBits) && !read_header ? Byte::Header : Byte::LastOfAddress;
  state_.shifter = any(cr2, kTenBits) ? header_of(cr2) | when(read_header, 1)
                                      : (cr2 & bits(7, 1)) | when(state_.reading, 1);
  state_.bits_done = 0;
  go_on_from_low();
}

void Controller::end_high() {
  if (state_.pulse == Pulse::Restart) {
    try_start();
    return;
  }
  if (state_.pulse == Pulse::Stop) {
    pins_.drive(port_.sda, Drive::None);
    registers_.isr = (registers_.isr & ~(kBusy | kTxWanted)) | kStopped;
    registers_.cr2 &= ~kRefuse;
    state_ = {};
    after_firmware();
    return;
  }

  const bool level = pins_.sense(port_.sda, true);
  pins_.drive(port_.scl, Drive::Low);
  if (++state_.bits_done > 8) return end_byte(!level);
  state_.shifter = (state_.shifter << 1 | when(level, 1)) & 0xFF;
  go_on_from_low();
}

void Controller::end_byte(bool acknowledged) {
  const bool refused = !acknowledged && !receiving();
  if (!refused && state_.byte == Byte::BeforeReadHeader) return begin_pulse(Pulse::Restart, true);
  if (!refused && state_.byte == Byte::Header) {
    state_.byte = state_.reading ? Byte::BeforeReadHeader : Byte::LastOfAddress;
    state_.shifter = field(registers_.cr2, 7, 0);
    state_.bits_done = 0;
  } else if (std::exchange(state_.byte, Byte::Data) != Byte::Data) {
    registers_.cr2 &= ~kStart;
  }
  if (!refused) return go_on_from_low();
  registers_.isr |= kNack;
  begin_pulse(Pulse::Stop, false);
}

void Controller::go_on_from_low() {
  state_.step = Step::Holding;
  if (state_.bits_done < 8) {
    begin_pulse(Pulse::Bit, receiving() || any(state_.shifter, 0x80));
  } else if (state_.bits_done > 8) {
    go_on_between_bytes();
  } else if (!receiving()) {
    begin_pulse(Pulse::Bit, true);
  } else if (!any(registers_.isr, kRxNotEmpty)) {
    registers_.rxdr = state_.shifter;
    registers_.isr |= kRxNotEmpty;
    const bool last = registers_.bytes_left == 0 && !any(registers_.cr2, kReload);
    begin_pulse(Pulse::Bit, last || any(registers_.cr2, kStop));
  }
}

void Controller::go_on_between_bytes() {
  // A target that was acknowledged drives SDA next, so a read ends only after a NACK.
  const bool may_stop = !state_.reading || state_.sda;
  const bool finished = registers_.bytes_left == 0;
  // With START, AUTOEND belongs to the next transfer.
  const bool auto_end = any(registers_.cr2, kAutoEnd) && !any(registers_.cr2, kReload | kStart);
  if ((any(registers_.cr2, kStop) && may_stop) || (finished && auto_end)) {
    begin_pulse(Pulse::Stop, false);
  } else if (finished && any(registers_.cr2, kReload)) {
    registers_.isr |= kReloadWanted;
  } else if (finished && any(registers_.cr2, kStart)) {
    begin_pulse(Pulse::Restart, true);
  } else if (finished) {
    registers_.isr |= kComplete;
  } else if (!state_.reading && any(registers_.isr, kTxEmpty)) {
    registers_.isr |= kTxWanted;
  } else {
    --registers_.bytes_left;
    state_.bits_done = 0;
    state_.shifter = registers_.txdr;
    if (!state_.reading) registers_.isr |= kTxEmpty | when(registers_.bytes_left > 0, kTxWanted);
    begin_pulse(Pulse::Bit, state_.reading || any(state_.shifter, 0x80));
  }
}

void Controller::begin_pulse(Pulse pulse, bool sda) {
  state_.pulse = pulse;
  state_.sda = sda;
  wait(Step::SetData, port_.data_delay());
}

void Controller::wait(Step step, Time delay) {
  state_.step = step;
  alarm_.set_after(delay);
}

bool Controller::line_is_high(Pins::Signal line, std::string_view line_name) {
  if (pins_.sense(line, true)) return true;
  if (pins_.floating(line)) {
    port_.chip.warn(port_.owner, "pull-up",
                    fmt::format("{} waits for {} to rise, but nothing pulls it up; set the pin's "
                                "pull-up in PUPDR",
                                port_.owner.name(), line_name));
  }
  return false;
}

}  // namespace ledcade::stm32::i2c
