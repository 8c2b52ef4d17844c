#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "emu/stm32/word.hpp"

namespace ledcade::stm32 {

// RCC's enable and reset registers, in the order of their addresses.
enum class Gates : std::uint8_t { Ahb1, Ahb2, Ahb3, Apb1First, Apb1Second, Apb2 };
inline constexpr std::array<std::string_view, 6> kGateRegisterNames{
    "AHB1ENR", "AHB2ENR", "AHB3ENR", "APB1ENR1", "APB1ENR2", "APB2ENR"};

struct ClockGate {
  Gates gates;
  unsigned position;
};

// What RCC hands to the rest of the chip. Frequencies are in Hz, and 0 for a clock that stands
// still. In a Stop mode all do but LSI, LSE and the kernel clocks taken from those or from HSI16.
struct ClockTree {
  Word hclk = 0;
  Word pclk1 = 0;
  Word pclk2 = 0;
  Word apb1_timers = 0;
  Word apb2_timers = 0;
  Word i2c1 = 0;
  Word i2c3 = 0;
  Word lpuart1 = 0;
  Word usart1 = 0;
  Word usart2 = 0;
  Word adc = 0;
  Word rng = 0;
  Word lptim1 = 0;
  Word lptim2 = 0;
  Word rtc = 0;
  Word lsi = 0;
  Word lse = 0;
  Word msi = 0;
  Word hse = 0;
  Word hsi48 = 0;
  Word mco = 0;
  Word nominal_hclk = 0;  // as if no oscillator were trimmed; limits go by this
  Word voltage_range = 1;
  // While the CPU sleeps, less those that the sleep-mode enables turn off.
  std::array<Word, kGateRegisterNames.size()> enabled{};
  std::array<Word, kGateRegisterNames.size()> resets{};

  [[nodiscard]] bool stopped() const { return hclk == 0; }
  [[nodiscard]] bool feeds(ClockGate gate) const {
    return any(enabled[static_cast<std::size_t>(gate.gates)], bit(gate.position));
  }
  [[nodiscard]] bool holds_in_reset(ClockGate gate) const {
    return any(resets[static_cast<std::size_t>(gate.gates)], bit(gate.position));
  }
  bool operator==(const ClockTree&) const = default;
};

}  // namespace ledcade::stm32
