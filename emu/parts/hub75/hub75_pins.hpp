#pragma once

#include <bit>

#include "emu/core/circuit.hpp"
#include "emu/core/options.hpp"

namespace ledcade::hub75 {

inline constexpr int kWidest = 1024;
inline constexpr std::size_t kMostRowPairs = 32;
inline constexpr std::string_view kAddressPins = "ABCDE";
inline constexpr std::array<std::string_view, 6> kColourPins{"R1", "G1", "B1", "R2", "G2", "B2"};

// A block of 32 columns: a bit for each, the leftmost lowest, of each colour pin.
using Columns = std::array<std::uint32_t, kColourPins.size()>;

struct Size {
  Size() = default;
  explicit Size(const Options& options)
      : width(options.count("width")), height(std::stoi(options.choice("height"))) {}

  [[nodiscard]] unsigned row_pairs() const { return height / 2; }
  [[nodiscard]] std::size_t address_lines() const { return std::countr_zero(row_pairs()); }
  // They are counted from the left, where the first may lack its lowest bits.
  [[nodiscard]] std::size_t blocks() const { return (width + 31) / 32; }
  [[nodiscard]] int place_of(int x) const { return x + (-width & 31); }

  int width = 32;
  int height = 32;
};

struct Connector {
  Connector(const Wiring& wiring, Size size)
      : clock(wiring["CLK"]), latch(wiring["LAT"]), dark(wiring["OE"]) {
    for (std::size_t n = 0; n < size.address_lines(); ++n)
      address_mask |= (address[n] = wiring[kAddressPins.substr(n, 1)]).mask;
    next_address = wiring[kAddressPins.substr(size.address_lines(), 1)];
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
  std::array<Net, kAddressPins.size()> address{};  // those beyond its size are on no wire
  Net next_address;                                // that a panel of twice the height would have
  std::array<Net, kColourPins.size()> colours;
  NetMask address_mask = 0;
  NetMask all = 0;
};

}  // namespace ledcade::hub75
