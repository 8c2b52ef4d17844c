#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/core/circuit.hpp"
#include "emu/parts/ht1632/hc164.hpp"

namespace ledcade {

// The 32x16 board's own bus. A transaction is the bits that one set of selected chips gets.
class Ht1632Decoder final : public BusDecoder {
 public:
  Ht1632Decoder(const Nets& nets, const Wiring& board);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  struct State {
    Hc164 selector;
    std::uint32_t chips = 0;  // bit n: chip n is selected
    Time selected_at = 0;
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

  Net clk_, cs_, wr_, data_;
  State state_;
};

}  // namespace ledcade
