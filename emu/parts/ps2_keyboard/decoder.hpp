#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/core/circuit.hpp"

namespace ledcade::ps2_keyboard {

// A transaction is one frame in either direction, and its data is the byte.
class Decoder final : public BusDecoder {
 public:
  explicit Decoder(const Wiring& wiring);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  [[nodiscard]] std::uint32_t pulse_of(std::uint32_t bit) const override { return 8 - bit; }

 private:
  struct State {
    std::uint32_t frame = 0;
    std::uint32_t context = 0;  // of the next transaction
    int falls = 0;
    bool requested = false;  // the host has let CLK go with DATA low
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void expire(Time time) override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }
  void take_frame(Time time);

  Net data_;
  State state_;
};

}  // namespace ledcade::ps2_keyboard
