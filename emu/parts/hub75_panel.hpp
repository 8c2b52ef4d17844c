// A 32x32 RGB panel with a HUB75 connector and a 1/16 scan.
//
//   CLK, R1 G1 B1 R2 G2 B2 --> six 32-bit shift registers --> latches, open while LAT is high -->
//   columns A B C D                --> rows n (R1 G1 B1) and n + 16 (R2 G2 B2), lit while OE is low
//
// It has no memory beyond that: each LED's light is its on-time over the last whole refresh, so
// shades and ghosts both come from the pins. Not modelled: the afterglow of the row drivers.
#pragma once

#include "emu/parts/chain_gauge.hpp"
#include "emu/parts/hub75_pins.hpp"
#include "emu/parts/part.hpp"
#include "emu/parts/refresh_finder.hpp"

namespace ledcade {

class Hub75Panel final : public Display, NetListener {
 public:
  static constexpr std::array<std::string_view, 13> kPins{"CLK", "LAT", "OE", "A",  "B",  "C", "D",
                                                          "R1",  "G1",  "B1", "R2", "G2", "B2"};

  struct Drive {
    hub75::Columns shifted{};
    hub75::Columns latched{};
    unsigned row = 0;
    bool lit = false;
  };
  struct Refresh {
    Time length = 0;  // 0 until there has been one
    std::array<Time, hub75::kRowPairs> lit{};
  };

  Hub75Panel(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override;
  [[nodiscard]] Time lag() const override { return 2 * state_.last.length; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

  [[nodiscard]] const Drive& drive() const { return state_.drive; }
  [[nodiscard]] const Refresh& last_refresh() const { return state_.last; }

 private:
  // By row pair, colour pin and column.
  template <typename Amount>
  using PerLed = std::array<std::array<std::array<Amount, hub75::kSide>, hub75::kColourPins.size()>,
                            hub75::kRowPairs>;
  using Levels = PerLed<std::uint8_t>;

  // On-times since the last refresh ended, in nanoseconds.
  struct Exposure {
    void add(const Drive& drive, Time from, Time until);
    [[nodiscard]] Levels levels() const;

    std::uint32_t length = 0;
    std::array<std::uint32_t, hub75::kRowPairs> rows{};
    PerLed<std::uint32_t> leds{};
  };
  struct State {
    Drive drive;
    Time exposed_until = 0;
    Time clocked_at = kLongAgo;
    Time row_began = 0;
    bool row_worked = false;  // it has had a clock or a latch
    int rows_left = 0;        // in this exposure
    ChainGauge gauge;
    Time lit_until = kLongAgo;   // when OE last rose
    bool was_coloured = false;   // an LED has been lit
    std::uint16_t rows_lit = 0;  // a bit for each that has shown a latch
    NetMask moved = 0;           // of the address pins
    RefreshFinder finder;
    Exposure exposure;
    Refresh last;
    Levels levels{};
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void shift(Time time, NetMask levels);
  void change_drive(Time time, NetMask before, NetMask after);
  void warn_of_width(Time time);
  void leave_row(Time time);
  void end_exposure(Time time);
  template <typename Compose>
  void warn(Time time, std::string_view key, Compose compose);

  Circuit& circuit_;
  std::string name_;
  hub75::Pins pins_;
  State state_;
};

}  // namespace ledcade
