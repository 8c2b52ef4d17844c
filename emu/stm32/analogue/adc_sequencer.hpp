// Takes the ADC through its regular and injected sequences. A pin is read at the end of its
// conversion.
#pragma once

#include <functional>

#include "emu/stm32/analogue/adc_readings.hpp"

namespace ledcade::stm32::adc {

class Sequencer : Pinned {
 public:
  // `changed` hears that flags may have.
  Sequencer(const Chip& chip, Registers& registers, const Readings& readings,
            std::function<void()> changed);

  // These take CR's bits for the groups: ADSTART, JADSTART or both.
  void start(Word groups);
  void stop(Word groups);
  // Returns whether a group waits for that trigger.
  bool take_trigger(Trigger trigger, bool level);
  void set_powered(bool powered);
  // After anything that it may have waited for.
  void go_on();
  // A conversion that loses its clock is made again.
  void clocks_changed();

  // EOSMP rises then. It has an alarm only for its interrupt, as most firmware never looks.
  [[nodiscard]] Time sampled_at() const { return state_.sampled_at; }
  void note_sampled();
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  // What the alarm ends.
  enum class Step : std::uint8_t { None, Sampling, Conversion };

  struct Group {
    bool running = false;
    Word rank = 0;  // from 0
    Word since_trigger = 0;
    Word samples = 0;  // for oversampling
    Word sum = 0;
  };
  struct State {
    bool powered = false;
    Step step = Step::None;
    bool injecting = false;
    Group regular;
    Group injected;
    Time sampled_at = kNever;
  };

  [[nodiscard]] Word trigger_edges(bool injected) const;
  [[nodiscard]] Word channel() const;
  [[nodiscard]] Time time_of(Word cycles) const;
  void run(bool injected);
  void abandon_conversion();
  void end_step();
  [[nodiscard]] std::optional<Word> take_result(Group& group);
  void end_regular();
  void end_injected();

  Chip chip_;
  Registers& registers_;
  const Readings& readings_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32::adc
