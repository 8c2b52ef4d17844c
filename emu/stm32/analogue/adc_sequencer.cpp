#include "emu/stm32/analogue/adc_sequencer.hpp"

#include <utility>

#include "emu/stm32/dma/dma_requests.hpp"

namespace ledcade::stm32::adc {
namespace {

using enum Trigger;

// By EXTSEL and JEXTSEL. The gaps are timers that this chip lacks.
constexpr std::array<Trigger, 16> kRegularTriggers{
    Tim1Ch1, Tim1Ch2, Tim1Ch3,       Tim2Ch2, None, None,    Exti11,   None,
    None,    Tim1Out, Tim1SecondOut, Tim2Out, None, Tim6Out, Tim15Out, None};
constexpr std::array<Trigger, 16> kInjectedTriggers{
    Tim1Out,       Tim1Ch4, Tim2Out, Tim2Ch1, None, None, Exti15,  None,
    Tim1SecondOut, None,    None,    None,    None, None, Tim6Out, Tim15Out};

// CFGR2
constexpr Word kOversamplesRegular = bit(0);
constexpr Word kOversamplesInjected = bit(1);
constexpr Word kTriggerForEachSample = bit(9);
constexpr Word kResumesAfresh = bit(10);

// Each is half a cycle short, and so is a conversion's own time.
constexpr std::array<Word, 8> kSamplingCycles{2, 6, 12, 24, 47, 92, 247, 640};

}  // namespace

Sequencer::Sequencer(const Chip& chip, Registers& registers, const Readings& readings,
                     std::function<void()> changed)
    : chip_(chip),
      registers_(registers),
      readings_(readings),
      alarm_(chip.circuit.scheduler, [this, changed = std::move(changed)] {
        end_step();
        changed();
      }) {}

void Sequencer::start(Word groups) {
  registers_[kCr] |= groups;
  if (any(groups, kStart)) {
    chip_.dma.forget_exhaustion(DmaRequest::Adc1);
    if (trigger_edges(false) == 0) run(false);
  }
  if (any(groups, kStartInjected) && trigger_edges(true) == 0) run(true);
}

void Sequencer::stop(Word groups) {
  if (registers_.has(kCfgr, kInjectsAfterwards) && any(groups, kStart)) groups |= kStartInjected;
  registers_[kCr] &= ~groups;
  if (any(groups, kStart)) state_.regular = {};
  if (any(groups, kStartInjected)) state_.injected = {};
  if (any(groups, state_.injecting ? kStartInjected : kStart)) abandon_conversion();
  go_on();
}

bool Sequencer::take_trigger(Trigger trigger, bool level) {
  bool used = false;
  for (const bool injected : {true, false}) {
    const Word edges = trigger_edges(injected);
    const Trigger chosen = injected ? kInjectedTriggers[field(registers_[kJsqr], 5, 2)]
                                    : kRegularTriggers[field(registers_[kCfgr], 9, 6)];
    if (edges == 0 || trigger != chosen) continue;
    used = true;
    if (any(edges, level ? 1 : 2) && registers_.has(kCr, injected ? kStartInjected : kStart))
      run(injected);
  }
  return used;
}

void Sequencer::set_powered(bool powered) {
  state_.powered = powered;
  go_on();
}

void Sequencer::clocks_changed() {
  if (registers_.clock_hz(chip_.clocks) == 0) abandon_conversion();
  go_on();
}

void Sequencer::note_sampled() {
  if (state_.sampled_at > chip_.circuit.now()) return;
  registers_[kIsr] |= kSampled;
  state_.sampled_at = kNever;
}

// 1 for rises, 2 for falls, or both; 0 if firmware starts it.
Word Sequencer::trigger_edges(bool injected) const {
  return injected ? field(registers_[kJsqr], 7, 6) : field(registers_[kCfgr], 11, 10);
}

// SQR1 has the sequence's length where its first channel would be.
Word Sequencer::channel() const {
  if (state_.injecting) return registers_[kJsqr] >> (8 + 6 * state_.injected.rank) & 0x1F;
  const Word place = state_.regular.rank + 1;
  return registers_[kSqr1 + place / 5 * 4] >> place % 5 * 6 & 0x1F;
}

Time Sequencer::time_of(Word cycles) const {
  const Word hz = registers_.clock_hz(chip_.clocks);
  return hz == 0 ? kLongestRun : duration_of(cycles, hz);
}

// A trigger for a group that is under way is lost.
void Sequencer::run(bool injected) {
  Group& group = injected ? state_.injected : state_.regular;
  if (std::exchange(group.running, true)) return;
  group.since_trigger = 0;
  if (injected) {
    abandon_conversion();  // a regular one, which is made again afterwards
    if (registers_.has(kCfgr2, kResumesAfresh | kOversamplesInjected))
      state_.regular.samples = state_.regular.sum = 0;
  }
  go_on();
}

void Sequencer::abandon_conversion() {
  note_sampled();
  state_.sampled_at = kNever;
  state_.step = Step::None;
  alarm_.cancel();
}

void Sequencer::go_on() {
  if (state_.step != Step::None || !state_.powered || registers_.clock_hz(chip_.clocks) == 0)
    return;
  const bool automatic = registers_.has(kCfgr, kInjectsAfterwards);
  const bool waits = registers_.has(kCfgr, kWaitsForRead);
  const bool regular_unread = waits && registers_.has(kIsr, kConverted);
  const bool injected_unread = waits && registers_.has(kIsr, kInjectedDone);
  state_.injecting = state_.injected.running;
  if (state_.injecting
          ? (automatic ? regular_unread : injected_unread)
          : !state_.regular.running || regular_unread || (automatic && injected_unread)) {
    return;
  }
  const Word number = std::min<Word>(channel(), 18);
  const Word sampling =
      kSamplingCycles[registers_[kSmpr1 + number / 10 * 4] >> number % 10 * 3 & 7];
  const bool tells = !state_.injecting && registers_.has(kIer, kSampled);
  if (!state_.injecting) state_.sampled_at = chip_.circuit.now() + time_of(sampling);
  state_.step = tells ? Step::Sampling : Step::Conversion;
  alarm_.set_after(time_of(sampling + when(!tells, 13 - registers_.dropped_bits())));
}

void Sequencer::end_step() {
  note_sampled();
  if (std::exchange(state_.step, Step::None) == Step::Sampling) {
    state_.step = Step::Conversion;
    alarm_.set_after(time_of(13 - registers_.dropped_bits()));
  } else if (state_.injecting) {
    end_injected();
  } else if (registers_.has(kCfgr, kDma) && !registers_.has(kCfgr, kCircularDma) &&
             chip_.dma.exhausted(DmaRequest::Adc1)) {
    stop(kStart);
  } else {
    end_regular();
  }
  go_on();
}

// Nothing until the oversampler has all its samples.
std::optional<Word> Sequencer::take_result(Group& group) {
  const Word number = channel();
  Word result = readings_.convert(number);
  Word watched = result << registers_.dropped_bits();
  if (registers_.has(kCfgr2, state_.injecting ? kOversamplesInjected : kOversamplesRegular)) {
    group.sum += result;
    if (++group.samples < 2U << field(registers_[kCfgr2], 4, 2)) return std::nullopt;
    const Word shift = field(registers_[kCfgr2], 8, 5);
    result = (group.sum + bit(shift) / 2) >> shift & bits(15, 0);
    watched = result >> 4;
    group.samples = group.sum = 0;
  } else {
    result = readings_.as_stored(number, result);
  }
  registers_[kIsr] |= readings_.watchdog_flags(number, watched, state_.injecting);
  return result;
}

void Sequencer::end_regular() {
  Group& group = state_.regular;
  const Word cfgr = registers_[kCfgr];
  const bool singly =
      registers_.has(kCfgr2, kOversamplesRegular) && registers_.has(kCfgr2, kTriggerForEachSample);
  bool last = false;
  bool pauses = singly;
  if (const std::optional<Word> result = take_result(group)) {
    registers_[kIsr] |= when(registers_.has(kIsr, kConverted), kOverrun);
    if (!registers_.has(kIsr, kOverrun) || any(cfgr, kOverwrite)) registers_[kDr] = *result;
    last = group.rank >= field(registers_[kSqr1], 3, 0);
    registers_[kIsr] |= kConverted | when(last, kSequenceDone);
    group.rank = last ? 0 : group.rank + 1;
    pauses = singly || (last && !any(cfgr, kContinuous)) ||
             (any(cfgr, kDiscontinuous) && ++group.since_trigger > field(cfgr, 19, 17));
  }
  group.running = !pauses;
  if (last && any(cfgr, kInjectsAfterwards)) {
    state_.injected.running = true;
  } else if (pauses && trigger_edges(false) == 0) {
    registers_[kCr] &= ~kStart;
  }
}

void Sequencer::end_injected() {
  Group& group = state_.injected;
  const std::optional<Word> result = take_result(group);
  if (!result) return;
  const bool last = group.rank >= field(registers_[kJsqr], 1, 0);
  registers_[kJdr1 + 4 * group.rank] = *result;
  registers_[kIsr] |= kInjectedConverted | when(last, kInjectedDone);
  group.rank = last ? 0 : group.rank + 1;
  group.running = !last && !registers_.has(kCfgr, kInjectedSingly);
  if (group.running) return;
  if (trigger_edges(true) == 0) registers_[kCr] &= ~kStartInjected;
  if (!state_.regular.running && trigger_edges(false) == 0) registers_[kCr] &= ~kStart;
}

}  // namespace ledcade::stm32::adc
