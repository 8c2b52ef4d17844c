#include "emu/core/scheduler.hpp"

#include <algorithm>
#include <utility>

namespace ledcade {

void Scheduler::copy_state(StateCopier& copier) {
  copier.copy(now_);
  copier.copy(due_);
  find_next();
}

void Scheduler::set(std::size_t alarm, Time due) {
  due = std::max(due, now_);
  due_[alarm] = due;
  if (due < next_due_ || (due == next_due_ && alarm < next_)) {
    next_due_ = due;
    next_ = alarm;
  } else if (alarm == next_) {
    find_next();
  }
}

void Scheduler::ring_next() {
  const std::size_t alarm = next_;
  now_ = std::exchange(due_[alarm], kNever);
  find_next();
  handlers_[alarm]();
}

void Scheduler::find_next() {
  Time earliest = kNever;
  std::size_t first = 0;
  for (std::size_t alarm = 0; alarm < due_.size(); ++alarm) {
    if (due_[alarm] < earliest) earliest = due_[first = alarm];
  }
  next_due_ = earliest;
  next_ = first;
}

Alarm::Alarm(Scheduler& scheduler, std::function<void()> handler)
    : scheduler_(&scheduler), index_(scheduler.due_.size()) {
  scheduler.handlers_.push_back(std::move(handler));
  scheduler.due_.push_back(kNever);
}

}  // namespace ledcade
