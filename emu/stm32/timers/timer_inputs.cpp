#include "emu/stm32/timers/timer_inputs.hpp"

#include <fmt/core.h>

#include <bit>

namespace ledcade::stm32::timer {
namespace {

std::vector<InputWatch::Input> signals_of(const Model& model) {
  std::vector<InputWatch::Input> signals;
  for (const char* name :
       {"CH1", "CH2", "CH3", "CH4", "ETR", "BKIN", "BKIN2", "ITR0", "ITR1", "ITR2", "ITR3"})
    signals.push_back({Pins::find_signal(fmt::format("{}_{}", model.identity.name, name))});
  return signals;
}

}  // namespace

Inputs::Inputs(const Chip& chip, const Model& model, const Registers& registers,
               const std::function<void()>& wake)
    : chip_(chip),
      model_(model),
      registers_(registers),
      signals_(signals_of(model)),
      watch_(chip, signals_, wake),
      settled_(chip.circuit.scheduler, wake) {}

void Inputs::configure(Word hz) {
  state_.hz = hz;
  const Word before = watch_.watched();
  watch_.watch(when(hz != 0, inputs_in_use()));
  if (!any_in_use()) return settled_.cancel();
  connect_clocks();
  // New settings make no edges.
  const Word raw = raw_levels();
  const Word fresh = (watch_.watched() ^ before) | (raw ^ state_.raw);
  state_.raw = raw;
  state_.filtered = ((state_.filtered & ~fresh) | (raw & fresh)) & watch_.watched();
}

bool Inputs::take_trigger(Trigger trigger, bool level) {
  for (unsigned n = 0; n < model_.internal_triggers.size(); ++n) {
    if (model_.internal_triggers[n] != trigger) continue;
    watch_.put(kFirstInternalInput + n, level);
    return any(watch_.watched(), bit(kFirstInternalInput + n));
  }
  return false;
}

std::optional<Pins::Signal> Inputs::misrouted() const {
  for (Word left = watch_.watched_pins(); left != 0; left &= left - 1) {
    const Pins::Signal signal = signals_[std::countr_zero(left)].signal;
    if (chip_.pins.has_wired_candidate(signal) && chip_.pins.misrouted(signal)) return signal;
  }
  return std::nullopt;
}

Word Inputs::inputs_in_use() const {
  const Word trigger = bit(input_of_trigger(registers_.trigger_source()));
  Word used =
      when(registers_.slave_mode() >= Reset || registers_.has(kCr2, kTriggerCommutes), trigger) |
      when(registers_.decodes_quadrature(), bits(1, 0)) |
      when(registers_.has(kSmcr, kEtrClocks), bit(kEtrInput)) |
      when(registers_.has(kBdtr, kBreakOn) && registers_.has(kOr2, 1), bit(kBreakInput)) |
      when(registers_.has(kBdtr, kSecondBreakOn) && registers_.has(kOr3, 1),
           bit(kSecondBreakInput));
  for (unsigned n = 0; n < model_.pins(); ++n) {
    const std::array<Word, 4> sources{0, bit(n), bit(n ^ 1), trigger};
    used |= when(any(registers_.enables(n), kChannelOn), sources[registers_.use(n)]);
  }
  return used | when(any(used, 1) && registers_.has(kCr2, kXorInputs), bits(2, 1));
}

// OR1 gives some inputs a clock in place of their pin.
void Inputs::connect_clocks() {
  const ClockTree& clocks = chip_.clocks;
  const auto connect = [&](unsigned input, bool inside, Word hz) {
    watch_.connect(input, inside ? std::optional(hz) : std::nullopt);
  };
  if (model_.is_tim2()) connect(kEtrInput, registers_.has(kOr1, bit(1)), clocks.lse);
  if (model_.is_tim15()) connect(0, registers_.has(kOr1, bit(0)), clocks.lse);
  if (!model_.is_tim16()) return;
  constexpr Word kRtcWakeUp = 3;
  const Word choice = registers_[kOr1];
  const std::array<Word, 8> sources{0,          clocks.lsi,      clocks.lse, 0,
                                    clocks.msi, clocks.hse / 32, clocks.mco, 0};
  connect(0, choice != 0, sources[choice]);
  if (choice == kRtcWakeUp)
    chip_.circuit.warn("TIM16.rtc", "TIM16->OR1: the RTC's wake-up as an input is not modelled");
}

Word Inputs::raw_levels() const {
  Word levels = watch_.levels() ^ when(registers_.has(kSmcr, kEtrInverted), bit(kEtrInput));
  if (registers_.has(kCr2, kXorInputs)) levels ^= (levels >> 1 ^ levels >> 2) & 1;
  if (const Word halvings = field(registers_[kSmcr], 13, 12); halvings != 0)
    levels =
        (levels & ~bit(kEtrInput)) | when(any(state_.etr_edges, bit(halvings - 1)), bit(kEtrInput));
  return levels & watch_.watched();
}

// How long a level must last to pass.
Time Inputs::filter_delay(unsigned input) const {
  constexpr std::array<Word, 16> kCycles{0,  2,  4,  8,  12,  16,  24,  32,
                                         48, 64, 80, 96, 128, 160, 192, 256};
  Word code = 0;
  if (input < kMostPins) code = field(registers_.setup(input), 7, 4);
  if (input == kEtrInput) code = field(registers_[kSmcr], 11, 8);
  if (input == kBreakInput) code = field(registers_[kBdtr], 19, 16);
  if (input == kSecondBreakInput) code = field(registers_[kBdtr], 23, 20);
  if (code == 0) return 0;
  return duration_of(std::int64_t{kCycles[code]} * (code < 4 ? 1 : registers_.sampling_divider()),
                     state_.hz);
}

std::optional<Inputs::Edge> Inputs::filter() {
  for (;; take_change(*std::exchange(state_.held, std::nullopt))) {
    if (!state_.held) state_.held = watch_.next();
    Edge first{kNever, 0, false};
    for (Word left = state_.raw ^ state_.filtered; left != 0; left &= left - 1) {
      const auto input = static_cast<unsigned>(std::countr_zero(left));
      if (state_.due[input] < first.time) first = {state_.due[input], input, !level(input)};
    }
    if (first.time <= (state_.held ? state_.held->time : chip_.circuit.now())) {
      state_.filtered ^= bit(first.input);
      return first;
    }
    if (state_.held) continue;
    settled_.set_at(first.time);
    return std::nullopt;
  }
}

void Inputs::take_change(const InputWatch::Change& change) {
  const bool etr_active =
      any(watch_.levels(), bit(kEtrInput)) != registers_.has(kSmcr, kEtrInverted);
  if (any(change.inputs, bit(kEtrInput)) && etr_active) ++state_.etr_edges;
  const Word raw = raw_levels();
  for (Word left = raw ^ std::exchange(state_.raw, raw); left != 0; left &= left - 1) {
    const auto input = static_cast<unsigned>(std::countr_zero(left));
    state_.due[input] = change.time + filter_delay(input);
  }
}

}  // namespace ledcade::stm32::timer
