// A low-power timer, which runs in the Stop modes too. Not modelled: triggers and inputs from the
// RTC and the comparators.
#pragma once

#include "emu/stm32/pins/exti.hpp"
#include "emu/stm32/pins/input_watch.hpp"
#include "emu/stm32/system/cycle_count.hpp"
#include "emu/stm32/system/lptim_counter.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Lptim final : public Peripheral {
 public:
  struct Model {
    Identity identity;
    Word ClockTree::*kernel_hz;
    IrqLine irq;
    unsigned exti_line;
    bool has_encoder;
  };
  static const std::array<Model, 2> kTimers;

  Lptim(const Chip& chip, const Model& model, Exti& exti);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override;

 private:
  enum Input : std::uint8_t { In1, In2, Trigger };

  struct State {
    CycleCount kernel;
    LptimCounter counter;
    Word cfgr = 0;
    Word ier = 0;
    Word options = 0;
    Word flags = 0;
    Word requests = 0;  // the flags that were raised with their interrupts enabled
    bool requesting = false;
    bool enabled = false;
    bool started = false;  // it counts, or waits for its trigger
    bool down = false;
    std::int64_t counted_at = 0;  // a cycle of the kernel clock
    std::int64_t prescaled = 0;   // below 0 while an outside clock's first edges are lost
    std::array<std::int64_t, 2> taken_at{};  // when CMP and ARR arrive; 0 once they have
    Word raw_levels = 0;
    Word levels = 0;  // past the glitch filters
    std::array<Time, 3> changed_at{};
  };

  [[nodiscard]] std::int64_t cycle() const { return state_.kernel.at(chip_.circuit.now()); }
  [[nodiscard]] bool counts_edges() const;
  [[nodiscard]] bool decodes() const;
  [[nodiscard]] Word prescaler_shift() const { return field(state_.cfgr, 11, 9); }
  [[nodiscard]] std::int64_t cycles_uncounted() const;
  [[nodiscard]] Time time_after_steps(Word steps) const;
  [[nodiscard]] Time filter_time(unsigned input) const;
  [[nodiscard]] Pins::Signal signal(std::string_view suffix) const;
  void write_cr(Word value);
  void start(bool one_shot);
  void write_limit(RegisterWrite& write);
  void catch_up();
  void take_inputs();
  void pass_filters(Time until);
  void take_edge(unsigned input, bool rose);
  void take_trigger();
  void count_cycles(std::int64_t cycles);
  void raise(Word flags);
  void watch_inputs();
  void update();

  Chip chip_;
  Model model_;
  Exti& exti_;
  Pins::Signal output_;
  Alarm alarm_;
  InputWatch inputs_;
  State state_;
};

}  // namespace ledcade::stm32
