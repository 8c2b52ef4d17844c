// The pins of the MCU and the FPGA, with the names that the project gives them.
#pragma once

#include "emu/fpga/loaded_design.hpp"
#include "emu/init/constraints.hpp"
#include "emu/init/survey.hpp"

namespace ledcade::init {

struct Lead {
  enum class Way : std::uint8_t { In, Out, Either };

  std::string chip;
  std::string pin;  // "PA5", "row[2]"
  Way way = Way::Either;
  std::vector<std::string> names{};  // in small letters, and row_2 for row[2]; the best comes first
  std::string remark{};              // for a person: its label, or its pin on the package
  bool active_low = false;
  bool wired = false;
};
using Leads = std::vector<Lead>;

// From a .ioc file, and from macros such as LCD_DC_Pin or SPI_SCK. Notes another chip in
// `firmware`.
[[nodiscard]] Leads leads_of_mcu(const Tree& tree, Survey& firmware);
[[nodiscard]] Leads leads_of_fpga(const Tree& tree, const Survey& design,
                                  std::span<const fpga::DesignPin> pins,
                                  const Constraints& constraints);

}  // namespace ledcade::init
