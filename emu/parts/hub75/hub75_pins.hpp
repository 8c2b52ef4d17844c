#pragma once

#include "emu/core/circuit.hpp"

namespace ledcade::hub75 {

inline constexpr int kSide = 32;
inline constexpr unsigned kRowPairs = 16;
inline constexpr std::array<std::string_view, 6> kColourPins{"R1", "G1", "B1", "R2", "G2", "B2"};

// A bit for each column, the leftmost lowest, of each colour pin.
using Columns = std::array<std::uint32_t, kColourPins.size()>;

struct Connector {
  explicit Connector(const Wiring& wiring)
      : clock(wiring["CLK"]),
        latch(wiring["LAT"]),
        dark(wiring["OE"]),
        address{wiring["A"], wiring["B"], wiring["C"], wiring["D"]} {
    for (const Net net : address) address_mask |= net.mask;
    all = clock.mask | latch.mask | dark.mask | address_mask;
    for (std::size_t n = 0; n < colours.size(); ++n)
      all |= (colours[n] = wiring[kColourPins[n]]).mask;
  }

  [[nodiscard]] unsigned row_in(NetMask levels) const {
    unsigned row = 0;
    for (std::size_t n = 0; n < address.size(); ++n) row |= (address[n].in(levels) ? 1U : 0U) << n;
    return row;
  }

  Net clock, latch, dark;
  std::array<Net, 4> address;
  std::array<Net, kColourPins.size()> colours;
  NetMask address_mask = 0;
  NetMask all = 0;
};

}  // namespace ledcade::hub75
