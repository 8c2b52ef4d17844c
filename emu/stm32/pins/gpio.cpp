#include "emu/stm32/pins/gpio.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "emu/stm32/serial/serial_watch.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kModer = 0x00;
constexpr Word kOtyper = 0x04;
constexpr Word kOspeedr = 0x08;
constexpr Word kPupdr = 0x0C;
constexpr Word kIdr = 0x10;
constexpr Word kOdr = 0x14;
constexpr Word kBsrr = 0x18;
constexpr Word kLckr = 0x1C;
constexpr Word kAfrl = 0x20;
constexpr Word kAfrh = 0x24;
constexpr Word kBrr = 0x28;
constexpr std::array kRegisters{
    Register{kModer, "MODER"}, Register{kOtyper, "OTYPER"}, Register{kOspeedr, "OSPEEDR"},
    Register{kPupdr, "PUPDR"}, Register{kIdr, "IDR"},       Register{kOdr, "ODR"},
    Register{kBsrr, "BSRR"},   Register{kLckr, "LCKR"},     Register{kAfrl, "AFRL"},
    Register{kAfrh, "AFRH"},   Register{kBrr, "BRR"}};

constexpr Word kAllPins = bits(15, 0);
constexpr Word kLockKey = bit(16);

// A few reads may come before a pin is set up; this many mean that it is being waited for.
constexpr Word kBlindReadsToWarn = 100;

template <typename Visit>
void for_each_pin(Word pins, Visit visit) {
  for (; pins != 0; pins &= pins - 1) visit(static_cast<unsigned>(std::countr_zero(pins)));
}

}  // namespace

const std::array<Gpio::Model, 4> Gpio::kPorts{{
    {{"GPIOA", 0x4800'0000, ClockGate{Gates::Ahb2, 0}}, 0xABFF'FFFF, 0x0C00'0000, 0x6400'0000},
    {{"GPIOB", 0x4800'0400, ClockGate{Gates::Ahb2, 1}}, 0xFFFF'FEBF, 0, 0x0000'0100},
    {{"GPIOC", 0x4800'0800, ClockGate{Gates::Ahb2, 2}}, 0xFFFF'FFFF, 0, 0},
    {{"GPIOH", 0x4800'1C00, ClockGate{Gates::Ahb2, 7}}, 0x0000'00CF, 0, 0},
}};

Gpio::Gpio(const Chip& chip, const Model& model)
    : Peripheral(model.identity, kRegisters), chip_(chip), model_(model) {
  for (unsigned n = 0; n < pins_.size(); ++n) {
    const auto pin = Pins::find_pin(fmt::format("P{}{}", name().back(), n));
    if (!pin) continue;
    pins_[n] = *pin;
    bonded_ |= bit(n);
    nets_ |= chip.pins.net(*pin).mask;
  }
  reset();
}

void Gpio::reset() {
  state_ = {.moder = model_.moder_at_reset,
            .ospeedr = model_.ospeedr_at_reset,
            .pupdr = model_.pupdr_at_reset};
  configure(kAllPins, true);
  state_.suspects = find_suspects();
}

Word Gpio::peek(Word offset) const {
  switch (offset) {
    case kModer: return state_.moder;
    case kOtyper: return state_.otyper;
    case kOspeedr: return state_.ospeedr;
    case kPupdr: return state_.pupdr;
    case kIdr:
      return state_.unwired_high |
             high_among(state_.wired_inputs, chip_.circuit.nets.last_levels());
    case kOdr: return state_.odr;
    case kLckr: return state_.lock_pins | when(state_.lock == Lock::Locked, kLockKey);
    case kAfrl: return static_cast<Word>(state_.afr);
    case kAfrh: return static_cast<Word>(state_.afr >> 32);
    default: return 0;
  }
}

Word Gpio::read(Word offset, Word /*size*/) {
  if (offset == kIdr) check_analog_inputs(chip_.circuit.nets.sense(nets_));
  if (offset == kLckr && state_.lock == Lock::KeySetAgain) state_.lock = Lock::Locked;
  return peek(offset);
}

// The FPGA moves its nets with no alarm, and reads that may lead to a warning are counted.
Time Gpio::steady_until(Word offset) const {
  if (offset == kLckr) return kLongAgo;
  if (offset != kIdr) return kNever;
  const Nets& nets = chip_.circuit.nets;
  const bool lags = high_among(state_.wired_inputs | state_.suspects, nets.lagging()) != 0;
  const bool counts = state_.blind_reads <= kBlindReadsToWarn &&
                      high_among(state_.suspects, nets.last_levels()) != 0;
  return lags || counts ? kLongAgo : kNever;
}

void Gpio::write(Word offset, Word value, Word size) {
  if (state_.lock == Lock::Locked) value = spare_locked_pins(offset, value);
  switch (offset) {
    case kLckr: write_lckr(value, size); return;
    case kOdr: set_outputs(value); return;
    case kBsrr: set_outputs((state_.odr & ~(value >> 16)) | value); return;
    case kBrr: set_outputs(state_.odr & ~value); return;
    case kModer:
      state_.moder = value;
      state_.toggled_in_vain = state_.blind_reads = 0;
      break;
    case kOtyper: state_.otyper = value & kAllPins; break;
    case kOspeedr: state_.ospeedr = value; break;
    case kPupdr: state_.pupdr = value; break;
    case kAfrl: state_.afr = (state_.afr >> 32 << 32) | value; break;
    case kAfrh: state_.afr = static_cast<Word>(state_.afr) | std::uint64_t{value} << 32; break;
    default: return;
  }
  configure(kAllPins, true);
  state_.suspects = find_suspects();
}

Word Gpio::spare_locked_pins(Word offset, Word value) {
  Word pins = state_.lock_pins;
  unsigned width = 2;
  if (offset == kOtyper) {
    width = 1;
  } else if (offset == kAfrl || offset == kAfrh) {
    pins = offset == kAfrl ? pins & 0xFF : pins >> 8;
    width = 4;
  } else if (offset > kPupdr) {
    return value;
  }
  Word frozen = 0;
  for_each_pin(pins, [&](unsigned n) { frozen |= bits(width - 1, 0) << width * n; });
  if (any(value ^ peek(offset), frozen)) {
    chip_.warn(*this, "locked",
               fmt::format("{0}->{1} is changed for a pin that {0}->LCKR has locked until reset, "
                           "which the chip ignores; set the pin up before locking it",
                           name(), std::ranges::find(kRegisters, offset, &Register::offset)->name));
  }
  return (value & ~frozen) | (peek(offset) & frozen);
}

// Three whole words with the same pins, and with the key set, clear and set; then a read.
void Gpio::write_lckr(Word value, Word size) {
  if (state_.lock == Lock::Locked) return;
  const bool same_pins = std::exchange(state_.lock_pins, value & kAllPins) == (value & kAllPins);
  const Lock before = same_pins ? state_.lock : Lock::Open;
  if (size != 4) {
    state_.lock = Lock::Open;
  } else if (any(value, kLockKey)) {
    state_.lock = before == Lock::KeyCleared ? Lock::KeySetAgain : Lock::KeySet;
  } else {
    state_.lock = before == Lock::KeySet ? Lock::KeyCleared : Lock::Open;
  }
}

PinMode Gpio::mode(unsigned n) const {
  return static_cast<PinMode>(field(state_.moder, 2 * n + 1, 2 * n));
}

Word Gpio::high_among(Word pins, NetMask levels) const {
  Word high = 0;
  for_each_pin(pins,
               [&](unsigned n) { high |= when(chip_.pins.net(pins_[n]).in(levels), bit(n)); });
  return high;
}

void Gpio::set_outputs(Word odr) {
  const Word changed = (state_.odr ^ odr) & kAllPins;
  state_.odr ^= changed;
  // Setting the level once before making the pin an output is good practice; twice is a mistake.
  for_each_pin(changed & (state_.wired_analog | state_.wired_inputs), [&](unsigned n) {
    if (mode(n) == PinMode::Output) return;
    if (any(state_.toggled_in_vain, bit(n))) {
      chip_.warn(*this, fmt::format("{}.not-output", n),
                 fmt::format("{} is set and cleared, but it is not an output; set its bits in "
                             "{}->MODER to 01",
                             chip_.pins.describe(pins_[n]), name()));
    }
    state_.toggled_in_vain |= bit(n);
  });
  configure(changed, false);
}

void Gpio::configure(Word pins, bool new_setup) {
  constexpr std::array kPulls{Drive::None, Drive::PullUp, Drive::PullDown, Drive::None};
  const Word high_before = state_.unwired_high;
  for_each_pin(pins & bonded_, [&](unsigned n) {
    const PinSetup setup{.mode = mode(n),
                         .open_drain = any(state_.otyper, bit(n)),
                         .pull = kPulls[field(state_.pupdr, 2 * n + 1, 2 * n)],
                         .function = static_cast<std::uint8_t>(state_.afr >> (4 * n) & 0xF),
                         .output = any(state_.odr, bit(n))};
    chip_.pins.configure(pins_[n], setup);

    const bool wired = chip_.pins.net(pins_[n]).wired();
    const bool analog = setup.mode == PinMode::Analog;
    const bool driving = setup.mode == PinMode::Output && !(setup.open_drain && setup.output);
    const bool high = driving ? setup.output : setup.pull == Drive::PullUp;
    const auto put = [&](Word& mask, bool value) { mask = (mask & ~bit(n)) | when(value, bit(n)); };
    put(state_.wired_inputs, wired && !analog);
    put(state_.wired_analog, wired && analog);
    put(state_.unwired_high, !wired && !analog && high);
  });
  if (new_setup) chip_.serial.check();
  chip_.pins.settle();
  for_each_pin(high_before ^ state_.unwired_high, [&](unsigned n) {
    if (edge_listener_) edge_listener_(pins_[n], any(state_.unwired_high, bit(n)));
  });
}

// Which bit of IDR the firmware looks at cannot be seen, so this goes by elimination. An input or
// an open-drain pin explains any read. Another pin in use may, so then it takes a further sign: a
// pull-up, which does nothing for an analog pin.
Word Gpio::find_suspects() const {
  Word inputs = 0;
  Word in_use = 0;
  Word pulled_up = 0;
  for_each_pin(bonded_, [&](unsigned n) {
    // Five pins are the debug port's from reset.
    const bool idle = mode(n) == PinMode::Analog ||
                      (mode(n) == PinMode::Alternate && !any(state_.wired_inputs, bit(n)));
    in_use |= when(!idle, bit(n));
    inputs |= when(mode(n) == PinMode::Input, bit(n));
    pulled_up |= when(field(state_.pupdr, 2 * n + 1, 2 * n) == 1, bit(n));
  });
  if (any(in_use, inputs | state_.otyper)) return 0;
  return state_.wired_analog & (in_use != 0 ? pulled_up : kAllPins);
}

void Gpio::check_analog_inputs(NetMask levels) {
  const Word hidden = high_among(state_.suspects, levels);
  if (hidden == 0 || state_.blind_reads > kBlindReadsToWarn) return;
  if (++state_.blind_reads <= kBlindReadsToWarn) return;
  for_each_pin(hidden, [&](unsigned n) {
    chip_.warn(*this, fmt::format("{}.analog", n),
               fmt::format("{0} is high, but reads 0 in {1}->IDR as it is in analog mode; set its "
                           "bits in {1}->MODER to 00",
                           chip_.pins.describe(pins_[n]), name()));
  });
}

}  // namespace ledcade::stm32
