#pragma once

#include <functional>
#include <memory>

#include "emu/host/mappings.hpp"
#include "emu/host/sanitizer_notes.hpp"

namespace ledcade {

// The firmware's stack. It uses Boost.Context's bare switch, not its fiber class, because a
// suspended one is then only bytes: they can be copied into a snapshot, and dropped with no
// unwinding. So the body must own no resource while it yields, and must never return or throw.
class Fiber {
 public:
  // Far more than firmware needs, as the rest of the machine also runs on this stack.
  static constexpr std::size_t kStackSize = std::size_t{1} << 20;

  // A stack at a chosen `place` needs unused addresses below it. Throws std::system_error.
  explicit Fiber(std::function<void()> body, std::byte* place = nullptr);
  Fiber(Fiber&&) = delete;
  ~Fiber() { sanitizer::drop_guards(stack_); }

  void resume();
  void yield();
  // While it is suspended: drops its frames, so that the next resume() runs the body anew.
  void rewind();

  [[nodiscard]] std::span<std::byte> stack() const { return stack_; }

  void copy_state(auto& copier) {
    sanitizer::drop_guards(stack_);
    copier.copy(suspended_);
    copier.copy_bytes({static_cast<std::byte*>(suspended_), std::to_address(stack_.end())});
  }

 private:
  std::function<void()> body_;
  std::shared_ptr<void> memory_;
  Mappings placed_memory_;
  std::span<std::byte> stack_;
  void* suspended_ = nullptr;  // the stack pointer, while it is not running
  void* caller_ = nullptr;
  std::span<const std::byte> caller_stack_;
};

}  // namespace ledcade
