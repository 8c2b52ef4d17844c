// Reset and clock control: MSI, HSI16, HSI48, the PLL, the bus prescalers, MCO, enables and resets.
// Not modelled: HSE, LSE, LSI, PLLSAI1, trimming, clock interrupts, sleep-mode enables.
#pragma once

#include <functional>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/system/pll_setup.hpp"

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
    std::array<Word, kGateRegisterNames.size()> enables{0x100, 0, 0, 0x400};
    Source system = Source::Msi;
    bool hsi48_on = false;
    // When each is ready; never, while it is off.
    std::array<Time, 4> ready_at{kLongAgo, kNever, kNever, kNever};  // by Source
    Time hsi48_ready_at = kNever;
  };

  void write_cr(Word value);
  void write_pllcfgr(Word value);
  void write_cfgr(Word value);
  void write_csr(Word value);
  void write_gates(Word offset, Word value);
  void check_pll();
  void check_mco_route();

  [[nodiscard]] bool ready(Source source) const;
  [[nodiscard]] Word hz(Source source) const;
  [[nodiscard]] Word hsi48_hz() const;
  [[nodiscard]] Source pll_source() const;
  [[nodiscard]] PllSetup pll() const;
  [[nodiscard]] Word pll_hz(PllSetup::Output output) const;
  [[nodiscard]] Word mco_hz() const;
  [[nodiscard]] ClockTree tree() const;
  void follow_oscillators();
  void update();

  Chip chip_;
  ClockTree& clocks_;
  Hooks hooks_;
  Alarm next_ready_;
  Alarm mco_check_;
  State state_;
};

}  // namespace ledcade::stm32
