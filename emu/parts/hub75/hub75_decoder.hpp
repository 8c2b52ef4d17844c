#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/parts/hub75/hub75_pins.hpp"

namespace ledcade {

// A HUB75 panel's scan. A transaction is a stay on one row pair, and its data is that row's number.
class Hub75Decoder final : public BusDecoder {
 public:
  Hub75Decoder(const hub75::Connector& pins, hub75::Size size);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  struct Tally {
    std::uint32_t clocks = 0;
    std::uint32_t latches = 0;
    Time lit = 0;
    Time counted_until = 0;
  };

  // Whole hexadecimal digits.
  [[nodiscard]] unsigned row_bits() const { return size_.row_pairs() > 16 ? 8 : 4; }
  void follow(Time time, NetMask before, NetMask after) override;
  void copy_state(StateCopier& copier) override { copier.copy(tally_); }

  hub75::Connector pins_;
  hub75::Size size_;
  Tally tally_;
};

}  // namespace ledcade
