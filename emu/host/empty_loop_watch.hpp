#pragma once

#include <cstddef>
#include <span>

#include "emu/host/trap_watch.hpp"

namespace ledcade {

// GCC puts no callback in an empty `while (1);`, so such a loop would hang the emulator. While one
// of these exists, a timer signal looks for firmware that is jumping to itself and calls `escape`,
// which must not return. No emulated time passes in that loop, so the run stays deterministic.
class EmptyLoopWatch {
 public:
  using Escape = void (*)(void* context, const Trap& place);

  EmptyLoopWatch(std::span<const std::byte> code, Escape escape, void* context);
  EmptyLoopWatch(EmptyLoopWatch&&) = delete;
  ~EmptyLoopWatch();

  void check(const Trap& place) const;

 private:
  std::span<const std::byte> code_;
  Escape escape_;
  void* context_;
};

}  // namespace ledcade
