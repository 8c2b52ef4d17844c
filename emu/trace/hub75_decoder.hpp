#pragma once

#include "emu/parts/hub75_pins.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// A HUB75 panel's scan. A transaction is a stay on one row pair, and its data is that row's number.
class Hub75Decoder final : public BusDecoder {
 public:
  Hub75Decoder(Nets& nets, const hub75::Pins& pins);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  void copy_state(StateCopier& copier) override;

 private:
  struct Tally {
    std::uint32_t clocks = 0;
    std::uint32_t latches = 0;
    Time lit = 0;
    Time counted_until = 0;
  };

  void follow(Time time, NetMask before, NetMask after) override;

  hub75::Pins pins_;
  Tally tally_;
};

}  // namespace ledcade
