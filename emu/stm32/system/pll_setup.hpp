// What a PLL's configuration register makes of its source, and whether the chip can do that.
#pragma once

#include <optional>
#include <string>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class PllSetup {
 public:
  enum class Output : std::uint8_t { P, Q, R };
  struct Mistake {
    std::string key;
    std::string text;
  };

  // `name` begins those of its register and fields: "PLL" or "PLLSAI1".
  PllSetup(std::string_view name, Word pllcfgr, Word source_hz)
      : name_(name), pllcfgr_(pllcfgr), source_hz_(source_hz) {}

  [[nodiscard]] std::uint64_t vco_hz() const;
  // 0 while it is not enabled.
  [[nodiscard]] Word hz(Output output) const;
  [[nodiscard]] std::optional<Mistake> first_mistake(Word voltage_range) const;

 private:
  [[nodiscard]] Word input_divider() const { return field(pllcfgr_, 6, 4) + 1; }
  [[nodiscard]] Word multiplier() const { return field(pllcfgr_, 14, 8); }
  [[nodiscard]] Word divider(Output output) const;

  std::string_view name_;
  Word pllcfgr_;
  Word source_hz_;
};

}  // namespace ledcade::stm32
