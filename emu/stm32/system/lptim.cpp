#include "emu/stm32/system/lptim.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kIsr = 0x00;
constexpr Word kIcr = 0x04;
constexpr Word kIer = 0x08;
constexpr Word kCfgr = 0x0C;
constexpr Word kCr = 0x10;
constexpr Word kCmp = 0x14;
constexpr Word kArr = 0x18;
constexpr Word kCnt = 0x1C;
constexpr Word kOr = 0x20;
constexpr std::array kRegisters{
    Register{kIsr, "ISR"},   Register{kIcr, "ICR"}, Register{kIer, "IER"},
    Register{kCfgr, "CFGR"}, Register{kCr, "CR"},   Register{kCmp, "CMP"},
    Register{kArr, "ARR"},   Register{kCnt, "CNT"}, Register{kOr, "OR", bits(1, 0)}};

constexpr Word kMatches = LptimCounter::kCompareMatch | LptimCounter::kReloadMatch;
constexpr Word kTriggered = bit(2);
constexpr Word kCompareTaken = bit(3);  // ARR's is the next
constexpr Word kTurnedUp = bit(5);
constexpr Word kTurnedDown = bit(6);

constexpr Word kOutsideClock = bit(0);
constexpr Word kTriggerEdges = bits(18, 17);
constexpr Word kTimeout = bit(19);
constexpr Word kSetOnce = bit(20);
constexpr Word kInverted = bit(21);
constexpr Word kPreload = bit(22);
constexpr Word kCountsInput = bit(23);
constexpr Word kEncoder = bit(24);
constexpr Word kWritableInCfgr = 0x01FE'EEDF;

constexpr Word kEnable = bit(0);
constexpr Word kStartOnce = bit(1);
constexpr Word kStartContinuous = bit(2);

constexpr std::int64_t kCyclesToTakeValue = 3;
constexpr std::int64_t kEdgesLost = 5;

constexpr Lock kEnabled{"ENABLE is set", "first clear ENABLE in CR"};
constexpr Lock kDisabled{"ENABLE is clear", "first set ENABLE in CR"};

}  // namespace

const std::array<Lptim::Model, 2> Lptim::kTimers{{
    {{"LPTIM1", 0x4000'7C00, ClockGate{Gates::Apb1First, 31}}, &ClockTree::lptim1, {65}, 32, true},
    {{"LPTIM2", 0x4000'9400, ClockGate{Gates::Apb1Second, 5}}, &ClockTree::lptim2, {66}, 33, false},
}};

Lptim::Lptim(const Chip& chip, const Model& model, Exti& exti)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      exti_(exti),
      output_(signal("OUT")),
      alarm_(chip.circuit.scheduler, [this] { clocks_changed(); }),
      inputs_(chip, {{signal("IN1")}, {signal("IN2")}, {signal("ETR")}},
              [this] { clocks_changed(); }) {}

Pins::Signal Lptim::signal(std::string_view suffix) const {
  return Pins::find_signal(fmt::format("{}_{}", name(), suffix));
}

void Lptim::reset() {
  state_ = {};
  watch_inputs();
  clocks_changed();
}

void Lptim::clocks_changed() {
  catch_up();
  state_.kernel.set_rate(chip_.circuit.now(), when(chip_.clocks.feeds(*identity().gate),
                                                   chip_.clocks.*model_.kernel_hz));
  update();
}

void Lptim::copy_state(StateCopier& copier) {
  copier.copy(state_);
  inputs_.copy_state(copier);
}

bool Lptim::counts_edges() const {
  return any(state_.cfgr, kOutsideClock | kCountsInput) || decodes();
}

bool Lptim::decodes() const {
  return model_.has_encoder && any(state_.cfgr, kEncoder);
}

std::int64_t Lptim::cycles_uncounted() const {
  return counts_edges() ? 0 : cycle() - state_.counted_at;
}

Time Lptim::time_after_steps(Word steps) const {
  if (!state_.counter.counting || counts_edges()) return kNever;
  const std::int64_t made = (state_.prescaled + cycles_uncounted()) >> prescaler_shift();
  return state_.kernel.time_of(state_.counted_at - state_.prescaled +
                               ((made + steps) << prescaler_shift()));
}

Word Lptim::peek(Word offset) const {
  switch (offset) {
    case kIsr: return state_.flags;
    case kIer: return state_.ier;
    case kCfgr: return state_.cfgr;
    case kCr: return when(state_.enabled, kEnable);
    case kCmp: return state_.counter.written.compare;
    case kArr: return state_.counter.written.reload;
    case kCnt: {
      LptimCounter counter = state_.counter;
      counter.advance((state_.prescaled + cycles_uncounted()) >> prescaler_shift());
      return counter.count;
    }
    case kOr: return state_.options;
    default: return 0;
  }
}

Time Lptim::steady_until(Word offset) const {
  return offset == kCnt ? time_after_steps(1) : kNever;
}

bool Lptim::settled(Word /*offset*/) const {
  return !state_.enabled;
}

void Lptim::write(Word offset, Word value, Word /*size*/) {
  catch_up();
  RegisterWrite write(chip_, *this, offset, value);
  if (state_.enabled && (offset == kIer || offset == kCfgr)) write.forbid(kEnabled);
  switch (offset) {
    case kIcr:
      state_.flags &= ~value;
      state_.requests &= ~value;
      break;
    case kIer: state_.ier = value & bits(6, 0); break;
    case kCfgr:
      state_.cfgr = value & kWritableInCfgr;
      state_.prescaled = 0;
      break;
    case kCr: write_cr(value); break;
    case kCmp:
    case kArr: write_limit(write); break;
    case kOr: state_.options = value & bits(1, 0); break;
    default: break;
  }
  watch_inputs();
  update();
}

void Lptim::write_cr(Word value) {
  const bool was_enabled = std::exchange(state_.enabled, any(value, kEnable));
  const bool starts = any(value, kStartOnce | kStartContinuous);
  if (starts && !was_enabled) {
    chip_.warn(*this, "start",
               fmt::format("{0} is started before it is enabled, which does nothing; set ENABLE in "
                           "{0}->CR first, in a write of its own",
                           name()));
  }
  if (!state_.enabled) {
    state_.counter = {.written = state_.counter.written, .active = state_.counter.written};
    state_.started = state_.down = false;
    state_.taken_at = {};
  } else if (starts && was_enabled) {
    start(any(value, kStartOnce));
  }
}

void Lptim::start(bool one_shot) {
  state_.counter.one_shot = one_shot;
  if (state_.counter.counting) return;
  const bool triggered = any(state_.cfgr, kTriggerEdges);
  const bool first = !std::exchange(state_.started, true);
  state_.prescaled = first && any(state_.cfgr, kOutsideClock) ? -kEdgesLost : 0;
  state_.counter.counting = !triggered;
  if (counts_edges()) chip_.pins.require(signal("IN1"));
  if (triggered && field(state_.cfgr, 15, 13) != 0) {
    chip_.warn(
        *this, "trigger",
        fmt::format("of {}'s triggers only its ETR pin is modelled, so it does not start", name()));
  } else if (triggered) {
    chip_.pins.require(signal("ETR"));
  }
}

void Lptim::write_limit(RegisterWrite& write) {
  if (!state_.enabled) {
    write.protect(kDisabled);
    return;
  }
  const bool reload = write.offset() == kArr;
  std::int64_t& taken_at = state_.taken_at[reload ? 1 : 0];
  if (taken_at != 0) {
    write.forbid({"its last value is still on its way",
                  reload ? "first wait for ARROK in ISR" : "first wait for CMPOK in ISR"});
  }
  taken_at = cycle() + kCyclesToTakeValue;
  LptimCounter& counter = state_.counter;
  (reload ? counter.written.reload : counter.written.compare) = write.fitted(16);
  if (!counter.counting || !any(state_.cfgr, kPreload)) counter.active = counter.written;
  if (chip_.clocks.*model_.kernel_hz != 0) return;
  chip_.warn(*this, "no-clock",
             fmt::format("{0} has no clock, so it neither counts nor sets ARROK; start the "
                         "oscillator that {0}SEL in RCC->CCIPR chooses, and wait until it is ready",
                         name()));
}

void Lptim::catch_up() {
  count_cycles(cycles_uncounted());
  state_.counted_at = cycle();
  for (unsigned n = 0; n < state_.taken_at.size(); ++n) {
    if (state_.taken_at[n] == 0 || state_.taken_at[n] > state_.counted_at) continue;
    state_.taken_at[n] = 0;
    raise(kCompareTaken << n);
  }
  take_inputs();
}

void Lptim::count_cycles(std::int64_t cycles) {
  if (!state_.counter.counting) return;
  state_.prescaled += cycles;
  if (state_.prescaled <= 0) return;
  raise(state_.counter.advance(state_.prescaled >> prescaler_shift()));
  state_.prescaled &= bit(prescaler_shift()) - 1;
}

void Lptim::take_inputs() {
  while (const std::optional<InputWatch::Change> change = inputs_.next()) {
    pass_filters(change->time);
    state_.raw_levels ^= change->inputs;
    for (unsigned input = In1; input <= Trigger; ++input) {
      if (any(change->inputs, bit(input))) state_.changed_at[input] = change->time;
    }
  }
  pass_filters(chip_.circuit.now());
}

Time Lptim::filter_time(unsigned input) const {
  const Word code = input == Trigger ? field(state_.cfgr, 7, 6) : field(state_.cfgr, 4, 3);
  const Word hz = chip_.clocks.*model_.kernel_hz;
  return code == 0 || hz == 0 ? 0 : duration_of(bit(code), hz);
}

void Lptim::pass_filters(Time until) {
  for (unsigned input = In1; input <= Trigger; ++input) {
    if (!any(state_.raw_levels ^ state_.levels, bit(input)) ||
        state_.changed_at[input] + filter_time(input) > until)
      continue;
    state_.levels ^= bit(input);
    take_edge(input, any(state_.levels, bit(input)));
  }
}

void Lptim::take_edge(unsigned input, bool rose) {
  const bool clocked = any(state_.cfgr, kOutsideClock) ? chip_.clocks.feeds(*identity().gate)
                                                       : state_.kernel.running();
  if (!clocked) return;
  if (input == Trigger) {
    if (any(state_.cfgr, rose ? bit(17) : bit(18))) take_trigger();
    return;
  }
  // CKPOL: rising, falling or both.
  if (field(state_.cfgr, 2, 1) == (rose ? 1 : 0) || !state_.counter.counting) return;
  if (!decodes()) {
    count_cycles(1);
    return;
  }
  const bool equal = any(state_.levels, bit(In1)) == any(state_.levels, bit(In2));
  const bool down = equal == (input == In1);
  if (std::exchange(state_.down, down) != down) raise(down ? kTurnedDown : kTurnedUp);
  raise(down ? state_.counter.step_down() : state_.counter.advance(1));
}

void Lptim::take_trigger() {
  LptimCounter& counter = state_.counter;
  const bool spent = counter.one_shot && counter.has_passed && any(state_.cfgr, kSetOnce);
  if (!state_.started || (counter.counting ? !any(state_.cfgr, kTimeout) : spent)) return;
  counter.count = 0;
  counter.counting = true;
  state_.prescaled = std::min<std::int64_t>(state_.prescaled, 0);
  raise(kTriggered);
}

// Enabling a flag's interrupt later does not raise it.
void Lptim::raise(Word flags) {
  state_.flags |= flags;
  state_.requests |= flags & state_.ier;
}

void Lptim::watch_inputs() {
  const bool triggered = any(state_.cfgr, kTriggerEdges) && field(state_.cfgr, 15, 13) == 0;
  const Word wanted =
      when(state_.enabled, when(counts_edges(), bit(In1)) | when(decodes(), bit(In2)) |
                               when(triggered, bit(Trigger)));
  if (wanted == inputs_.watched()) return;
  inputs_.watch(wanted);
  state_.levels = state_.raw_levels = inputs_.levels() & wanted;
}

// The counter needs an alarm only for what can be seen: a flag that is clear, or a wired output.
void Lptim::update() {
  const LptimCounter& counter = state_.counter;
  const bool requesting = any(state_.requests, state_.ier);
  chip_.nvic.set_line(model_.irq, requesting);
  if (std::exchange(state_.requesting, requesting) != requesting)
    exti_.take_inner_edge(model_.exti_line, requesting);
  const bool active = any(state_.cfgr, kSetOnce) ? counter.has_passed : counter.pulsing();
  chip_.pins.drive(output_, push_pull(active != any(state_.cfgr, kInverted)));

  const Word possible =
      counter.written.compare > counter.written.reload ? LptimCounter::kReloadMatch : kMatches;
  const bool seen = any(~state_.flags | (state_.ier & ~state_.requests), possible) ||
                    chip_.pins.has_wired_candidate(output_);
  Time next = seen ? time_after_steps(counter.steps_to_event()) : kNever;
  for (const std::int64_t taken_at : state_.taken_at) {
    if (taken_at != 0) next = std::min(next, state_.kernel.time_of(taken_at));
  }
  for (unsigned input = In1; input <= Trigger; ++input) {
    if (any(state_.raw_levels ^ state_.levels, bit(input)))
      next = std::min(next, state_.changed_at[input] + filter_time(input));
  }
  alarm_.set_at(next);
}

}  // namespace ledcade::stm32
