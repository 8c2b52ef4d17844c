// The 32x16 red/green board DE-DP14112: four HT1632Cs, selected through a 74HC164.
//
//   CLK, CS  --> 74HC164 --Q0..Q3--> chip selects: top left, top right, bottom left, bottom right
//   WR, DATA --> all four chips
//
// In each 16x8 quadrant, ROW0-15 drive the green LEDs of its columns and ROW16-31 the red ones;
// COM0-7 are its rows, and sink the current.
#pragma once

#include "emu/parts/ht1632/hc164.hpp"
#include "emu/parts/ht1632c/ht1632c.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Ht1632Board final : public Display, NetListener {
 public:
  static constexpr int kWidth = 32;
  static constexpr int kHeight = 16;
  static constexpr unsigned kChips = 4;

  Ht1632Board(Circuit& circuit, const Wiring& wiring);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override;
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

  [[nodiscard]] const Hc164& selector() const { return state_.selector; }
  [[nodiscard]] const ht1632c::Chip& chip(unsigned index) const { return state_.chips[index]; }

 private:
  struct State {
    Hc164 selector;
    std::array<ht1632c::Chip, kChips> chips;
    NetMask moved = 0;
    bool was_selected = false;
    ht1632c::FrameParser beyond;  // as a chip on Q4 to Q7 would hear
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void listen_beyond(Time time, bool data);
  void warn_of_commons(Time time);

  Circuit& circuit_;
  std::string name_;
  Net clk_, cs_, wr_, data_;
  State state_;
};

}  // namespace ledcade
