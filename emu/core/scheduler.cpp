#include "emu/core/scheduler.hpp"

#include <algorithm>
#include <utility>

namespace ledcade {

void Scheduler::copy_state(StateCopier& copier) {
  copier.copy(now_);
  copier.copy(due_);
  copier.copy_resizable(armed_);
  find_next();
}

void Scheduler::set(std::size_t alarm, Time due) {
  due = std::max(due, now_);
  const Time before = std::exchange(due_[alarm], due);
  if (before == due) return;
  if (before == kNever) armed_.push_back(alarm);
  if (due == kNever) std::erase(armed_, alarm);
  if (comes_first(alarm)) {
    next_due_ = due;
    next_ = alarm;
  } else if (alarm == next_) {
    find_next();
  }
}

void Scheduler::ring_next() {
  const std::size_t alarm = next_;
  now_ = std::exchange(due_[alarm], kNever);
  std::erase(armed_, alarm);
  find_next();
  handlers_[alarm]();
}

void Scheduler::find_next() {
  next_due_ = kNever;
  for (const std::size_t alarm : armed_) {
    if (!comes_first(alarm)) continue;
    next_due_ = due_[alarm];
    next_ = alarm;
  }
}

bool Scheduler::comes_first(std::size_t alarm) const {
  return due_[alarm] < next_due_ || (due_[alarm] == next_due_ && alarm < next_);
}

Alarm::Alarm(Scheduler& scheduler, std::function<void()> handler)
    : scheduler_(&scheduler), index_(scheduler.due_.size()) {
  scheduler.handlers_.push_back(std::move(handler));
  scheduler.due_.push_back(kNever);
}

}  // namespace ledcade
