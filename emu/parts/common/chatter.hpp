#pragma once

#include <random>
#include <utility>

#include "emu/core/options.hpp"
#include "emu/core/scheduler.hpp"

namespace ledcade {

// A contact that bounces for a while after each move.
class Chatter : Pinned {
 public:
  static Option option() {
    return Option::duration("bounce", "0ms", 100 * kMillisecond,
                            "How long it chatters after each move");
  }

  // `moved` is called whenever touching() may have changed.
  Chatter(Scheduler& scheduler, const Options& options, bool closed, std::function<void()> moved)
      : scheduler_(scheduler),
        bounce_(options["bounce"]),
        moved_(std::move(moved)),
        next_(scheduler,
              [this] {
                touch(scheduler_.now() < state_.still_at ? !state_.touching : state_.closed);
              }),
        state_{closed, closed} {}

  void set(bool closed) {
    if (std::exchange(state_.closed, closed) == closed) return;
    state_.still_at = scheduler_.now() + bounce_;
    touch(closed);
  }
  [[nodiscard]] bool touching() const { return state_.touching; }
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    bool closed;
    bool touching;
    Time still_at = kLongAgo;
    std::minstd_rand chance{};
  };

  // Each bounce lasts from a fiftieth to a fifth of the whole time.
  void touch(bool touching) {
    state_.touching = touching;
    moved_();
    if (scheduler_.now() >= state_.still_at) return;
    const Time gap = 1 + bounce_ * static_cast<Time>(20 + state_.chance() % 181) / 1000;
    next_.set_at(std::min(scheduler_.now() + gap, state_.still_at));
  }

  Scheduler& scheduler_;
  Time bounce_;
  std::function<void()> moved_;
  Alarm next_;
  State state_;
};

}  // namespace ledcade
