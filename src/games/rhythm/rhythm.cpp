#include "src/games/rhythm/rhythm.hpp"

#include <algorithm>

#include "src/games/rhythm/song.hpp"

namespace games {
namespace {

constexpr int kStep = Rhythm::kTicksPerStep;
constexpr int kWholeNoteMicroseconds = 1'700'000;
// So that two notes of one pitch are heard as two.
constexpr int kGapTicks = 24;
// A drummer who is still going does not wipe the last screen away.
constexpr int kDeafTicks = 8 * kStep;

constexpr auto kWinningJingle = std::to_array<Note>(
    {{294, kStep}, {392, kStep}, {494, kStep}, {587, 3 * kStep}, {494, kStep}, {784, 6 * kStep}});
constexpr auto kLosingJingle =
    std::to_array<Note>({{330, 2 * kStep}, {294, 2 * kStep}, {262, 2 * kStep}, {220, 6 * kStep}});

std::uint16_t pitch_at(int time) {
  const std::span<const Beat> beats = song();
  const auto later = std::ranges::upper_bound(beats, time, {},
                                              [](const Beat& beat) { return beat.start * kStep; });
  if (later == beats.begin()) return 0;
  const Beat& beat = later[-1];
  return time < (beat.start + beat.length) * kStep - kGapTicks ? beat.hz : 0;
}

}  // namespace

const Rhythm::Outputs& Rhythm::tick(Sides struck, int lead_milliseconds) {
  ++ticks_;
  outputs_.hit = outputs_.miss = {};
  if (phase_ == Phase::Playing) {
    ++time_;
    judge(struck);
  } else if (deaf_ticks_ > 0) {
    --deaf_ticks_;
  } else if (struck[0] || struck[1]) {
    phase_ = Phase::Starting;
    jingle_.play({});
  }
  if (mid_step()) plan_next_step();

  const int step = static_cast<int>(outputs_.step_microseconds);
  const int lead = (lead_milliseconds * 1000 * kStep + step / 2) / step;
  outputs_.hz = phase_ == Phase::Playing ? pitch_at(time_ + lead) : jingle_.advance();
  return outputs_;
}

void Rhythm::plan_next_step() {
  if (phase_ == Phase::Starting) start_round(0);
  if (phase_ != Phase::Playing) return;
  const std::span<const Beat> beats = song();
  if (time_ > (beats.back().start + beats.back().length) * kStep) end_round();

  outputs_.beat = {};
  const int arrival = (time_ + kStep / 2) / kStep + kStepsToLine;
  if (next_to_start_ < beats.size() && beats[next_to_start_].start == arrival)
    outputs_.beat[beats[next_to_start_++].side] = true;
}

void Rhythm::start_round(int round) {
  phase_ = Phase::Playing;
  time_ = -kStepsToLine * kStep - kStep / 2;
  hits_ = 0;
  next_to_start_ = 0;
  next_to_judge_ = {};
  outputs_ = {.step_microseconds =
                  static_cast<std::uint32_t>((kWholeNoteMicroseconds / 16 * (6 - round) + 3) / 6),
              .beats_fall = true,
              .round = round};
}

void Rhythm::end_round() {
  const bool passed = 2 * hits_ >= static_cast<int>(song().size());
  if (passed && outputs_.round + 1 < kRounds) {
    start_round(outputs_.round + 1);
    return;
  }
  phase_ = Phase::Waiting;
  deaf_ticks_ = kDeafTicks;
  jingle_.play(passed ? Tune(kWinningJingle) : Tune(kLosingJingle));
  outputs_ = {.round = passed ? kRounds : outputs_.round, .game_over = !passed};
}

void Rhythm::judge(Sides struck) {
  const std::span<const Beat> beats = song();
  for (std::size_t side = 0; side < struck.size(); ++side) {
    std::size_t& next = next_to_judge_[side];
    while (next < beats.size() && beats[next].side != side) ++next;
    if (next == beats.size()) continue;
    const int late = time_ - beats[next].start * kStep;
    outputs_.miss[side] = late > kStep;
    outputs_.hit[side] = struck[side] && late >= -kStep && late <= kStep;
    if (outputs_.hit[side]) ++hits_;
    if (outputs_.hit[side] || outputs_.miss[side]) ++next;
  }
}

}  // namespace games
