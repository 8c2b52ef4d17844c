// Warns of firmware that will never get any further, and says where it is.
#pragma once

#include <array>
#include <functional>
#include <string>

#include "emu/stm32/cpu/source_lines.hpp"
#include "emu/stm32/memory/bus.hpp"

namespace ledcade::stm32 {

class StuckWatch : Pinned {
 public:
  StuckWatch(const Chip& chip, const Bus& bus, const SourceLines& lines,
             std::function<CallStack()> present_calls);

  // True as it turns out that the firmware is polling; begin_wait() then needs its calls.
  [[nodiscard]] bool note_read(Word address, Word value, std::uintptr_t place) {
    Reads& reads = state_.reads;
    if (address != reads.address || value != reads.value) reads = {address, value};
    reads.lately = true;
    state_.quiet_looks = 0;
    if (reads.polling) return false;
    reads.polling = place == reads.places[0] || place == reads.places[1];
    reads.places = {place, reads.places[0]};
    return reads.polling;
  }
  void begin_wait(const CallStack& calls);
  // It has written a register, is working through the flash, or may yet be helped by another task.
  void note_progress() {
    state_.reads.address = 0;
    state_.quiet_looks = 0;
  }
  void note_exception() { state_.quiet_looks = 0; }

  void enter_error_handler(const CallStack& calls);
  void leave_error_handler();
  // It has come to an empty loop. `masked`: it holds interrupts back.
  void note_parked(const CallStack& calls, bool masked);

  void reset();
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  // The last ones, as far back as they were of one register with one value.
  struct Reads {
    Word address = 0;
    Word value = 0;
    std::array<std::uintptr_t, 2> places{};
    bool polling = false;
    bool lately = false;  // since the last look
    int hopeless_looks = 0;
  };
  struct State {
    Reads reads;
    int quiet_looks = 0;  // with no register used and no handler entered
    Word awaited = 0;
    Word awaited_value = 0;
    CallStack awaited_by{};
    CallStack error_handler{};
  };

  void look();
  void look_at_wait();
  void look_at_delay();
  void warn_of_error_handler();
  [[nodiscard]] std::string last_wait() const;

  Chip chip_;
  const Bus& bus_;
  const SourceLines& lines_;
  std::function<CallStack()> present_calls_;
  Alarm look_;
  Alarm error_handler_overdue_;
  State state_;
};

}  // namespace ledcade::stm32
