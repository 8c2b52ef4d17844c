// TIM1, 2, 6, 7, 15 and 16 as up-counters: prescaler, preloads, repetition, one-pulse mode, output
// compare, PWM, idle states and locking. Not modelled: counting down or centre-aligned, input
// capture, slave modes, break inputs, dead time, DMA.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Timer : public Peripheral {
 public:
  struct Model {
    Identity identity;
    Word ClockTree::*kernel_hz;
    IrqLine update_irq;
    IrqLine compare_irq;
    unsigned channels;
    unsigned count_bits;
    unsigned repetition_bits;

    [[nodiscard]] Word largest_count() const { return bits(count_bits - 1, 0); }
    // Has RCR, BDTR and complementary outputs.
    [[nodiscard]] bool advanced() const { return repetition_bits != 0; }
  };
  static const std::array<Model, 6> kTimers;

  Timer(const Chip& chip, const Model& model);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() final;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr unsigned kMostChannels = 4;

  struct Channel {
    Word compare = 0;
    Word active_compare = 0;
    bool reference = false;
  };
  struct State {
    Word cr1 = 0;
    Word cr2 = 0;
    Word dier = 0;
    Word sr = 0;
    std::array<Word, 2> ccmr{};
    Word ccer = 0;
    Word bdtr = 0;
    bool lock_is_final = false;
    Word prescaler = 0;
    Word reload = 0;
    Word repetitions = 0;
    std::array<Channel, kMostChannels> channels{};
    // In force since the last update event.
    Word active_prescaler = 0;
    Word active_reload = 0;
    Word repetitions_left = 0;
    // The counter and its prescaler, as they stood at tick `anchor`.
    Word count = 0;
    Word prescaler_count = 0;
    Clock clock;  // stopped while the counter is
    std::int64_t anchor = 0;
    // For telling a forgotten set-up from one that is under way.
    Time outputs_fine_at = 0;
    bool was_allowed = false;
  };

  [[nodiscard]] Word channel_mode(unsigned channel) const;
  [[nodiscard]] Word top() const;
  [[nodiscard]] std::int64_t ticks_since_count() const;
  [[nodiscard]] Word channel_flags() const;
  void protect_settings(RegisterWrite& access) const;
  void store(const RegisterWrite& access);
  void advance();
  void overflow();
  void update_event(bool sets_flag);
  void match(unsigned channel);
  void refresh();
  void drive_outputs();
  [[nodiscard]] Drive output_drive(unsigned channel, bool complement) const;
  void check_outputs();
  void set_alarm();

  Chip chip_;
  Model model_;
  std::array<Pins::Signal, kMostChannels> outputs_{};
  std::array<Pins::Signal, kMostChannels> complements_{};
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
