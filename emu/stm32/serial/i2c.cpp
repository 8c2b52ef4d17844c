#include "emu/stm32/serial/i2c.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kOar1 = 0x08;
constexpr Word kTimingr = 0x10;
constexpr Word kIsr = 0x18;
constexpr Word kIcr = 0x1C;
constexpr Word kRxdr = 0x24;
constexpr Word kTxdr = 0x28;

constexpr Word kEnable = bit(0);
constexpr Word kAnalogFilterOff = bit(12);

constexpr Word kRead = bit(10);
constexpr Word kStart = bit(13);
constexpr Word kStop = bit(14);
constexpr Word kReload = bit(24);
constexpr Word kAutoEnd = bit(25);

constexpr Word kTxEmpty = bit(0);
constexpr Word kTxWanted = bit(1);
constexpr Word kRxNotEmpty = bit(2);
constexpr Word kNack = bit(4);
constexpr Word kStopped = bit(5);
constexpr Word kComplete = bit(6);
constexpr Word kReloadWanted = bit(7);
constexpr Word kBusy = bit(15);

constexpr std::array kRegisters{Register{kCr1, "CR1", bits(23, 14)},
                                Register{kCr2, "CR2", bit(11) | bit(26)},
                                Register{kOar1, "OAR1", bit(15)},
                                Register{kTimingr, "TIMINGR"},
                                Register{kIsr, "ISR", 0, kTxEmpty},
                                Register{kIcr, "ICR"},
                                Register{kRxdr, "RXDR"},
                                Register{kTxdr, "TXDR"}};

constexpr std::array kCr1Settings{Field{"NOSTRETCH", bit(17)}, Field{"ANFOFF", kAnalogFilterOff},
                                  Field{"DNF", bits(11, 8)}};
constexpr auto kTransferSettings = std::to_array<Field>({{"NBYTES", bits(23, 16)},
                                                         {"HEAD10R", bit(12)},
                                                         {"ADD10", bit(11)},
                                                         {"RD_WRN", kRead},
                                                         {"SADD", bits(9, 0)}});

constexpr IrqLine kEventIrq{31};

}  // namespace

I2c::I2c(const Chip& chip)
    : Peripheral({"I2C1", 0x4000'5400, ClockGate{Gates::Apb1First, 21}}, kRegisters),
      chip_(chip),
      scl_(Pins::find_signal("I2C1_SCL")),
      sda_(Pins::find_signal("I2C1_SDA")),
      alarm_(chip.circuit.scheduler, [this] { take_step(); }) {}

void I2c::reset() {
  state_ = {};
  write_cr1(0);
  update_interrupt();
}

SerialPort I2c::serial_port() const {
  const bool enabled = any(state_.cr1, kEnable);
  return {.name = "i2c1",
          .kind = SerialPort::Kind::I2c,
          .clock = enabled ? chip_.pins.routed_net(scl_) : Net(),
          .out = enabled ? chip_.pins.routed_net(sda_) : Net()};
}

Word I2c::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kOar1: return state_.own_address;
    case kTimingr: return state_.timing;
    case kIsr: return state_.isr;
    case kRxdr: return state_.rxdr;
    case kTxdr: return state_.txdr;
    default: return 0;
  }
}

Word I2c::read(Word offset, Word /*size*/) {
  const Word value = peek(offset);
  if (offset == kRxdr) {
    state_.isr &= ~kRxNotEmpty;
    after_firmware();
  }
  return value;
}

void I2c::write(Word offset, Word value, Word /*size*/) {
  RegisterWrite access(chip_, *this, offset, value);
  if (any(state_.cr1, kEnable)) protect_settings(access);
  switch (offset) {
    case kCr1: write_cr1(access.value() & bits(23, 0) & ~bit(13)); break;
    case kCr2: write_cr2(access.value() & bits(26, 0)); break;
    case kOar1: state_.own_address = value & (bit(15) | bits(10, 0)); break;
    case kTimingr: state_.timing = access.value() & ~bits(27, 24); break;
    case kIsr: state_.isr |= value & kTxEmpty; break;
    case kIcr: state_.isr &= ~(value & (kNack | kStopped)); break;
    case kTxdr: write_data(value); break;
    default: break;
  }
  after_firmware();
}

void I2c::protect_settings(RegisterWrite& access) const {
  constexpr Lock kEnabled{"PE is set", "first clear PE in CR1"};
  if (access.offset() == kCr1) {
    access.protect(kCr1Settings, {kEnabled.condition, kEnabled.remedy, kEnable});
  } else if (access.offset() == kTimingr) {
    access.protect(kEnabled);
  } else if (access.offset() == kCr2 && any(state_.cr2, kStart)) {
    access.protect(kTransferSettings, {"START is set", "set START last"});
  }
}

void I2c::write_data(Word value) {
  if (!any(state_.cr1, kEnable)) {
    chip_.warn(*this, "data-off",
               "I2C1->TXDR is written while PE is clear, so the byte is lost; first set PE in CR1");
  } else if (!any(state_.isr, kTxEmpty)) {
    chip_.warn(*this, "full",
               "I2C1->TXDR is written while it is full, so the byte is lost; wait for TXIS, "
               "and after a NACK empty it by setting TXE");
  } else {
    state_.txdr = value & 0xFF;
    state_.isr &= ~(kTxEmpty | kTxWanted);
  }
}

void I2c::write_cr1(Word value) {
  state_.cr1 = value;
  chip_.serial.check();
  if (!any(value, kEnable)) abandon_transfer();
}

void I2c::write_cr2(Word value) {
  // Only the hardware clears START and STOP.
  state_.cr2 = value | (state_.cr2 & (kStart | kStop));
  if (!any(state_.cr1, kEnable)) {
    if (any(value, kStart)) chip_.warn(*this, "off", "I2C1 cannot START until PE is set in CR1");
    state_.cr2 &= ~(kStart | kStop);
  }
  if (any(value, kStart | kStop)) state_.isr &= ~kComplete;
  if (any(state_.isr, kReloadWanted) && field(value, 23, 16) != 0) {
    state_.isr &= ~kReloadWanted;
    state_.bytes_left = field(value, 23, 16);
  }
}

void I2c::after_firmware() {
  if (state_.step == Step::Holding) {
    go_on_from_low();
  } else if (state_.step == Step::Idle) {
    state_.cr2 &= ~kStop;
    if (any(state_.cr2, kStart)) wait(Step::StartCondition, low_time());
  }
  update_interrupt();
}

void I2c::update_interrupt() {
  // The enable bits of CR1 line up with their flags; TCIE serves TCR as well.
  const Word wanted = (state_.cr1 & bits(6, 1)) | when(any(state_.cr1, kComplete), kReloadWanted);
  chip_.nvic.set_line(kEventIrq, any(state_.isr, wanted));
}

void I2c::abandon_transfer() {
  alarm_.cancel();
  state_.step = Step::Idle;
  state_.isr = kTxEmpty;
  state_.cr2 &= ~(kStart | kStop);
  chip_.pins.stage(scl_, Drive::None);
  chip_.pins.drive(sda_, Drive::None);
}

void I2c::take_step() {
  switch (state_.step) {
    case Step::StartCondition: try_start(); break;
    case Step::FirstFall: send_address(); break;
    case Step::SetData:
      chip_.pins.drive(sda_, state_.sda ? Drive::None : Drive::Low);
      wait(Step::ReleaseClock, low_time() - data_delay());
      break;
    case Step::ReleaseClock:
      chip_.pins.drive(scl_, Drive::None);
      if (line_is_high(scl_, "SCL")) {
        wait(Step::EndHigh, high_time());
      } else {
        wait(Step::ReleaseClock, data_delay());  // a target is stretching the clock
      }
      break;
    case Step::EndHigh: end_high(); break;
    default: break;
  }
  update_interrupt();
}

void I2c::try_start() {
  if (chip_.clocks.i2c1 == 0) {
    chip_.warn(*this, "kernel-clock", "I2C1's clock source in RCC->CCIPR is not running");
    state_.step = Step::Idle;
    return;
  }
  chip_.pins.require(scl_, true);
  chip_.pins.require(sda_, true);
  if (!line_is_high(scl_, "SCL") || !line_is_high(sda_, "SDA")) {
    wait(Step::StartCondition, std::max(low_time(), 10 * kMicrosecond));
    return;
  }
  state_.isr |= kBusy;
  chip_.pins.drive(sda_, Drive::Low);
  wait(Step::FirstFall, high_time());
}

void I2c::send_address() {
  chip_.pins.drive(scl_, Drive::Low);
  state_.in_address = true;
  state_.reading = any(state_.cr2, kRead);
  state_.bytes_left = field(state_.cr2, 23, 16);
  state_.shifter = (state_.cr2 & bits(7, 1)) | when(state_.reading, 1);
  state_.bits_done = 0;
  go_on_from_low();
}

void I2c::end_high() {
  if (state_.pulse == Pulse::Restart) {
    try_start();
    return;
  }
  if (state_.pulse == Pulse::Stop) {
    chip_.pins.drive(sda_, Drive::None);
    state_.isr = (state_.isr & ~(kBusy | kTxWanted)) | kStopped;
    state_.step = Step::Idle;
    after_firmware();
    return;
  }

  const bool level = chip_.pins.sense(sda_, true);
  chip_.pins.drive(scl_, Drive::Low);
  if (++state_.bits_done <= 8) {
    state_.shifter = (state_.shifter << 1 | when(level, 1)) & 0xFF;
  } else {
    const bool refused = level && !receiving();
    if (state_.in_address) state_.cr2 &= ~kStart;
    state_.in_address = false;
    if (refused) {
      state_.isr |= kNack;
      begin_pulse(Pulse::Stop, false);
      return;
    }
  }
  go_on_from_low();
}

void I2c::go_on_from_low() {
  state_.step = Step::Holding;
  if (state_.bits_done < 8) {
    begin_pulse(Pulse::Bit, receiving() || any(state_.shifter, 0x80));
  } else if (state_.bits_done > 8) {
    go_on_between_bytes();
  } else if (!receiving()) {
    begin_pulse(Pulse::Bit, true);
  } else if (!any(state_.isr, kRxNotEmpty)) {
    state_.rxdr = state_.shifter;
    state_.isr |= kRxNotEmpty;
    const bool last = state_.bytes_left == 0 && !any(state_.cr2, kReload);
    begin_pulse(Pulse::Bit, last || any(state_.cr2, kStop));
  }
}

void I2c::go_on_between_bytes() {
  // A target that was acknowledged drives SDA next, so a read ends only after a NACK.
  const bool may_stop = !state_.reading || state_.sda;
  const bool finished = state_.bytes_left == 0;
  // With START, AUTOEND belongs to the next transfer.
  const bool auto_end = any(state_.cr2, kAutoEnd) && !any(state_.cr2, kReload | kStart);
  if ((any(state_.cr2, kStop) && may_stop) || (finished && auto_end)) {
    begin_pulse(Pulse::Stop, false);
  } else if (finished && any(state_.cr2, kReload)) {
    state_.isr |= kReloadWanted;
  } else if (finished && any(state_.cr2, kStart)) {
    begin_pulse(Pulse::Restart, true);
  } else if (finished) {
    state_.isr |= kComplete;
  } else if (!state_.reading && any(state_.isr, kTxEmpty)) {
    state_.isr |= kTxWanted;
  } else {
    --state_.bytes_left;
    state_.bits_done = 0;
    state_.shifter = state_.txdr;
    if (!state_.reading) state_.isr |= kTxEmpty | when(state_.bytes_left > 0, kTxWanted);
    begin_pulse(Pulse::Bit, state_.reading || any(state_.shifter, 0x80));
  }
}

void I2c::begin_pulse(Pulse pulse, bool sda) {
  state_.pulse = pulse;
  state_.sda = sda;
  wait(Step::SetData, data_delay());
}

void I2c::wait(Step step, Time delay) {
  state_.step = step;
  alarm_.set_after(delay);
}

bool I2c::line_is_high(Pins::Signal line, std::string_view line_name) {
  if (chip_.pins.sense(line, true)) return true;
  if (chip_.pins.floating(line)) {
    chip_.warn(*this, "pull-up",
               fmt::format("I2C1 waits for {} to rise, but nothing pulls it up; set the pin's "
                           "pull-up in PUPDR",
                           line_name));
  }
  return false;
}

Time I2c::prescaled(Word counts) const {
  return duration_of(std::int64_t{counts} * (field(state_.timing, 31, 28) + 1),
                     std::max<Word>(chip_.clocks.i2c1, 1));
}

// The controller times each half of SCL from when it sees the edge through its input filters.
Time I2c::sync_time() const {
  return duration_of(2 + field(state_.cr1, 11, 8), std::max<Word>(chip_.clocks.i2c1, 1)) +
         (any(state_.cr1, kAnalogFilterOff) ? 0 : 50 * kNanosecond);
}

Time I2c::low_time() const {
  const Time data_setup = prescaled(field(state_.timing, 23, 20) + 1);
  return std::max(sync_time() + prescaled(field(state_.timing, 7, 0) + 1),
                  data_delay() + data_setup);
}

Time I2c::high_time() const {
  return sync_time() + prescaled(field(state_.timing, 15, 8) + 1);
}

Time I2c::data_delay() const {
  return sync_time() + prescaled(field(state_.timing, 19, 16));
}

}  // namespace ledcade::stm32
