// Shares a machine's nets out among banks.
#pragma once

#include "emu/machine/description.hpp"

namespace ledcade {

struct PlannedNet {
  std::string name;
  std::vector<std::pair<std::string, std::string>> pins{};  // each with its chip first
  std::vector<std::string> supplies{};
};

// A bank for each net. The nets of a bus, or of a chip other than the FPGA, have the same one, and
// the MCU's and the link's have the first. Throws InputError if that ties too many together.
[[nodiscard]] std::vector<std::size_t> choose_banks(std::span<const PlannedNet> nets,
                                                    const Description& description);

}  // namespace ledcade
