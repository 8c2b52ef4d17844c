#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "emu/core/pinned.hpp"
#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"

namespace ledcade {

// Keeps emulated time and rings alarms. The set of alarms is fixed when a machine is built, so
// the state is one time for each. Alarms that are due together ring in the order of their making.
class Scheduler : Pinned {
 public:
  explicit Scheduler(Time start) : now_(start) {}

  [[nodiscard]] Time now() const { return now_; }
  [[nodiscard]] Time next_due() const { return next_due_; }

  void run_until(Time time) {
    horizon_ = time;
    while (next_due_ <= time) ring_next();
    now_ = time;
  }
  // Rings the alarms of the next moment that has any, for a caller that has nothing to do before
  // `limit` unless one of them gives it work. One must be due by then.
  void run_next_moment(Time limit) {
    horizon_ = limit;
    ring_next();
    run_until(now_);
  }

  // Nothing but the alarm that is ringing happens up to this time. If it gives nobody work, it may
  // move on as far as that, in place of ringing again.
  [[nodiscard]] Time quiet_until() const { return std::min(horizon_, next_due_ - 1); }
  void move_on_to(Time time) { now_ = time; }

  void copy_state(StateCopier& copier);

 private:
  friend class Alarm;

  void set(std::size_t alarm, Time due);
  void ring_next();
  void find_next();
  [[nodiscard]] bool comes_first(std::size_t alarm) const;

  std::vector<std::function<void()>> handlers_;
  std::vector<Time> due_;
  std::vector<std::size_t> armed_;  // the few that are set
  Time now_;
  Time horizon_ = kLongAgo;
  Time next_due_ = kNever;
  std::size_t next_ = 0;
};

class Alarm {
 public:
  Alarm(Scheduler& scheduler, std::function<void()> handler);

  // Replaces any earlier setting. A time in the past means now.
  void set_at(Time due) { scheduler_->set(index_, due); }
  void set_after(Time delay) { set_at(scheduler_->now() + delay); }
  void cancel() { set_at(kNever); }
  [[nodiscard]] bool is_set() const { return scheduler_->due_[index_] != kNever; }

 private:
  Scheduler* scheduler_;
  std::size_t index_;
};

}  // namespace ledcade
