// A timer's counter and the events that it makes. The count is worked out from the time, so there
// are alarms only at the matches, the ends of a period and the edges of the inputs in use,
// and none while those would change nothing.
#pragma once

#include "emu/stm32/timers/timer_inputs.hpp"
#include "emu/stm32/timers/timer_outputs.hpp"

namespace ledcade::stm32::timer {

class Core : Pinned {
 public:
  Core(const Chip& chip, const Model& model, Registers& registers, Triggers& triggers);

  void reset();
  // A change of the registers or the clocks goes between these two.
  void catch_up();
  void refresh(bool new_settings);
  // By their bits in EGR.
  void generate(Word events);

  [[nodiscard]] Word count() const;
  [[nodiscard]] Time count_steady_until() const;
  [[nodiscard]] bool at_rest() const { return !state_.clock.running() && !inputs_.any_in_use(); }
  void copy_state(StateCopier& copier);

 private:
  struct State {
    // In force since the last update event.
    Word prescaler = 0;
    Word reload = 0;
    Word repetitions_left = 0;
    Compares compares{};
    // With CNT, as it stood at tick `anchor`.
    Word prescaler_count = 0;
    Clock clock;  // stopped unless the counter runs on it
    std::int64_t anchor = 0;
    std::array<Word, kMostPins> edges_since_capture{};
    Word references = 0;
    std::array<bool, 2> trigger_outputs{};
    bool uneventful = false;  // so it has no alarm
    Time pins_fine_at = 0;
    Time pins_checked_at = 0;
  };

  [[nodiscard]] Word hz() const;
  [[nodiscard]] bool down() const { return registers_.has(kCr1, kDown); }
  [[nodiscard]] bool enabled() const;
  [[nodiscard]] std::int64_t ticks_since_count(Time time) const;
  [[nodiscard]] std::int64_t steps_to_end() const;
  [[nodiscard]] std::int64_t steps_to_event() const;
  void advance_to(Time time);
  void step(std::int64_t steps);
  void end_period();
  void restart();
  void update_event(bool sets_flag);
  void raise(Word flags);
  void follow_count(Time time);
  void wake();
  void show_state();
  [[nodiscard]] bool is_uneventful() const;
  void set_alarm();

  // timer_links.cpp: what comes in from the inputs, and goes out to other blocks.
  void take_edge(const Inputs::Edge& edge);
  [[nodiscard]] bool is_active_edge(unsigned channel, bool level) const;
  [[nodiscard]] bool trigger_level() const;
  void take_trigger(const Inputs::Edge& edge);
  void take_quadrature(unsigned input);
  void take_external_tick();
  void count_for_capture(unsigned channel);
  void capture(unsigned channel);
  void hold_breaks();
  void pulse_trigger_outputs(Word mode);
  void set_trigger_outputs(Word references);
  void request_interrupts();
  void check_pins();

  Chip chip_;
  const Model& model_;
  Registers& registers_;
  Triggers& triggers_;
  Alarm alarm_;
  Inputs inputs_;
  Outputs outputs_;
  State state_;
};

// MMS and MMS2
enum MasterMode : Word { OnReset, WhileEnabled, OnUpdate, OnFirstCompare, FirstReference };

}  // namespace ledcade::stm32::timer
