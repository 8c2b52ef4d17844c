// A timer's inputs, from the pins and the other blocks to the far side of their filters.
#pragma once

#include "emu/stm32/pins/input_watch.hpp"
#include "emu/stm32/timers/timer_registers.hpp"

namespace ledcade::stm32::timer {

// After TI1 to TI4.
inline constexpr unsigned kEtrInput = 4;
inline constexpr unsigned kBreakInput = 5;
inline constexpr unsigned kSecondBreakInput = 6;
inline constexpr unsigned kFirstInternalInput = 7;

[[nodiscard]] constexpr unsigned input_of_trigger(Word source) {
  if (source < Ti1Edges) return kFirstInternalInput + source;
  return source == Etr ? kEtrInput : when(source == Ti2, 1);
}

class Inputs : Pinned {
 public:
  struct Edge {
    Time time;
    unsigned input;
    bool level;
  };

  // `wake` hears that there may be edges.
  Inputs(const Chip& chip, const Model& model, const Registers& registers,
         const std::function<void()>& wake);

  // After a change of the registers, or of the timer's clock.
  void configure(Word hz);
  // Whether the timer uses it.
  bool take_trigger(Trigger trigger, bool level);

  // The next edge up to the present.
  [[nodiscard]] std::optional<Edge> next() { return any_in_use() ? filter() : std::nullopt; }
  [[nodiscard]] bool level(unsigned input) const { return any(state_.filtered, bit(input)); }
  [[nodiscard]] bool any_in_use() const { return watch_.watched() != 0; }
  // One that is in use but misses its wire.
  [[nodiscard]] std::optional<Pins::Signal> misrouted() const;

  void copy_state(StateCopier& copier) {
    copier.copy(state_);
    watch_.copy_state(copier);
  }

 private:
  static constexpr unsigned kInputs = kFirstInternalInput + 4;

  struct State {
    Word hz = 0;
    Word raw = 0;
    Word filtered = 0;
    Word etr_edges = 0;
    std::optional<InputWatch::Change> held;  // until the filters have come as far
    std::array<Time, kInputs> due{};         // of those whose two levels differ
  };

  [[nodiscard]] Word inputs_in_use() const;
  void connect_clocks();
  [[nodiscard]] Word raw_levels() const;
  [[nodiscard]] Time filter_delay(unsigned input) const;
  std::optional<Edge> filter();
  void take_change(const InputWatch::Change& change);

  Chip chip_;
  const Model& model_;
  const Registers& registers_;
  std::vector<InputWatch::Input> signals_;
  InputWatch watch_;
  Alarm settled_;
  State state_;
};

}  // namespace ledcade::stm32::timer
