#include "emu/stm32/serial/i2c_target.hpp"

#include <utility>

namespace ledcade::stm32::i2c {
namespace {

constexpr Word kSclInput = bit(0);
constexpr Word kSdaInput = bit(1);
constexpr Word kMatchFields = bits(23, 16);

constexpr Time kHoldTime = 100 * kNanosecond;
// Between looks at lines that the FPGA drives.
constexpr Time kLookInterval = 250 * kNanosecond;

}  // namespace

Target::Target(const Port& port, std::function<void()> changed)
    : port_(port),
      registers_(port.registers),
      lines_(
          port.chip, {{port.scl, true}, {port.sda, true}},
          [this, changed = std::move(changed)] {
            take_changes();
            changed();
          },
          kHoldTime),
      release_(port.chip.circuit.scheduler,
               [this] { port_.chip.pins.drive(port_.scl, Drive::None); }) {}

void Target::listen(bool may) {
  // CubeMX turns the first address on even where it is 0, which no controller can call.
  const bool has_address =
      (any(registers_.oar1, kOwnAddressOn) && any(registers_.oar1, bits(10, 0))) ||
      any(registers_.oar2, kOwnAddressOn) || any(registers_.cr1, kGeneralCall);
  const bool wanted = may && (has_address || state_.addressed);
  if (wanted == listening()) return;
  if (may && !wanted) registers_.isr &= ~kBusy;
  lines_.watch(when(wanted, kSclInput | kSdaInput), kLookInterval);
  state_ = {};
  release_.cancel();
}

void Target::after_firmware() {
  if (state_.holding) go_on();
}

void Target::take_changes() {
  while (const std::optional<InputWatch::Change> change = lines_.next()) {
    const bool scl = any(lines_.levels(), kSclInput);
    const bool sda = any(lines_.levels(), kSdaInput);
    if (!any(change->inputs, kSclInput)) {
      if (scl && any(change->inputs, kSdaInput)) take_condition(sda);
    } else if (state_.byte == Byte::NotOurs) {
      continue;
    } else if (!scl) {
      clock_fell();
    } else if (++state_.pulses <= 8) {
      state_.shifter = (state_.shifter << 1 | when(sda, 1)) & 0xFF;
    } else {
      state_.acknowledged = !sda;
    }
  }
}

void Target::take_condition(bool stop) {
  const bool in_data = state_.byte == Byte::Received || state_.byte == Byte::Sent;
  registers_.isr |= when(in_data && state_.pulses > 1, kBusError);
  if (stop) {
    registers_.isr = (registers_.isr & ~(kBusy | kTxWanted)) | when(state_.addressed, kStopped);
    registers_.cr2 &= ~when(state_.addressed, kRefuse);
    state_ = {};
    return;
  }
  const bool awake = !port_.chip.clocks.stopped() || any(registers_.cr1, kWakesUp);
  registers_.isr |= kBusy;
  state_.byte = awake && port_.hz() != 0 ? Byte::Address : Byte::NotOurs;
  state_.pulses = 0;
}

void Target::clock_fell() {
  if (state_.pulses < 8) {
    if (state_.byte == Byte::Sent) put_sda(any(state_.shifter, 0x80));
  } else if (state_.pulses > 8) {
    if (state_.match != 0) {
      registers_.isr =
          (registers_.isr & ~(kMatchFields | kTxWanted)) | std::exchange(state_.match, 0);
      registers_.cr2 &= ~kRefuse;
    }
    if (state_.byte == Byte::Sent) {
      registers_.isr |= when(!state_.acknowledged, kNack);
      registers_.isr |=
          when(state_.acknowledged && counts_bytes() && registers_.bytes_left == 0, kReloadWanted);
      state_.next_byte = state_.acknowledged ? Byte::Sent : Byte::NotOurs;
    }
    state_.byte = state_.next_byte;
    state_.pulses = 0;
    state_.stored = false;
    put_sda(true);
    go_on();
  } else if (state_.byte == Byte::Received) {
    go_on();
  } else if (state_.byte == Byte::Sent) {
    put_sda(true);
  } else if (match_address()) {
    port_.chip.pins.require(port_.scl, true);
    port_.chip.pins.require(port_.sda, true);
    put_sda(false);
  } else {
    state_.byte = Byte::NotOurs;
  }
}

bool Target::match_address() {
  const Word own = registers_.oar1;
  const bool ten_bits = any(own, kOwnAddressOn) && any(own, kOwnTenBits);
  const bool ten_bits_matched = std::exchange(state_.ten_bits_matched, false);
  Word first_byte = state_.shifter;
  if (state_.byte == Byte::LowAddress) {
    if (state_.shifter != field(own, 7, 0)) return false;
    first_byte = header_of(own);
    state_.ten_bits_matched = true;
  } else if (ten_bits && first_byte == header_of(own)) {
    state_.next_byte = Byte::LowAddress;
    return true;
  } else if (ten_bits_matched && first_byte == (header_of(own) | 1)) {
    state_.ten_bits_matched = true;
  } else if (first_byte == 0 ? !any(registers_.cr1, kGeneralCall) : !is_own(first_byte >> 1)) {
    return false;
  }
  state_.addressed = true;
  state_.match = kAddressed | first_byte << 16;
  state_.next_byte = any(first_byte, 1) ? Byte::Sent : Byte::Received;
  registers_.bytes_left = field(registers_.cr2, 23, 16);
  return true;
}

bool Target::is_own(Word address) const {
  const Word first = registers_.oar1;
  const Word second = registers_.oar2;
  if ((first & (kOwnAddressOn | kOwnTenBits)) == kOwnAddressOn && field(first, 7, 1) == address)
    return true;
  const Word ignored = field(second, 10, 8);
  const bool reserved = address < 8 || address >= 0x78;
  return any(second, kOwnAddressOn) && (field(second, 7, 1) ^ address) >> ignored == 0 &&
         (ignored == 0 || !reserved);
}

void Target::go_on() {
  const std::optional<bool> sda = state_.pulses == 8 ? store_byte() : begin_byte();
  if (!sda) {
    state_.holding = true;
    port_.chip.pins.drive(port_.scl, Drive::Low);
    return;
  }
  put_sda(*sda);
  if (std::exchange(state_.holding, false)) release_.set_after(port_.data_setup());
}

bool Target::counts_bytes() const {
  return any(registers_.cr1, kByteControl) && any(registers_.cr2, kReload);
}

std::optional<bool> Target::store_byte() {
  if (!state_.stored) {
    if (any(registers_.isr, kRxNotEmpty)) {
      if (!any(registers_.cr1, kNoStretch)) return std::nullopt;
      registers_.isr |= kOverrun;
      return true;
    }
    state_.stored = true;
    registers_.rxdr = state_.shifter;
    if (registers_.bytes_left > 0) --registers_.bytes_left;
    registers_.isr |=
        kRxNotEmpty | when(counts_bytes() && registers_.bytes_left == 0, kReloadWanted);
  }
  if (any(registers_.isr, kReloadWanted)) return std::nullopt;
  const bool refused = any(registers_.cr2, kRefuse);
  registers_.cr2 &= ~kRefuse;
  return refused;
}

std::optional<bool> Target::begin_byte() {
  const bool stretches = !any(registers_.cr1, kNoStretch);
  if (stretches && any(registers_.isr, kAddressed | kReloadWanted)) return std::nullopt;
  if (state_.byte != Byte::Sent) return true;
  const bool empty = any(registers_.isr, kTxEmpty);
  if (empty && stretches) {
    registers_.isr |= kTxWanted;
    return std::nullopt;
  }
  state_.shifter = empty ? 0xFF : registers_.txdr;
  if (registers_.bytes_left > 0) --registers_.bytes_left;
  const bool wants_more = !any(registers_.cr1, kByteControl) || registers_.bytes_left > 0;
  registers_.isr |= kTxEmpty | when(wants_more, kTxWanted) | when(empty, kOverrun);
  return any(state_.shifter, 0x80);
}

}  // namespace ledcade::stm32::i2c
