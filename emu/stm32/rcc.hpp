// Reset and clock control: MSI, HSI16, the PLL, the bus prescalers, MCO, enables and resets.
// Not modelled: HSE, LSE, LSI, what HSI48 feeds, PLLSAI1, trimming, clock interrupts, sleep-mode
// enables.
#pragma once

#include <functional>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Rcc : public Peripheral {
 public:
  struct Hooks {
    std::function<void()> clocks_changed;
    std::function<void(Gates, Word mask)> reset_peripherals;
  };

  // `clocks` is the tree that `chip` reads.
  Rcc(const Chip& chip, ClockTree& clocks, Hooks hooks);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  // Sets the flags that tell the firmware why it has started.
  void note_reset(bool by_software);
  void copy_state(StateCopier& copier) override;

 private:
  enum class Source : std::uint8_t { Msi, Hsi16, Hse, Pll };

  struct State {
    Word cr = 0x0000'0061;
    Word cfgr = 0;
    Word pllcfgr = 0x0000'1000;
    Word ccipr = 0;
    Word csr = 0x0C00'0600;
    std::array<Word, kGateRegisterNames.size()> resets{};
    std::array<Word, kGateRegisterNames.size()> enables{0x100};
    Source system = Source::Msi;
    bool pll_locked = false;
    bool hsi48_on = false;
  };

  void write_cr(Word value);
  void write_pllcfgr(Word value);
  void start_pll();
  void check_system_source();
  void check_mco_route();

  [[nodiscard]] Word hz(Source source) const;
  [[nodiscard]] Word pll_input_hz() const;
  [[nodiscard]] std::uint64_t vco_hz() const;
  [[nodiscard]] Word mco_hz() const;
  [[nodiscard]] ClockTree tree() const;
  void update();

  Chip chip_;
  ClockTree& clocks_;
  Hooks hooks_;
  Alarm pll_lock_;
  Alarm mco_check_;
  State state_;
};

}  // namespace ledcade::stm32
