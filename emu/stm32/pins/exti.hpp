// The extended interrupt lines: 0 to 15, one for each pin number, and those of other blocks. Not
// modelled: events from the serial ports' lines.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/system/syscfg.hpp"

namespace ledcade::stm32 {

class Exti final : public Peripheral, NetListener {
 public:
  // Hears of each edge that a pin's line passes on.
  using Listener = std::function<void(unsigned line)>;

  Exti(const Chip& chip, Syscfg& syscfg, Listener listener);

  // A pin with no wire still follows its own output and pulls.
  void take_unwired_edge(Pins::Pin pin, bool rose);

  void take_inner_edge(unsigned line, bool rose);
  [[nodiscard]] std::optional<unsigned> pending_line() const;
  // Warns if the interrupt that ends a Stop mode is one whose line is masked.
  void check_wake_line() const;

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr unsigned kLines = 16;

  using Lines = std::uint64_t;

  struct State {
    Lines unmasked = 0x87'FF82'0000;
    Lines events = 0;
    Lines rising = 0;
    Lines falling = 0;
    Lines software = 0;
    Lines pending = 0;
    Lines requests = 0;  // as the NVIC last heard
    Word seen = 0;       // edges that become pending at the next look
    NetMask armed = 0;
    std::array<Pins::Pin, kLines> pins{};
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask nets) const override {
    return (nets & state_.armed) == 0;
  }
  [[nodiscard]] bool detects(unsigned line, bool rose) const;
  [[nodiscard]] bool in_use(unsigned line) const;
  void take_edge(unsigned line, bool rose);
  void trigger(Lines lines);
  void check_route(unsigned line) const;
  void arm();
  void look();
  void update_interrupts();

  Chip chip_;
  const Syscfg& syscfg_;
  Listener listener_;
  Alarm look_;
  State state_;
};

}  // namespace ledcade::stm32
