// An RGB panel with a HUB75 connector, or a chain of them, that lights two rows at a time.
//
//   R1 G1 B1 -->|    shift     |--> latches --> the columns of row n
//   R2 G2 B2 -->|  registers   |--> latches --> the columns of row n + height / 2
//        CLK -->|              |       ^
//        LAT --------------------------'  open while it is high
//  A B C D E --> n
//         OE --> both rows are lit while it is low
//
// It has no memory beyond that: each LED's light is its on-time over the last whole refresh, so
// shades and ghosts both come from the pins. Not modelled: the afterglow of the row drivers, and
// panels that light four rows at a time or whose drivers have registers or PWM of their own.
#pragma once

#include "emu/parts/common/chain_gauge.hpp"
#include "emu/parts/common/exposure.hpp"
#include "emu/parts/hub75/hub75_pins.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Hub75Panel final : public Display, NetListener {
 public:
  struct Drive {
    unsigned row = 0;
    bool lit = false;
  };
  using Row = std::vector<hub75::Columns>;
  using RowTimes = std::array<Time, hub75::kMostRowPairs>;

  Hub75Panel(Circuit& circuit, const Wiring& wiring, hub75::Size size = {});

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override;
  [[nodiscard]] Time lag() const override { return 2 * refresh(); }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] hub75::Size size() const { return size_; }
  [[nodiscard]] const Drive& drive() const { return state_.drive; }
  [[nodiscard]] const Row& shifted() const { return shifted_; }
  [[nodiscard]] const Row& latched() const { return latched_; }
  // How long the last one took, and each row pair was lit in it; 0 until there has been one.
  [[nodiscard]] Time refresh() const { return exposure_.last_length(); }
  [[nodiscard]] const RowTimes& lit_times() const { return state_.last_lit; }

 private:
  struct State {
    Drive drive;
    Time changed_at = 0;
    Time clocked_at = kLongAgo;
    Time row_began = 0;
    bool row_worked = false;  // it has had a clock or a latch
    int rows_left = 0;        // in this exposure
    ChainGauge gauge;
    Time lit_until = kLongAgo;                  // when OE last rose
    bool was_coloured = false;                  // an LED has been lit
    std::uint32_t rows_lit = 0;                 // a bit for each that has shown a latch
    NetMask moved = 0;                          // of the address pins
    std::array<bool, 2> lit_at_next_address{};  // low, high
    RowTimes lit{};
    RowTimes last_lit{};
  };

  using Room = std::array<Exposure::Lit, hub75::kWidest / 32 * hub75::kColourPins.size()>;

  [[nodiscard]] std::span<const Exposure::Lit> lit_leds(Room& room) const;
  [[nodiscard]] bool latches_colour() const;
  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void shift(Time time, NetMask levels);
  void change_drive(Time time, NetMask before, NetMask after);
  void warn_of_width(Time time);
  void watch_next_address(Time time, NetMask levels);
  void leave_row(Time time);
  void end_exposure(Time time);
  template <typename Compose>
  void warn(Time time, std::string_view key, Compose compose);

  Circuit& circuit_;
  std::string name_;
  hub75::Size size_;
  hub75::Connector pins_;
  Exposure exposure_;  // a group for each row pair, block and colour pin
  State state_;
  Row shifted_, latched_;
};

}  // namespace ledcade
