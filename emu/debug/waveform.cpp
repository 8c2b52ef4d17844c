#include "emu/debug/waveform.hpp"

#include <algorithm>

namespace ledcade {
namespace {

constexpr std::size_t kMostSamples = 1'000'000;
// So that panning does not replay at every frame.
constexpr Time kWidestMargin = 200 * kMillisecond;

}  // namespace

std::span<const Sample> Waveform::samples(Runner& runner, Time from, Time until, std::size_t bank) {
  const auto reachable = [&](Time time) {
    return std::clamp(time, runner.earliest(), runner.furthest());
  };
  from = reachable(from);
  until = reachable(until);
  // What was dropped for room is replayed, unless this very span has proved too busy to hold.
  const Time kept_from = banks_.empty() ? kLongAgo : banks_[bank][0].time;
  const bool dropped = from < kept_from && (until < kept_from || kept_from > replayed_until_);
  if (from < from_ || until > until_ || dropped) {
    const Time margin = std::min(2 * (until - from), kWidestMargin);
    replay(runner, reachable(from - margin), reachable(until + margin));
  }
  const std::vector<Sample>& kept = banks_[bank];
  const auto after_from = std::ranges::upper_bound(kept, from, {}, &Sample::time);
  const auto first = after_from == kept.begin() ? after_from : after_from - 1;
  return {first, std::ranges::upper_bound(first + 1, kept.end(), until, {}, &Sample::time)};
}

void Waveform::export_vcd(Runner& runner, Time from, Time until,
                          const std::filesystem::path& path) {
  const std::size_t banks = runner.machine().circuit().banks();
  for (std::size_t bank = 0; bank < banks; ++bank)
    from = std::max(from, samples(runner, from, until, bank)[0].time);
  std::vector<Sample> first;
  std::vector<std::pair<Sample, std::size_t>> changes;
  for (std::size_t bank = 0; bank < banks; ++bank) {
    const std::span<const Sample> shown = samples(runner, from, until, bank);
    first.push_back({from, shown[0].levels});
    for (const Sample& sample : shown.subspan(1)) changes.emplace_back(sample, bank);
  }
  std::ranges::stable_sort(changes, {}, [](const auto& change) { return change.first.time; });
  VcdWriter writer(path, runner.machine(), first);
  for (const auto& [sample, bank] : changes) writer.add(bank, {&sample, 1});
  writer.close(std::min(until, runner.furthest()));
}

void Waveform::clear() {
  *this = {};
}

void Waveform::on_samples(std::size_t bank, NetMask /*before*/, std::span<const Sample> samples) {
  if (!listening_) return;
  std::vector<Sample>& kept = banks_[bank];
  for (const Sample& sample : samples) {
    if (sample.time > listening_after_) kept.push_back(sample);
  }
  if (kept.size() > kMostSamples) kept.erase(kept.begin(), kept.end() - kMostSamples / 2);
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
    banks_.clear();
    for (const Sample& sample : replayable.samples()) banks_.push_back({sample});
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
