// The kinds of bus that a machine.toml can declare.
#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/buses/protocol.hpp"
#include "emu/core/options.hpp"

namespace ledcade {

// One declared bus, with its nets found.
struct BusSetup {
  // The default net if there is none.
  [[nodiscard]] Net operator[](std::string_view wire) const {
    const auto found = wires.find(wire);
    return found == wires.end() ? Net{} : found->second.front();
  }

  const Nets& nets;
  BusDecoder::Identity identity{};  // its name, and Link as its role if it is one
  std::map<std::string, std::vector<Net>, std::less<>> wires{};
  Options options{};
  Protocol protocol{};
};

struct BusKind {
  struct Wire {
    enum class Need : std::uint8_t { One, Optional, List };
    std::string_view name;
    Need need = Need::One;
  };

  std::string_view name;
  std::vector<Wire> wires;  // the first is its clock, if it has one
  std::vector<Option> options{};
  std::uint32_t header_bits = 0;  // that come before a user's fields
  // Throws InputError.
  std::unique_ptr<BusDecoder> (*make)(const BusSetup& setup) = nullptr;
};

[[nodiscard]] const BusKind& spi_bus();
[[nodiscard]] const BusKind& i2c_bus();
[[nodiscard]] const BusKind& uart_bus();
[[nodiscard]] const BusKind& gpio_bus();

}  // namespace ledcade
