// The chip's oscillators and PLLs: when each is ready, and how fast it runs.
#pragma once

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/system/clock_setup.hpp"
#include "emu/stm32/system/pll_setup.hpp"

namespace ledcade::stm32 {

class Oscillators {
 public:
  static constexpr Word kMsiRangeCount = 12;

  // Nominal leaves out trimming and MSI's lock to LSE, as the chip's limits allow for those.
  enum class Rate : std::uint8_t { True, Nominal };

  Oscillators(const Chip& chip, const Peripheral& rcc, const ClockSetup& setup)
      : chip_(chip), rcc_(rcc), setup_(setup) {}

  // Starts and stops them as the set-up says. Returns those that have just become ready, a bit
  // each.
  Word follow();
  [[nodiscard]] Time next_ready() const;
  // For the one that the chip starts before it lets the CPU run.
  void make_ready(Oscillator which);

  [[nodiscard]] bool ready(Oscillator which) const {
    return any(state_.ready, bit(static_cast<unsigned>(which)));
  }
  // For a PLL, that of its R output.
  [[nodiscard]] Word hz(Oscillator which, Rate rate = Rate::True) const;
  [[nodiscard]] Word pll_hz(Oscillator pll, PllSetup::Output output, Rate rate = Rate::True) const;
  [[nodiscard]] std::optional<Oscillator> pll_source() const;

  // Each warns of what the chip cannot do.
  void check_pll(Oscillator pll) const;
  void check_running() const;

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    std::array<Time, 8> ready_at{kNever, kNever, kLongAgo, kNever, kNever, kNever, kNever, kNever};
    Word ready = bit(static_cast<unsigned>(Oscillator::Msi));
  };

  [[nodiscard]] bool runs(Oscillator which) const;
  [[nodiscard]] Word msi_hz(Rate rate) const;
  [[nodiscard]] Word hse_hz() const;
  [[nodiscard]] Word lse_hz() const;
  [[nodiscard]] Word pll_input_hz(Rate rate) const;
  [[nodiscard]] PllSetup pll_setup(Oscillator pll, Rate rate) const;
  void check_hse() const;

  Chip chip_;
  const Peripheral& rcc_;
  const ClockSetup& setup_;
  State state_;
};

}  // namespace ledcade::stm32
