#pragma once

#include <boost/context/detail/fcontext.hpp>
#include <boost/context/stack_context.hpp>
#include <functional>

#include "emu/core/pinned.hpp"
#include "emu/core/snapshot.hpp"

namespace ledcade::stm32 {

// The firmware's stack. It uses Boost.Context's bare switch, not its fiber class, because a
// suspended one is then only bytes: they can be copied into a snapshot, and dropped with no
// unwinding. So the body must own no resource while it yields, and must never return or throw.
class Fiber : Pinned {
 public:
  explicit Fiber(std::function<void()> body);
  ~Fiber();

  void resume();
  void yield();
  // While it is suspended: drops its frames, so that the next resume() runs the body anew.
  void rewind();

  [[nodiscard]] std::span<std::byte> stack() const;

  void copy_state(StateCopier& copier);

 private:
  static void enter(boost::context::detail::transfer_t from);

  std::function<void()> body_;
  boost::context::stack_context stack_;
  boost::context::detail::fcontext_t suspended_;  // the stack pointer, while it is not running
  boost::context::detail::fcontext_t caller_ = nullptr;
  std::span<const std::byte> caller_stack_;
};

}  // namespace ledcade::stm32
