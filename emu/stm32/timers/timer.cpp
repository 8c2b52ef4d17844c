#include "emu/stm32/timers/timer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kSmcr = 0x08;
constexpr Word kDier = 0x0C;
constexpr Word kSr = 0x10;
constexpr Word kEgr = 0x14;
constexpr Word kCcmr1 = 0x18;
constexpr Word kCcmr2 = 0x1C;
constexpr Word kCcer = 0x20;
constexpr Word kCnt = 0x24;
constexpr Word kPsc = 0x28;
constexpr Word kArr = 0x2C;
constexpr Word kRcr = 0x30;
constexpr Word kCcr1 = 0x34;
constexpr Word kBdtr = 0x44;

constexpr Word kCount = bit(0);
constexpr Word kUpdateDisabled = bit(1);
constexpr Word kOnlyOverflowFlags = bit(2);
constexpr Word kOnePulse = bit(3);
constexpr Word kReloadPreload = bit(7);
constexpr Word kUpdate = bit(0);
constexpr Word kCompares = bits(4, 1);
constexpr Word kDrivenWhenIdle = bit(10);
constexpr Word kDrivenWhenOff = bit(11);
constexpr Word kMainOutput = bit(15);

// Within a channel's byte of CCMR, and its nibble of CCER.
constexpr Word kComparePreload = bit(3);
constexpr Word kOutputOn = bit(0);
constexpr Word kOutputInverted = bit(1);
constexpr Word kComplementOn = bit(2);
constexpr Word kComplementInverted = bit(3);

enum OutputMode : Word { Frozen, SetOnMatch, ClearOnMatch, Toggle, Low, High, Pwm1, Pwm2 };

constexpr Word kCaptureAndCombinedModes = bits(1, 0) | bits(9, 8) | bit(16) | bit(24);
constexpr auto kRegisters = std::to_array<Register>({
    {kCr1, "CR1", bits(6, 4) | bit(11)},
    {kCr2, "CR2", bit(0)},
    {kDier, "DIER", bits(14, 5)},
    {kSr, "SR"},
    {kEgr, "EGR", bits(8, 5)},
    {kCnt, "CNT"},
    {kPsc, "PSC"},
    {kArr, "ARR"},
    // The basic timers end here.
    {kSmcr, "SMCR", bits(2, 0) | bit(14) | bit(16)},
    {kCcmr1, "CCMR1", kCaptureAndCombinedModes},
    {kCcer, "CCER"},
    {kRcr, "RCR"},
    {kBdtr, "BDTR", bits(7, 0) | bit(12) | bit(14)},
    {kCcr1, "CCR1"},
    {kCcr1 + 4, "CCR2"},
    {kCcr1 + 8, "CCR3"},
    {kCcr1 + 12, "CCR4"},
    {kCcmr2, "CCMR2", kCaptureAndCombinedModes},
});

std::span<const Register> registers_for(unsigned channels) {
  if (channels == 4) return kRegisters;
  return std::span(kRegisters).first(channels == 0 ? 8 : 13 + channels);
}

// What BDTR's LOCK freezes, from each level up.
constexpr std::array kLockLevel{Field{"LOCK", bits(9, 8)}};
constexpr auto kBreakSettings = std::to_array<Field>({{"BK2P", bit(25)},
                                                      {"BK2E", bit(24)},
                                                      {"BK2F", bits(23, 20)},
                                                      {"BKF", bits(19, 16)},
                                                      {"AOE", bit(14)},
                                                      {"BKP", bit(13)},
                                                      {"BKE", bit(12)},
                                                      {"DTG", bits(7, 0)}});
constexpr std::array kIdleLevels{Field{"OISx", bits(14, 8)}};
constexpr std::array kOffStates{Field{"OSSR", kDrivenWhenOff}, Field{"OSSI", kDrivenWhenIdle}};
constexpr std::array kPolarities{Field{"CCxP", 0x2222}, Field{"CCxNP", 0x8888}};
constexpr std::array kOutputModes{Field{"OCxM", 0x0101'7070}, Field{"OCxPE", 0x0808}};

// Firmware may start the timer before it sets up the pin or MOE.
constexpr Time kOutputGrace = 50 * kMillisecond;

constexpr auto kApb1 = &ClockTree::apb1_timers;
constexpr auto kApb2 = &ClockTree::apb2_timers;

}  // namespace

const std::array<Timer::Model, 6> Timer::kTimers{{
    {{"TIM1", 0x4001'2C00, ClockGate{Gates::Apb2, 11}}, kApb2, {25, 0}, {27}, 4, 16, 16},
    {{"TIM2", 0x4000'0000, ClockGate{Gates::Apb1First, 0}}, kApb1, {28}, {28, 1}, 4, 32, 0},
    {{"TIM6", 0x4000'1000, ClockGate{Gates::Apb1First, 4}}, kApb1, {54}, {54, 1}, 0, 16, 0},
    {{"TIM7", 0x4000'1400, ClockGate{Gates::Apb1First, 5}}, kApb1, {55}, {55, 1}, 0, 16, 0},
    {{"TIM15", 0x4001'4000, ClockGate{Gates::Apb2, 16}}, kApb2, {24}, {24, 1}, 2, 16, 8},
    {{"TIM16", 0x4001'4400, ClockGate{Gates::Apb2, 17}}, kApb2, {25, 1}, {25, 2}, 1, 16, 8},
}};

Timer::Timer(const Chip& chip, const Model& model)
    : Peripheral(model.identity, registers_for(model.channels)),
      chip_(chip),
      model_(model),
      alarm_(chip.circuit.scheduler, [this] {
        advance();
        refresh();
      }) {
  for (unsigned channel = 0; channel < model.channels; ++channel) {
    outputs_[channel] = Pins::find_signal(fmt::format("{}_CH{}", name(), channel + 1));
    complements_[channel] = Pins::find_signal(fmt::format("{}_CH{}N", name(), channel + 1));
  }
  reset();
}

void Timer::reset() {
  state_ = {};
  state_.reload = state_.active_reload = model_.largest_count();
  refresh();
}

void Timer::clocks_changed() {
  advance();
  refresh();
}

Word Timer::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kDier: return state_.dier;
    case kSr: return state_.sr;
    case kCcmr1: return state_.ccmr[0];
    case kCcmr2: return state_.ccmr[1];
    case kCcer: return state_.ccer;
    case kCnt:
      return state_.count + static_cast<Word>(ticks_since_count() / (state_.active_prescaler + 1));
    case kPsc: return state_.prescaler;
    case kArr: return state_.reload;
    case kRcr: return state_.repetitions;
    case kBdtr: return state_.bdtr;
    case kSmcr:
    case kEgr: return 0;
    default: return state_.channels[(offset - kCcr1) / 4].compare;
  }
}

void Timer::write(Word offset, Word value, Word /*size*/) {
  advance();
  RegisterWrite access(chip_, *this, offset, value);
  if (state_.lock_is_final) protect_settings(access);
  store(access);
  if (!any(state_.cr1, kReloadPreload)) state_.active_reload = state_.reload;
  for (unsigned n = 0; n < model_.channels; ++n) {
    Channel& channel = state_.channels[n];
    if (!any(channel_mode(n), kComparePreload)) channel.active_compare = channel.compare;
  }
  refresh();
}

void Timer::protect_settings(RegisterWrite& access) const {
  const auto from_level = [&](Word level, std::span<const Field> fields) {
    if (field(state_.bdtr, 9, 8) >= level)
      access.protect(fields, {"LOCK in BDTR freezes it", "set it before LOCK"});
  };
  switch (access.offset()) {
    case kCr2: from_level(1, kIdleLevels); break;
    case kCcer: from_level(2, kPolarities); break;
    case kCcmr1:
    case kCcmr2: from_level(3, kOutputModes); break;
    case kBdtr:
      access.protect(kLockLevel,
                     {"an earlier write has frozen it", "set LOCK in the first write to BDTR"});
      from_level(1, kBreakSettings);
      from_level(2, kOffStates);
      break;
    default: break;
  }
}

void Timer::store(const RegisterWrite& access) {
  const Word value = access.value();
  switch (access.offset()) {
    case kCr1:
      state_.cr1 =
          value & (bit(11) | kReloadPreload | bits(3, 0) | when(model_.channels > 0, bits(9, 8)) |
                   when(model_.channels == kMostChannels, bits(6, 4)));
      break;
    case kCr2: state_.cr2 = value; break;
    case kSmcr: break;
    case kDier: state_.dier = value & bits(14, 0) & (~kCompares | channel_flags()); break;
    case kSr: state_.sr &= value; break;
    case kEgr:
      state_.sr |= value & channel_flags();
      if (!any(value, kUpdate)) break;
      state_.count = state_.prescaler_count = 0;
      update_event(!any(state_.cr1, kOnlyOverflowFlags));
      break;
    case kCcmr1: state_.ccmr[0] = value; break;
    case kCcmr2: state_.ccmr[1] = value; break;
    case kCcer: state_.ccer = value & bits(4 * model_.channels - 1, 0); break;
    case kCnt: state_.count = value & model_.largest_count(); break;
    case kPsc: state_.prescaler = access.fitted(16); break;
    case kArr: state_.reload = access.fitted(model_.count_bits); break;
    case kRcr:
      if (model_.advanced()) state_.repetitions = access.fitted(model_.repetition_bits);
      break;
    case kBdtr:
      state_.bdtr = when(model_.advanced(), value);
      state_.lock_is_final = model_.advanced();
      break;
    default:
      state_.channels[(access.offset() - kCcr1) / 4].compare = access.fitted(model_.count_bits);
  }
}

Word Timer::channel_flags() const {
  return bits(model_.channels, 0) & kCompares;
}

Word Timer::channel_mode(unsigned channel) const {
  return state_.ccmr[channel / 2] >> (8 * (channel % 2)) & 0xFF;
}

// A counter that is already past ARR runs on until it wraps.
Word Timer::top() const {
  return state_.count <= state_.active_reload ? state_.active_reload : model_.largest_count();
}

std::int64_t Timer::ticks_since_count() const {
  if (!state_.clock.running()) return state_.prescaler_count;
  return state_.prescaler_count + state_.clock.ticks_by(chip_.circuit.now()) - state_.anchor;
}

// The alarm rings at every match and overflow, so this never passes over one.
void Timer::advance() {
  if (!state_.clock.running()) return;
  const std::int64_t ticks = ticks_since_count();
  const std::int64_t steps = ticks / (state_.active_prescaler + 1);
  state_.anchor += ticks - state_.prescaler_count;
  state_.prescaler_count = static_cast<Word>(ticks % (state_.active_prescaler + 1));
  if (steps == 0) return;

  if (state_.count + steps <= top()) {
    state_.count += static_cast<Word>(steps);
  } else {
    overflow();
  }
  for (unsigned channel = 0; channel < model_.channels; ++channel) {
    if (state_.count == state_.channels[channel].active_compare) match(channel);
  }
}

void Timer::overflow() {
  state_.count = 0;
  // A compare value that the counter never reaches raises its flag here, and moves no output.
  for (unsigned n = 0; n < model_.channels; ++n)
    state_.sr |= when(state_.channels[n].active_compare > state_.active_reload, bit(n + 1));
  if (state_.repetitions_left > 0) {
    --state_.repetitions_left;
  } else {
    update_event(true);
  }
}

void Timer::update_event(bool sets_flag) {
  if (any(state_.cr1, kUpdateDisabled)) return;
  state_.active_prescaler = state_.prescaler;
  state_.active_reload = state_.reload;
  state_.repetitions_left = state_.repetitions;
  for (Channel& channel : state_.channels) channel.active_compare = channel.compare;
  state_.sr |= when(sets_flag, kUpdate);
  if (any(state_.cr1, kOnePulse)) state_.cr1 &= ~kCount;
}

void Timer::match(unsigned channel) {
  state_.sr |= bit(channel + 1);
  bool& reference = state_.channels[channel].reference;
  switch (field(channel_mode(channel), 6, 4)) {
    case SetOnMatch: reference = true; break;
    case ClearOnMatch: reference = false; break;
    case Toggle: reference = !reference; break;
    default: break;
  }
}

void Timer::refresh() {
  const bool counting =
      any(state_.cr1, kCount) && state_.active_reload != 0 && chip_.clocks.feeds(*identity().gate);
  const Word hz = when(counting, chip_.clocks.*model_.kernel_hz);
  if (hz != state_.clock.hz()) {
    state_.clock = Clock(chip_.circuit.now(), hz);
    state_.anchor = 0;
    state_.outputs_fine_at = chip_.circuit.now();
  }
  drive_outputs();
  check_outputs();
  chip_.nvic.set_line(model_.update_irq, any(state_.sr & state_.dier, kUpdate));
  chip_.nvic.set_line(model_.compare_irq, any(state_.sr & state_.dier, kCompares));
  set_alarm();
}

void Timer::drive_outputs() {
  for (unsigned n = 0; n < model_.channels; ++n) {
    Channel& channel = state_.channels[n];
    const Word mode = field(channel_mode(n), 6, 4);
    if (mode == Low || mode == High) channel.reference = mode == High;
    if (mode >= Pwm1) channel.reference = (state_.count < channel.active_compare) == (mode == Pwm1);
    chip_.pins.stage(outputs_[n], output_drive(n, false));
    chip_.pins.stage(complements_[n], output_drive(n, true));
  }
  chip_.pins.settle();
}

Drive Timer::output_drive(unsigned channel, bool complement) const {
  const Word enables = state_.ccer >> (4 * channel);
  if (!any(enables, kOutputOn | kComplementOn)) return Drive::None;
  if (model_.advanced() && !any(state_.bdtr, kMainOutput)) {
    if (!any(state_.bdtr, kDrivenWhenIdle)) return Drive::None;
    return push_pull(any(state_.cr2, bit(2 * channel + (complement ? 9 : 8))));
  }
  const bool inverted = any(enables, complement ? kComplementInverted : kOutputInverted);
  if (!any(enables, complement ? kComplementOn : kOutputOn))
    return any(state_.bdtr, kDrivenWhenOff) ? push_pull(inverted) : Drive::None;
  // Alone, the complementary output follows the reference.
  const bool opposite = complement && any(enables, kOutputOn);
  return push_pull((state_.channels[channel].reference != opposite) != inverted);
}

void Timer::check_outputs() {
  const Time now = chip_.circuit.now();
  const bool blocked = model_.advanced() && !any(state_.bdtr, kMainOutput);
  for (unsigned n = 0; n < model_.channels && state_.clock.running(); ++n) {
    if (!any(state_.ccer >> (4 * n), kOutputOn)) continue;
    if (!chip_.pins.has_wired_candidate(outputs_[n])) continue;
    // Clearing MOE is a fair way to fall silent, so only one that was never set is a mistake.
    const bool never_allowed = blocked && !state_.was_allowed;
    if (!never_allowed && !chip_.pins.misrouted(outputs_[n])) continue;
    if (now - state_.outputs_fine_at < kOutputGrace) return;
    chip_.pins.require(outputs_[n]);
    if (never_allowed) {
      chip_.warn(*this, "moe",
                 fmt::format("{0}'s outputs stay off until MOE is set in {0}->BDTR", name()));
    }
    break;
  }
  state_.was_allowed = state_.was_allowed || !blocked;
  state_.outputs_fine_at = now;
}

void Timer::set_alarm() {
  if (!state_.clock.running()) {
    alarm_.cancel();
    return;
  }
  std::int64_t steps = std::int64_t{top()} + 1 - state_.count;
  for (unsigned n = 0; n < model_.channels; ++n) {
    const Word compare = state_.channels[n].active_compare;
    if (compare > state_.count) steps = std::min<std::int64_t>(steps, compare - state_.count);
  }
  const std::int64_t ticks = steps * (state_.active_prescaler + 1) - state_.prescaler_count;
  const bool beyond_any_run = ticks / state_.clock.hz() > kLongestRun / kSecond;
  alarm_.set_at(beyond_any_run ? kNever : state_.clock.time_of(state_.anchor + ticks));
}

}  // namespace ledcade::stm32
