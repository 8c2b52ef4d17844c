// A timer's outputs, from the comparisons to the pins: the modes, dead time and idle states.
#pragma once

#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/timers/timer_registers.hpp"

namespace ledcade::stm32::timer {

using Compares = std::array<Word, kMostChannels>;

class Outputs : Pinned {
 public:
  Outputs(const Chip& chip, const Model& model, const Registers& registers);

  void reset() { state_ = {.channels = state_.channels}; }
  // Takes the modes and enables from the registers. With CCPC, most wait for a commutation.
  void load_settings(bool commutation);
  void match(unsigned channel);
  void trigger() { state_.triggered = true; }
  void end_period() { state_.triggered = false; }

  // Works the references out for the count. Returns them, a bit for each channel.
  Word follow(const Compares& compares, Time time);
  void drive_pins(Word hz);
  // Whether its reference is the same all through a period of counting up.
  [[nodiscard]] bool stays(unsigned channel, Word compare, Word reload) const;

  // For telling a forgotten set-up from one that is under way.
  void note_used_inside(unsigned channel) { state_.used_inside |= bit(channel); }
  // One that is on and has a wire, but cannot reach it.
  [[nodiscard]] std::optional<Pins::Signal> blocked_output() const;
  // Clearing MOE is a fair way to fall silent, so only one that was never set is a mistake.
  [[nodiscard]] bool lacks_main_output() const { return !state_.was_allowed; }

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    std::array<Word, kMostChannels> modes{};
    std::array<Word, kMostPins> enables{};
    unsigned channels = 0;  // up to the last that has had a mode or been on
    Word references = 0;
    Word combined = 0;       // with those of their partners
    bool triggered = false;  // in this period
    std::array<Time, kMostPins> changed_at{kLongAgo, kLongAgo, kLongAgo, kLongAgo};
    Word used_inside = 0;
    bool was_allowed = false;
  };

  [[nodiscard]] bool reference(unsigned channel, Word compare) const;
  [[nodiscard]] bool combined(unsigned channel) const;
  [[nodiscard]] Time dead_time(Word hz) const;
  [[nodiscard]] Drive output_drive(unsigned channel, bool complement, bool dead) const;

  Chip chip_;
  const Model& model_;
  const Registers& registers_;
  std::array<Pins::Signal, kMostPins> outputs_{};
  std::array<Pins::Signal, kMostPins> complements_{};
  Alarm dead_time_over_;
  State state_;
};

}  // namespace ledcade::stm32::timer
