#include "emu/stm32/system/pll_setup.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/core/text.hpp"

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

std::optional<PllSetup::Mistake> PllSetup::first_mistake(Word voltage_range) const {
  const double input = source_hz_ / 1e6 / input_divider();
  const double vco = static_cast<double>(vco_hz()) / 1e6;
  const bool low_voltage = voltage_range == 2;
  const int fastest_vco = low_voltage ? 128 : 344;
  const Word fastest_output = low_voltage ? 26 : 80;
  const std::string_view where = low_voltage ? " in voltage range 2" : "";
  const auto mistake = [&](std::string_view key, std::string text) {
    return Mistake{fmt::format("{}-{}", to_lower(name_), key), std::move(text)};
  };
  if (source_hz_ == 0) {
    return mistake("source",
                   fmt::format("the {} is turned on with no running source, so it does not lock; "
                               "check PLLSRC in RCC->PLLCFGR, and start that oscillator first",
                               name_));
  }
  if (multiplier() < 8 || multiplier() > 86) {
    return mistake("multiplier", fmt::format("{0}N in RCC->{0}CFGR is {1}; it must be 8 to 86",
                                             name_, multiplier()));
  }
  if (input < 4 || input > 16) {
    return mistake(
        "input",
        fmt::format("the {}'s input is {:g} MHz after PLLM; it must be 4 to 16 MHz", name_, input));
  }
  if (vco < 64 || vco > fastest_vco) {
    return mistake(
        "vco", fmt::format("the {0}'s VCO runs at {1:g} MHz; choose {0}N to give 64 to {2} MHz{3}",
                           name_, vco, fastest_vco, where));
  }
  if (hz(Output::P) != 0 && divider(Output::P) == 1) {
    return mistake("divider",
                   fmt::format("{0}PDIV in RCC->{0}CFGR is 1; it must be 0, or 2 to 31", name_));
  }
  for (const Output output : {Output::R, Output::Q, Output::P}) {
    if (hz(output) <= fastest_output * 1'000'000) continue;
    const char letter = "PQR"[static_cast<unsigned>(output)];
    return mistake(
        "too-fast",
        fmt::format("the {0}'s {1} output is {2:g} MHz; the chip's limit is {3} MHz{4}, so "
                    "raise {0}{1} or lower {0}N in RCC->{0}CFGR",
                    name_, letter, hz(output) / 1e6, fastest_output, where));
  }
  return std::nullopt;
}

}  // namespace ledcade::stm32
