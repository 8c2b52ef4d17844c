// 32x32 LEDs of one colour between two chains of two STP16CPC26s.
//
//   ROW_DATA -->| STP16 |-->| STP16 |--> rows: of the last 32 bits, the first is the top one
//   COL_DATA -->| STP16 |-->| STP16 |--> columns: the first is the leftmost
//
//   ROW_CLK, COL_CLK --> each rise shifts that chain
//   ROW_LAT, COL_LAT --> its latches are open while this is high
//   ROW_OE,  COL_OE  --> its outputs are on while this is low
//
// An LED is on while its row and its column both are, and its light is its on-time over the last
// whole refresh.
#pragma once

#include <array>

#include "emu/core/circuit.hpp"
#include "emu/parts/common/chain_gauge.hpp"
#include "emu/parts/common/exposure.hpp"
#include "emu/parts/led_array/stp16.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class LedArray final : public Display, NetListener {
 public:
  static constexpr std::array<std::string_view, 8> kPins{
      "ROW_DATA", "ROW_CLK", "ROW_LAT", "ROW_OE", "COL_DATA", "COL_CLK", "COL_LAT", "COL_OE"};
  static constexpr int kSide = 32;

  struct Chain {
    // The highest bit is the first row or column.
    [[nodiscard]] std::uint32_t read(std::uint16_t (Stp16::*stage)() const) const {
      return std::uint32_t{(far.*stage)()} << 16 | (near.*stage)();
    }

    Stp16 near, far;
    Time clocked_at = kLongAgo;
    ChainGauge gauge;
    bool was_enabled = false;
    std::uint32_t were_on = 0;  // its outputs
  };

  LedArray(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override;
  [[nodiscard]] Time lag() const override { return 2 * refresh(); }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] const Chain& rows() const { return state_.chains[0]; }
  [[nodiscard]] const Chain& columns() const { return state_.chains[1]; }
  // How long the last one took; 0 until there has been one.
  [[nodiscard]] Time refresh() const { return exposure_.last_length(); }

 private:
  struct ChainPins {
    Net data, clock, latch, dark;
  };

  struct State {
    std::array<Chain, 2> chains;
    Time lit_until = kLongAgo;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void shift(Chain& chain, Time time, bool data);
  void change_drive(const Sample& sample);
  void gauge_chain(std::size_t n, const Sample& sample);
  [[nodiscard]] std::span<const Exposure::Lit> lit_leds(
      std::array<Exposure::Lit, kSide>& room) const;

  Circuit& circuit_;
  std::string name_;
  std::array<ChainPins, 2> pins_;
  Exposure exposure_;  // a group for each row, with its last column first
  State state_;
};

}  // namespace ledcade
