#include "emu/stm32/timers/timer_outputs.hpp"

#include <fmt/core.h>

namespace ledcade::stm32::timer {
namespace {

// OCxM. From Pwm1 on, each even one is active first, and the next is its opposite.
enum OutputMode : Word {
  Frozen,
  SetOnMatch,
  ClearOnMatch,
  Toggle,
  Low,
  High,
  Pwm1,
  Pwm2,
  Retriggered1,
  Retriggered2,
  Ored = 12,
  Anded,
  Asymmetric1,
  Asymmetric2,
};

}  // namespace

Outputs::Outputs(const Chip& chip, const Model& model, const Registers& registers)
    : chip_(chip),
      model_(model),
      registers_(registers),
      dead_time_over_(chip.circuit.scheduler,
                      [this] { drive_pins(chip_.clocks.*model_.kernel_hz); }) {
  for (unsigned n = 0; n < model.pins(); ++n) {
    outputs_[n] = Pins::find_signal(fmt::format("{}_CH{}", model.identity.name, n + 1));
    complements_[n] = Pins::find_signal(fmt::format("{}_CH{}N", model.identity.name, n + 1));
  }
}

void Outputs::load_settings(bool commutation) {
  const unsigned with_complements = model_.is_tim1() ? 3 : 1;
  for (unsigned n = 0; n < model_.channels; ++n) {
    if (n < with_complements && registers_.has(kCr2, kPreloadsOutputs) && !commutation) continue;
    const bool output = registers_.use(n) == Output;
    const Word setup = when(output, registers_.setup(n));
    state_.modes[n] = field(setup, 6, 4) | when(any(setup, bit(16)), 8);
    if (n < kMostPins) state_.enables[n] = when(output, registers_.enables(n));
    if (state_.modes[n] != Frozen || registers_.enables(n) != 0)
      state_.channels = std::max(state_.channels, n + 1);
    if (!any(setup, bit(7))) continue;
    chip_.circuit.warn(fmt::format("{}.clear", model_.identity.name),
                       fmt::format("{}'s OC{}CE is not modelled, and has no effect here",
                                   model_.identity.name, n + 1));
  }
  if (!model_.advanced() ||
      registers_.has(kBdtr, kMainOutput | kAutomaticOutput | kBreakOn | kSecondBreakOn))
    state_.was_allowed = true;
}

void Outputs::match(unsigned channel) {
  switch (state_.modes[channel]) {
    case SetOnMatch: state_.references |= bit(channel); break;
    case ClearOnMatch: state_.references &= ~bit(channel); break;
    case Toggle: state_.references ^= bit(channel); break;
    default: break;
  }
}

bool Outputs::reference(unsigned channel, Word compare) const {
  const Word mode = state_.modes[channel];
  if (mode < Low) return any(state_.references, bit(channel));
  if (mode < Pwm1) return mode == High;
  const bool down = registers_.has(kCr1, kDown);
  bool below = down ? registers_[kCnt] <= compare : registers_[kCnt] < compare;
  if (mode == Retriggered1 || mode == Retriggered2) {
    below = state_.triggered ? below : !down;
  } else if (state_.triggered && any(registers_.setup(channel), kFast)) {
    below = down;  // as if it had matched
  }
  return below == (mode % 2 == 0);
}

bool Outputs::combined(unsigned channel) const {
  const bool own = any(state_.references, bit(channel));
  const bool partners = any(state_.references, bit(channel ^ 1));
  switch (state_.modes[channel]) {
    case Ored: return own || partners;
    case Anded: return own && partners;
    case Asymmetric1:
    case Asymmetric2:
      return any(state_.references, bit((channel & ~1U) | when(registers_.has(kCr1, kDown), 1)));
    default: return own;
  }
}

Word Outputs::follow(const Compares& compares, Time time) {
  Word references = 0;
  for (unsigned n = 0; n < state_.channels; ++n)
    references |= when(reference(n, compares[n]), bit(n));
  state_.references = references;
  for (unsigned n = 0; n < state_.channels; ++n) {
    if (combined(n) == any(state_.combined, bit(n))) continue;
    state_.combined ^= bit(n);
    if (n < kMostPins) state_.changed_at[n] = time;
  }
  return state_.combined;
}

bool Outputs::stays(unsigned channel, Word compare, Word reload) const {
  const Word mode = state_.modes[channel];
  if (mode == Pwm1 || mode == Pwm2) return (compare == 0 || compare > reload) && !state_.triggered;
  return mode == Frozen || mode == Low || mode == High;
}

Time Outputs::dead_time(Word hz) const {
  const Word code = field(registers_[kBdtr], 7, 0);
  if (code == 0 || hz == 0) return 0;
  Word cycles = code;
  if (code >= 0x80) cycles = (64 + code % 64) * 2;
  if (code >= 0xC0) cycles = (32 + code % 32) * (code >= 0xE0 ? 16 : 8);
  return duration_of(std::int64_t{cycles} * registers_.sampling_divider(), hz);
}

void Outputs::drive_pins(Word hz) {
  constexpr Word kBothOn = kChannelOn | kComplementOn;
  const Time length = dead_time(hz);
  Time next = kNever;
  for (unsigned n = 0; n < std::min(state_.channels, kMostPins); ++n) {
    const Time over = state_.changed_at[n] + length;
    const bool dead = (state_.enables[n] & kBothOn) == kBothOn && over > chip_.circuit.now();
    if (dead) next = std::min(next, over);
    chip_.pins.stage(outputs_[n], output_drive(n, false, dead));
    chip_.pins.stage(complements_[n], output_drive(n, true, dead));
  }
  dead_time_over_.set_at(next);
  chip_.pins.settle();
}

Drive Outputs::output_drive(unsigned channel, bool complement, bool dead) const {
  const Word enables = state_.enables[channel];
  if (!any(enables, kChannelOn | kComplementOn)) return Drive::None;
  if (model_.advanced() && !registers_.has(kBdtr, kMainOutput)) {
    if (!registers_.has(kBdtr, kDrivenWhenIdle)) return Drive::None;
    return push_pull(registers_.has(kCr2, bit(2 * channel + (complement ? 9 : 8))));
  }
  const bool inverted =
      any(registers_.enables(channel), complement ? kComplementInverted : kInverted);
  if (!any(enables, complement ? kComplementOn : kChannelOn))
    return registers_.has(kBdtr, kDrivenWhenOff) ? push_pull(inverted) : Drive::None;
  // Alone, the complementary output follows the reference.
  const bool opposite = complement && any(enables, kChannelOn);
  return push_pull((!dead && any(state_.combined, bit(channel)) != opposite) != inverted);
}

std::optional<Pins::Signal> Outputs::blocked_output() const {
  for (unsigned n = 0; n < model_.pins(); ++n) {
    // HAL turns a channel on even where it only times an interrupt or triggers another block.
    if (state_.modes[n] == Frozen || any(state_.used_inside, bit(n))) continue;
    if (!any(state_.enables[n], kChannelOn) || !chip_.pins.has_wired_candidate(outputs_[n]))
      continue;
    if (lacks_main_output() || chip_.pins.misrouted(outputs_[n])) return outputs_[n];
  }
  return std::nullopt;
}

}  // namespace ledcade::stm32::timer
