// Catches what the host's processor refuses while firmware runs: a wild pointer or jump, and a
// division by zero.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ledcade {

struct Trap {
  std::uintptr_t instruction;
  std::uintptr_t stack;
  std::uintptr_t frame;
  std::uintptr_t address = 0;  // that it tried to reach
};

// All but the last are called in a signal handler.
class TrapHandler {
 public:
  // If not, the trap is the emulator's own, and takes its usual course.
  [[nodiscard]] virtual bool runs_firmware() const = 0;
  // The division gives 0, and the firmware goes on.
  virtual void note_division(const Trap& trap) = 0;
  // Returns the top of a stack for after_crash().
  virtual std::byte* note_crash(const Trap& trap) = 0;
  // It must not return.
  virtual void after_crash() = 0;

 protected:
  ~TrapHandler() = default;
};

class TrapWatch {
 public:
  // Anybody may have replaced the process's handlers, so each new handler needs this again.
  static void install();

  explicit TrapWatch(TrapHandler& handler);
  TrapWatch(TrapWatch&&) = delete;
  ~TrapWatch();
};

}  // namespace ledcade
