#include "emu/debug/stop_finder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade {

std::optional<Stop> StopFinder::find(Time limit, std::span<const Breakpoint> breakpoints,
                                     const Goal& goal) {
  const Time start = runner_.now();
  breakpoints_ = breakpoints;
  goal_ = &goal;
  first_.reset();
  led_checks_.clear();
  if (goal.time <= limit) propose({limit = goal.time});

  const std::array<Observer*, 1> observers{this};
  runner_.scout(start,
                [&](ReplayableMachine& replayable) { replayable.run_until(limit, observers); });
  if (watching(Breakpoint::Kind::Led) && runner_.machine().display() != nullptr)
    runner_.scout(start, [&](ReplayableMachine& replayable) { compare_leds(replayable, limit); });
  // What an input does at this very moment shows only once the run has left it.
  if (first_) first_->time = std::max(first_->time, start + 1);
  return first_;
}

void StopFinder::on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    const NetMask changed = std::exchange(before, sample.levels) ^ sample.levels;
    for (const Goal::Edges& edges : goal_->edges) {
      if (edges.bank == bank &&
          (changed & ((sample.levels & edges.rising) | (~sample.levels & edges.falling))) != 0)
        propose({sample.time});
    }
  }
}

void StopFinder::on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                                const Transaction& transaction) {
  if (stage != BusDecoder::Stage::Settled || (first_ && first_->time < transaction.settled)) return;
  const auto stop = [&](std::string reason) {
    return Stop{transaction.settled, std::move(reason), Entry{&bus, transaction}};
  };
  for (const Breakpoint& breakpoint : breakpoints_) {
    if (breakpoint.enabled && breakpoint.matches(bus, transaction))
      propose(stop(breakpoint.expression()));
  }
  if (goal_->settling && goal_->settling(bus, transaction)) propose(stop(""));
  if (watching(Breakpoint::Kind::Led) && &bus == runner_.replayable().buses().listed().front()) {
    led_checks_.push_back(stop(""));
  }
}

void StopFinder::on_warning(const Warning& warning) {
  if (watching(Breakpoint::Kind::Warning)) propose({warning.time, "warning: " + warning.text});
}

bool StopFinder::watching(Breakpoint::Kind kind) const {
  return std::ranges::any_of(breakpoints_, [&](const Breakpoint& breakpoint) {
    return breakpoint.enabled && breakpoint.kind() == kind;
  });
}

// At one moment, a breakpoint says more than a step.
void StopFinder::propose(Stop stop) {
  const auto rank = [](const Stop& of) { return std::pair(of.time, of.reason.empty()); };
  if (!first_ || rank(stop) < rank(*first_)) first_ = std::move(stop);
}

// After each transaction of the first bus, to name the one that did it, and at each video frame,
// for changes that none did, such as blinking.
void StopFinder::compare_leds(ReplayableMachine& replayable, Time limit) {
  const Display& display = *replayable.machine().display();
  if (baseline_.at != replayable.now()) baseline_.picture = display.picture();
  const Clock& frames = runner_.frames();
  for (std::int64_t frame = frames.ticks_by(replayable.now()) + 1; frames.time_of(frame) <= limit;
       ++frame) {
    led_checks_.push_back({frames.time_of(frame)});
  }
  std::ranges::stable_sort(led_checks_, {}, &Stop::time);

  for (Stop& check : led_checks_) {
    if (first_ && first_->time < check.time) break;
    replayable.run_until(check.time);
    // A word that is half done is judged once it has settled.
    if (!check.entry && !replayable.buses().listed().empty() &&
        replayable.buses().listed().front()->busy())
      continue;
    const Picture before = std::exchange(baseline_.picture, display.picture());
    for (const Breakpoint& breakpoint : breakpoints_) {
      const auto led =
          breakpoint.enabled ? breakpoint.changed_led(before, baseline_.picture) : std::nullopt;
      if (led) propose({check.time, fmt::format("LED {},{} changed", led->x, led->y), check.entry});
    }
  }
  baseline_.at = first_ ? first_->time : limit;
}

}  // namespace ledcade
