#include "emu/stm32/system/pll_setup.hpp"

#include <fmt/core.h>

namespace ledcade::stm32 {

std::uint64_t PllSetup::vco_hz() const {
  return std::uint64_t{source_hz_} * multiplier() / input_divider();
}

Word PllSetup::divider(Output output) const {
  if (output == Output::Q) return 2 * (field(pllcfgr_, 22, 21) + 1);
  if (output == Output::R) return 2 * (field(pllcfgr_, 26, 25) + 1);
  if (const Word fine = field(pllcfgr_, 31, 27); fine != 0) return fine;
  return any(pllcfgr_, bit(17)) ? 17 : 7;
}

Word PllSetup::hz(Output output) const {
  const bool enabled = any(pllcfgr_, bit(16 + 4 * static_cast<unsigned>(output)));
  return when(enabled, static_cast<Word>(vco_hz() / divider(output)));
}

std::optional<PllSetup::Mistake> PllSetup::first_mistake() const {
  const double input = source_hz_ / 1e6 / input_divider();
  const double vco = static_cast<double>(vco_hz()) / 1e6;
  if (source_hz_ == 0) {
    return Mistake{
        "pll-source",
        "the PLL is turned on with no running source, so it does not lock; check PLLSRC in "
        "RCC->PLLCFGR, and start that oscillator first"};
  }
  if (multiplier() < 8 || multiplier() > 86) {
    return Mistake{"pll-multiplier",
                   fmt::format("PLLN in RCC->PLLCFGR is {}; it must be 8 to 86", multiplier())};
  }
  if (input < 4 || input > 16) {
    return Mistake{
        "pll-input",
        fmt::format("the PLL's input is {:g} MHz after PLLM; it must be 4 to 16 MHz", input)};
  }
  if (vco < 64 || vco > 344) {
    return Mistake{
        "pll-vco",
        fmt::format("the PLL's VCO runs at {:g} MHz; choose PLLN to give 64 to 344 MHz", vco)};
  }
  if (hz(Output::P) != 0 && divider(Output::P) == 1)
    return Mistake{"pll-divider", "PLLPDIV in RCC->PLLCFGR is 1; it must be 0, or 2 to 31"};
  for (const Output output : {Output::R, Output::Q, Output::P}) {
    if (hz(output) <= 80'000'000) continue;
    const char letter = "PQR"[static_cast<unsigned>(output)];
    return Mistake{"too-fast",
                   fmt::format("the PLL's {0} output is {1:g} MHz; the chip's limit is 80 MHz, so "
                               "raise PLL{0} or lower PLLN in RCC->PLLCFGR",
                               letter, hz(output) / 1e6)};
  }
  return std::nullopt;
}

}  // namespace ledcade::stm32
