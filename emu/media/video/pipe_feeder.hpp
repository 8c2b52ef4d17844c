// Writes to a pipe from a thread of its own, so that a slow reader holds up nothing else until the
// queue is full.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <span>
#include <thread>

#include "emu/core/pinned.hpp"
#include "emu/host/descriptor.hpp"

namespace ledcade {

class PipeFeeder : Pinned {
 public:
  // Runs on the thread. Its bytes must last while it does, and until the next one runs.
  using Portion = std::function<std::span<const std::byte>()>;

  PipeFeeder(Descriptor pipe, std::size_t most_waiting);
  ~PipeFeeder();

  // Waits for room. Once the reader has gone, it does nothing.
  // While it waits it asks `hopeless`, and drops the portion if that is true.
  void add(Portion portion, const std::function<bool()>& hopeless);
  // The pipe closes once all is written.
  void end();

  [[nodiscard]] bool has_room() const;
  [[nodiscard]] bool broken() const;

 private:
  void feed(Descriptor pipe);

  std::size_t most_waiting_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Portion> waiting_;
  bool ended_ = false;
  bool broken_ = false;
  std::thread thread_;
};

}  // namespace ledcade
