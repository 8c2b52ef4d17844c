#include "emu/stm32/timers/timer_core.hpp"

namespace ledcade::stm32::timer {
namespace {

constexpr Time kPinCheckInterval = kMillisecond;

constexpr Word flag_of(unsigned channel) {
  return bit(channel < kMostPins ? channel + 1 : channel + 12);
}

}  // namespace

Core::Core(const Chip& chip, const Model& model, Registers& registers, Triggers& triggers)
    : chip_(chip),
      model_(model),
      registers_(registers),
      triggers_(triggers),
      alarm_(chip.circuit.scheduler, [this] { wake(); }),
      inputs_(chip, model, registers, [this] { wake(); }),
      outputs_(chip, model, registers) {
  if (model.internal_triggers[0] == Trigger::None) return;
  triggers.listen(
      [this](Trigger trigger, bool level) { return inputs_.take_trigger(trigger, level); });
}

void Core::reset() {
  state_ = {
      .clock = {}, .references = state_.references, .trigger_outputs = state_.trigger_outputs};
  outputs_.reset();
  refresh(true);
}

void Core::copy_state(StateCopier& copier) {
  copier.copy(state_);
  inputs_.copy_state(copier);
  outputs_.copy_state(copier);
}

void Core::catch_up() {
  while (const std::optional<Inputs::Edge> edge = inputs_.next()) {
    advance_to(edge->time);
    take_edge(*edge);
    follow_count(edge->time);
  }
  advance_to(chip_.circuit.now());
}

void Core::refresh(bool new_settings) {
  if (new_settings) {
    inputs_.configure(hz());
    outputs_.load_settings(false);
    for (unsigned n = 0; n < model_.pins(); ++n) {
      if (!any(registers_.enables(n), kChannelOn)) state_.edges_since_capture[n] = 0;
    }
  }
  if (!registers_.has(kCr1, kReloadPreload)) state_.reload = registers_[kArr];
  for (unsigned n = 0; n < model_.channels; ++n) {
    if (!any(registers_.setup(n), kComparePreload)) state_.compares[n] = registers_.compare(n);
  }
  follow_count(chip_.circuit.now());
  if (new_settings) check_pins();
  show_state();
}

void Core::wake() {
  catch_up();
  show_state();
}

void Core::show_state() {
  if (inputs_.any_in_use()) hold_breaks();
  outputs_.drive_pins(hz());
  if (chip_.circuit.now() - state_.pins_checked_at >= kPinCheckInterval) check_pins();
  request_interrupts();
  set_alarm();
}

void Core::generate(Word events) {
  for (unsigned n = 0; n < model_.pins(); ++n) {
    if (!any(events, flag_of(n))) continue;
    if (registers_.use(n) == Output) {
      raise(flag_of(n));
    } else {
      capture(n);
    }
  }
  raise(events & ~(kUpdate | kCompares));
  if (any(events, kCommutation)) outputs_.load_settings(true);
  if (any(events, kBreak | kSecondBreak)) registers_[kBdtr] &= ~kMainOutput;
  if (any(events, kUpdate)) restart();
}

Word Core::count() const {
  const std::int64_t steps = ticks_since_count(chip_.circuit.now()) / (state_.prescaler + 1);
  const std::int64_t count = registers_[kCnt] + (down() ? -steps : steps);
  return static_cast<Word>(state_.uneventful ? count % (std::int64_t{state_.reload} + 1) : count) &
         model_.largest_count();
}

Time Core::count_steady_until() const {
  if (!state_.clock.running()) return kNever;
  const std::int64_t period = state_.prescaler + 1;
  const std::int64_t next = (ticks_since_count(chip_.circuit.now()) / period + 1) * period;
  return state_.clock.time_of(state_.anchor + next - state_.prescaler_count);
}

Word Core::hz() const {
  return when(chip_.clocks.feeds(*model_.identity.gate), chip_.clocks.*model_.kernel_hz);
}

bool Core::enabled() const {
  return registers_.has(kCr1, kCount) && (registers_.slave_mode() != Gated || trigger_level());
}

std::int64_t Core::ticks_since_count(Time time) const {
  if (!state_.clock.running()) return state_.prescaler_count;
  return state_.prescaler_count +
         std::max<std::int64_t>(state_.clock.ticks_by(time) - state_.anchor, 0);
}

// A counter that is already past ARR runs on until it wraps.
std::int64_t Core::steps_to_end() const {
  const std::int64_t count = registers_[kCnt];
  const std::int64_t top = count <= state_.reload ? state_.reload : model_.largest_count();
  const std::int64_t steps = down() ? count : top - count;
  return registers_.has(kCr1, kCentred) ? std::max<std::int64_t>(steps, 1) : steps + 1;
}

std::int64_t Core::steps_to_event() const {
  std::int64_t steps = steps_to_end();
  for (unsigned n = 0; n < model_.channels; ++n) {
    const std::int64_t ahead =
        (std::int64_t{state_.compares[n]} - registers_[kCnt]) * (down() ? -1 : 1);
    if (ahead > 0 && registers_.use(n) == Output) steps = std::min(steps, ahead);
  }
  return steps;
}

void Core::advance_to(Time time) {
  if (state_.uneventful) {
    const std::int64_t round =
        (std::int64_t{state_.prescaler} + 1) * (std::int64_t{state_.reload} + 1);
    state_.anchor += (ticks_since_count(time) - state_.prescaler_count) / round * round;
  }
  while (state_.clock.running()) {
    const std::int64_t period = state_.prescaler + 1;
    const std::int64_t ticks = ticks_since_count(time);
    const std::int64_t steps = ticks < period ? 0 : std::min(ticks / period, steps_to_event());
    if (steps == 0) {
      state_.anchor += ticks - state_.prescaler_count;
      state_.prescaler_count = static_cast<Word>(ticks);
      return;
    }
    state_.anchor += steps * period - std::exchange(state_.prescaler_count, 0);
    step(steps);
    follow_count(state_.clock.time_of(state_.anchor));
  }
}

// No further than the next event.
void Core::step(std::int64_t steps) {
  // Centred, a match sets its flag while counting down, up or either way.
  const bool flags = !registers_.has(kCr1, kCentred) || registers_.has(kCr1, bit(down() ? 5 : 6));
  if (steps < steps_to_end()) {
    registers_[kCnt] += static_cast<Word>(down() ? -steps : steps);
  } else {
    end_period();
  }
  for (unsigned n = 0; n < model_.channels; ++n) {
    if (registers_[kCnt] != state_.compares[n] || registers_.use(n) != Output) continue;
    if (flags) raise(flag_of(n));
    outputs_.match(n);
  }
}

void Core::end_period() {
  const bool centred = registers_.has(kCr1, kCentred);
  // A compare value that the counter never reaches raises its flag here, and moves no output.
  for (unsigned n = 0; n < model_.channels && !(centred && down()); ++n) {
    if (state_.compares[n] > state_.reload && registers_.use(n) == Output) raise(flag_of(n));
  }
  if (state_.repetitions_left > 0) {
    --state_.repetitions_left;
  } else {
    update_event(true);
  }
  registers_[kCr1] ^= when(centred, kDown);
  registers_[kCnt] = when(down(), state_.reload);
}

void Core::restart() {
  state_.prescaler_count = 0;
  update_event(!registers_.has(kCr1, kOnlyOverflowFlags));
  if (registers_.has(kCr1, kCentred)) registers_[kCr1] &= ~kDown;
  registers_[kCnt] = when(down() && !registers_.decodes_quadrature(), state_.reload);
  pulse_trigger_outputs(OnReset);
}

void Core::update_event(bool sets_flag) {
  if (registers_.has(kCr1, kUpdateDisabled)) return;
  state_.prescaler = registers_[kPsc];
  state_.reload = registers_[kArr];
  state_.repetitions_left = registers_[kRcr];
  for (unsigned n = 0; n < model_.channels; ++n) state_.compares[n] = registers_.compare(n);
  if (sets_flag) raise(kUpdate);
  if (registers_.has(kCr1, kOnePulse)) registers_[kCr1] &= ~kCount;
  if (registers_.has(kBdtr, kAutomaticOutput)) registers_[kBdtr] |= kMainOutput;
  outputs_.end_period();
  pulse_trigger_outputs(OnUpdate);
}

void Core::raise(Word flags) {
  registers_[kSr] |= flags;
  if (any(flags, flag_of(0))) pulse_trigger_outputs(OnFirstCompare);
  if (registers_.has(kCr2, kDmaAtUpdate))
    flags = (flags & ~kCompares) | when(any(flags, kUpdate), kCompares);
  const DmaRequests::Mask requests = flags & registers_[kDier] >> 8 & model_.dma_events;
  if (requests != 0) chip_.dma.post(requests * DmaRequests::mask(model_.update_request));
}

// After anything that may have moved, started or stopped the counter at that time.
void Core::follow_count(Time time) {
  const bool external = registers_.decodes_quadrature() || registers_.slave_mode() == Clocked ||
                        registers_.has(kSmcr, kEtrClocks);
  const Word rate = when(enabled() && !external && state_.reload != 0, hz());
  if (rate != state_.clock.hz()) {
    state_.clock = Clock(time, rate);
    state_.anchor = 0;
    state_.pins_fine_at = time;
  }
  set_trigger_outputs(outputs_.follow(state_.compares, time));
}

// Whether each period from now on leaves everything as it is, as when a timer only tells the time.
bool Core::is_uneventful() const {
  if (registers_.has(kCr1, kOnePulse | kDown | kCentred) || registers_.has(kDier, bits(14, 8)) ||
      !registers_.has(kSr, kUpdate) || inputs_.any_in_use()) {
    return false;
  }
  for (unsigned n = 0; n < model_.channels; ++n) {
    if (registers_.use(n) != Output) continue;
    if (!outputs_.stays(n, state_.compares[n], state_.reload) || !registers_.has(kSr, flag_of(n)) ||
        registers_.compare(n) != state_.compares[n]) {
      return false;
    }
  }
  const auto pulses = [](Word mode) { return mode == OnUpdate || mode == OnFirstCompare; };
  return !pulses(field(registers_[kCr2], 6, 4)) && !pulses(field(registers_[kCr2], 23, 20)) &&
         registers_[kPsc] == state_.prescaler && registers_[kArr] == state_.reload &&
         registers_[kCnt] <= state_.reload && registers_[kRcr] == 0 &&
         state_.repetitions_left == 0 && !registers_.has(kBdtr, kAutomaticOutput) &&
         state_.pins_fine_at == state_.pins_checked_at;
}

void Core::set_alarm() {
  state_.uneventful = state_.clock.running() && is_uneventful();
  if (!state_.clock.running() || state_.uneventful) return alarm_.cancel();
  const std::int64_t ticks = steps_to_event() * (state_.prescaler + 1) - state_.prescaler_count;
  const bool beyond_any_run = ticks / state_.clock.hz() > kLongestRun / kSecond;
  alarm_.set_at(beyond_any_run ? kNever : state_.clock.time_of(state_.anchor + ticks));
}

}  // namespace ledcade::stm32::timer
