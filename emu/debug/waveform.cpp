#include "emu/debug/waveform.hpp"

#include <algorithm>

namespace ledcade {
namespace {

constexpr std::size_t kMostSamples = 1'000'000;
// So that panning does not replay at every frame.
constexpr Time kWidestMargin = 200 * kMillisecond;

}  // namespace

std::span<const Sample> Waveform::samples(Runner& runner, Time from, Time until) {
  const auto reachable = [&](Time time) {
    return std::clamp(time, runner.earliest(), runner.furthest());
  };
  from = reachable(from);
  until = reachable(until);
  // What was dropped for room is replayed, unless this very span has proved too busy to hold.
  const bool dropped = !samples_.empty() && from < samples_[0].time &&
                       (until < samples_[0].time || samples_[0].time > replayed_until_);
  if (from < from_ || until > until_ || dropped) {
    const Time margin = std::min(2 * (until - from), kWidestMargin);
    replay(runner, reachable(from - margin), reachable(until + margin));
  }
  const auto after_from = std::ranges::upper_bound(samples_, from, {}, &Sample::time);
  const auto first = after_from == samples_.begin() ? after_from : after_from - 1;
  return {first, std::ranges::upper_bound(first + 1, samples_.end(), until, {}, &Sample::time)};
}

void Waveform::export_vcd(Runner& runner, Time from, Time until,
                          const std::filesystem::path& path) {
  const std::span<const Sample> shown = samples(runner, from, until);
  VcdWriter writer(path, runner.machine(), {std::max(shown[0].time, from), shown[0].levels});
  writer.add(shown.subspan(1));
  writer.close(std::min(until, runner.furthest()));
}

void Waveform::clear() {
  *this = {};
}

void Waveform::on_samples(NetMask /*before*/, std::span<const Sample> samples) {
  if (!listening_) return;
  for (const Sample& sample : samples) {
    if (sample.time > listening_after_) samples_.push_back(sample);
  }
  if (samples_.size() > kMostSamples)
    samples_.erase(samples_.begin(), samples_.end() - kMostSamples / 2);
}

// It grows with a run that goes on from within it.
void Waveform::on_stretch_begun(Time from) {
  listening_ = from >= from_ && from <= until_;
  listening_after_ = from == until_ ? kLongAgo : until_;
}

void Waveform::on_stretch_ended(Time at) {
  if (std::exchange(listening_, false)) until_ = std::max(until_, at);
}

void Waveform::replay(Runner& runner, Time from, Time until) {
  runner.scout(from, [&](ReplayableMachine& replayable) {
    samples_ = {replayable.sample()};
    listening_ = true;
    listening_after_ = kLongAgo;
    const std::array<Observer*, 1> observers{this};
    replayable.run_until(until, observers);
    listening_ = false;
  });
  from_ = from;
  until_ = replayed_until_ = until;
}

}  // namespace ledcade
