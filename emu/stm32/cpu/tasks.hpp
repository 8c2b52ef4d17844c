// The stacks that the firmware runs on: main()'s, and one for each task of an RTOS. A handler runs
// on the one that it interrupts.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "emu/host/call_stack.hpp"
#include "emu/host/fiber.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/module/firmware_link.hpp"

namespace ledcade::stm32 {

struct TaskView {
  enum class State : std::uint8_t { Running, Ready, Waiting };

  std::string name;
  Word priority;
  State state;
  CallStack calls;  // where it last gave way to another
};

class Tasks : Pinned {
 public:
  static constexpr std::size_t kMost = 63;

  struct Task {
    const void* key = nullptr;  // null: main(), or a free place
    void (*entry)(void*) = nullptr;
    void* argument = nullptr;
    TaskRecord record{};
    CallStack calls{};
  };

  // Each stack starts with `body`. With `low`, they lie from kOwnMemoryStart.
  Tasks(std::function<void()> body, bool low, DmaPort& dma_port);

  [[nodiscard]] Fiber& fiber() const { return *fiber_; }
  [[nodiscard]] const Task& running() const { return tasks_[running_]; }
  [[nodiscard]] bool in_main() const { return running_ == 0; }

  // These two fail if there is no room, or no such task.
  [[nodiscard]] bool create(const Task& task);
  [[nodiscard]] bool choose(const void* key);
  void describe(const void* key, const TaskRecord& record);
  void remove(const void* key);

  [[nodiscard]] bool switch_due() const { return chosen_ != running_; }
  void note_place(const CallStack& calls) { tasks_[running_].calls = calls; }
  // These two need every fiber to be suspended.
  void switch_to_chosen();
  void start_afresh();

  [[nodiscard]] std::vector<TaskView> views() const;

  void copy_state(StateCopier& copier);

 private:
  void add_fiber();
  // Its size if there is none. The first free place, for null.
  [[nodiscard]] std::size_t place_of(const void* key) const;

  std::function<void()> body_;
  bool low_;
  DmaPort& dma_port_;
  std::deque<Fiber> fibers_;  // they are kept for later tasks, and for snapshots
  Fiber* fiber_ = nullptr;
  std::vector<Task> tasks_{1};
  std::size_t running_ = 0;
  std::size_t chosen_ = 0;
};

}  // namespace ledcade::stm32
