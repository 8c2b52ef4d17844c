#include "emu/stm32/cpu/stuck_watch.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {
namespace {

// Just over a second in all, as firmware often gives a flag that long before it tries another way.
constexpr Time kBetweenLooks = 220 * kMillisecond;
constexpr int kLooksBeforeWarning = 6;
// One that only reports the error has returned by then.
constexpr Time kLongestErrorHandler = 100 * kMillisecond;

}  // namespace

StuckWatch::StuckWatch(const Chip& chip, const Bus& bus, const SourceLines& lines,
                       std::function<CallStack()> present_calls)
    : chip_(chip),
      bus_(bus),
      lines_(lines),
      present_calls_(std::move(present_calls)),
      look_(chip.circuit.scheduler, [this] { look(); }),
      error_handler_overdue_(chip.circuit.scheduler, [this] { warn_of_error_handler(); }) {
  reset();
}

void StuckWatch::begin_wait(const CallStack& calls) {
  if (state_.error_handler[0] != 0) return;
  state_.awaited = state_.reads.address;
  state_.awaited_value = state_.reads.value;
  state_.awaited_by = calls;
}

void StuckWatch::enter_error_handler(const CallStack& calls) {
  state_.error_handler = calls;
  error_handler_overdue_.set_after(kLongestErrorHandler);
}

void StuckWatch::leave_error_handler() {
  state_.error_handler = {};
  error_handler_overdue_.cancel();
}

// A loop in main() itself is how a program ends, and one with a watchdog is how it restarts.
void StuckWatch::note_parked(const CallStack& calls, bool masked) {
  if (state_.error_handler[0] != 0) {
    warn_of_error_handler();
    return;
  }
  const bool in_handler = chip_.nvic.running() != kThreadMode;
  if ((!masked && !in_handler) || bus_.will_reset_chip()) return;
  const std::vector<std::string>& places = lines_.of(calls);
  if (!in_handler && (places.empty() || places[0].starts_with("main() "))) return;
  chip_.circuit.warn("stuck.parked",
                     fmt::format("the firmware is stuck in an empty loop, {},{}{}",
                                 in_handler ? "within a handler" : "with interrupts masked",
                                 lines_.phrase(calls), last_wait()));
}

void StuckWatch::reset() {
  state_ = {};
  look_.set_after(kBetweenLooks);
  error_handler_overdue_.cancel();
}

void StuckWatch::look() {
  look_.set_after(kBetweenLooks);
  if (state_.error_handler[0] != 0) return;
  look_at_wait();
  if (++state_.quiet_looks == kLooksBeforeWarning) look_at_delay();
}

// Any handler but SysTick's may be waiting for the input that lets it set things going.
void StuckWatch::look_at_wait() {
  Reads& reads = state_.reads;
  if (reads.address == 0 || !reads.polling) return;
  const bool hopeless = std::exchange(reads.lately, false) && bus_.settled(reads.address) &&
                        !chip_.nvic.enables_any_irq();
  reads.hopeless_looks = hopeless ? reads.hopeless_looks + 1 : 0;
  if (reads.hopeless_looks != kLooksBeforeWarning) return;
  chip_.circuit.warn(
      fmt::format("stuck.{:08x}", reads.address),
      fmt::format("the firmware is stuck{}: for a second it has waited for {}, which "
                  "reads {:#010x}, and nothing can change that",
                  lines_.phrase(state_.awaited_by), bus_.name_of(reads.address), reads.value));
}

// ST's HAL waits for a variable that a handler counts up.
void StuckWatch::look_at_delay() {
  const std::string place = lines_.phrase(present_calls_());
  if (place.find(" HAL_Delay() ") == std::string::npos) return;
  const bool in_handler = chip_.nvic.running() != kThreadMode;
  chip_.circuit.warn(
      "stuck.delay",
      fmt::format("the firmware is stuck{}: no tick has come for a second; {}", place,
                  in_handler ? "make the tick's interrupt more urgent than this handler's"
                             : "its interrupt is masked or turned off"));
}

void StuckWatch::warn_of_error_handler() {
  const std::string place = lines_.phrase(state_.error_handler);
  chip_.circuit.warn("stuck.error-handler",
                     fmt::format("the firmware has given up{}{}",
                                 place.empty() ? " in Error_Handler()" : place, last_wait()));
}

std::string StuckWatch::last_wait() const {
  if (state_.awaited == 0) return "";
  return fmt::format("; it last waited for {}, which read {:#010x},{}",
                     bus_.name_of(state_.awaited), state_.awaited_value,
                     lines_.phrase(state_.awaited_by));
}

}  // namespace ledcade::stm32
