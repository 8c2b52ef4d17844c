// The names of the STM32L432KC's registers and of its Cortex-M4's, whether modelled or not.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ledcade::stm32 {

struct RegisterName {
  std::string text;              // such as "SYSCFG_CFGR1"
  std::uint32_t first_of_array;  // its own address, unless it is one of a numbered row
};

// Both give nothing for a reserved address.
[[nodiscard]] std::optional<RegisterName> register_at(std::uint32_t address);
[[nodiscard]] std::optional<std::string_view> block_at(std::uint32_t address);

}  // namespace ledcade::stm32
