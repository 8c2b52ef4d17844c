#include "emu/stm32/cpu/tasks.hpp"

#include <algorithm>
#include <utility>

#include "emu/core/error.hpp"

namespace ledcade::stm32 {

Tasks::Tasks(std::function<void()> body, bool low, DmaPort& dma_port)
    : body_(std::move(body)), low_(low), dma_port_(dma_port) {
  try {
    add_fiber();
  } catch (const std::system_error& error) {
    throw RunError(error.what());
  }
  fiber_ = &fibers_.front();
}

bool Tasks::create(const Task& task) {
  std::size_t place = place_of(task.key);
  if (place == tasks_.size() || place == running_) place = place_of(nullptr);
  if (place > kMost) return false;
  try {
    if (place == fibers_.size()) add_fiber();
  } catch (const std::system_error&) {
    return false;
  }
  remove(task.key);
  tasks_.resize(std::max(tasks_.size(), place + 1));
  tasks_[place] = task;
  fibers_[place].rewind();
  return true;
}

bool Tasks::choose(const void* key) {
  if (key == nullptr || place_of(key) == tasks_.size()) return false;
  chosen_ = place_of(key);
  return true;
}

void Tasks::describe(const void* key, const TaskRecord& record) {
  if (const std::size_t place = place_of(key); place < tasks_.size()) tasks_[place].record = record;
}

void Tasks::remove(const void* key) {
  if (const std::size_t place = place_of(key); place < tasks_.size()) tasks_[place] = {};
}

void Tasks::switch_to_chosen() {
  running_ = chosen_;
  fiber_ = &fibers_[running_];
}

void Tasks::start_afresh() {
  tasks_.assign(1, {});
  chosen_ = 0;
  switch_to_chosen();
  fiber_->rewind();
}

// The firmware may have spoilt anything that a record points to.
std::vector<TaskView> Tasks::views() const {
  const auto low_bits = [](const void* pointer) {
    return static_cast<Word>(reinterpret_cast<std::uintptr_t>(pointer));
  };
  const auto read = [&](Word address, Word size) {
    return address - kOwnMemoryStart < kOwnMemorySize || AddressSpace::is_ram(address, size)
               ? dma_port_.read(address, size, false).value_or(0)
               : 0;
  };
  constexpr Word kLongestName = 32;
  std::vector<TaskView> views;
  for (const Task& task : tasks_) {
    if (task.key == nullptr) continue;
    const TaskRecord& record = task.record;
    const Word list = read(low_bits(record.list), 4);
    const bool ready =
        list >= low_bits(record.ready_lists) && list < low_bits(record.end_of_ready_lists);
    using enum TaskView::State;
    TaskView view{"", read(low_bits(record.priority), 4),
                  &task == &running() ? Running
                  : ready             ? Ready
                                      : Waiting,
                  task.calls};
    for (Word at = low_bits(record.name); view.name.size() < kLongestName && read(at, 1) != 0; ++at)
      view.name += static_cast<char>(read(at, 1));
    views.push_back(view);
  }
  return views;
}

void Tasks::copy_state(StateCopier& copier) {
  copier.copy_resizable(tasks_);
  copier.copy(running_);
  copier.copy(chosen_);
  fiber_ = &fibers_[running_];
  for (std::size_t n = 0; n < tasks_.size(); ++n) fibers_[n].copy_state(copier);
}

// Below each stack there is as much again with nothing in it.
void Tasks::add_fiber() {
  const std::uintptr_t place = kOwnMemoryStart + (2 * fibers_.size() + 1) * Fiber::kStackSize;
  fibers_.emplace_back(body_, low_ ? reinterpret_cast<std::byte*>(place) : nullptr);
  dma_port_.add_variables(fibers_.back().stack());
}

std::size_t Tasks::place_of(const void* key) const {
  std::size_t place = 1;
  while (place < tasks_.size() &&
         (tasks_[place].key != key || (key == nullptr && place == running_)))
    ++place;
  return place;
}

}  // namespace ledcade::stm32
