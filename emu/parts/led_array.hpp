// 32x32 LEDs of one colour between two chains of two STP16CPC26s.
//
//   ROW_DATA, ROW_CLK, ROW_LAT, ROW_OE --> the rows' chain; of the last 32 bits, the first is the
//   top COL_DATA, COL_CLK, COL_LAT, COL_OE --> the columns'; the first is the leftmost
//
// An LED is on while its row and its column both are, and its light is its on-time over the last
// whole refresh.
#pragma once

#include <array>

#include "emu/core/circuit.hpp"
#include "emu/parts/chain_gauge.hpp"
#include "emu/parts/part.hpp"
#include "emu/parts/refresh_finder.hpp"
#include "emu/parts/stp16.hpp"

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
  [[nodiscard]] Time lag() const override { return 2 * state_.refresh; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

  [[nodiscard]] const Chain& rows() const { return state_.chains[0]; }
  [[nodiscard]] const Chain& columns() const { return state_.chains[1]; }
  // How long the last one took; 0 until there has been one.
  [[nodiscard]] Time refresh() const { return state_.refresh; }

 private:
  struct ChainPins {
    Net data, clock, latch, dark;
  };

  // On-times since it began, in nanoseconds.
  struct Exposure {
    Time began = 0;
    Time until = 0;
    std::array<std::array<std::uint32_t, kSide>, kSide> leds{};
  };

  struct State {
    std::array<Chain, 2> chains;
    RefreshFinder finder;
    Exposure growing;
    Exposure shown;
    Time refresh = 0;
    Time lit_until = kLongAgo;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void shift(Chain& chain, Time time, bool data);
  void change_drive(const Sample& sample);
  void gauge_chain(std::size_t n, const Sample& sample);
  void expose(Exposure& exposure, Time until) const;

  Circuit& circuit_;
  std::string name_;
  std::array<ChainPins, 2> pins_;
  State state_;
};

}  // namespace ledcade
