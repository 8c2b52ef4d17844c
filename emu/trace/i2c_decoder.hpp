#pragma once

#include "emu/trace/bus_decoder.hpp"
#include "emu/trace/i2c_protocols.hpp"

namespace ledcade {

// A transaction runs from a start to the next start or stop. Its first byte is the address with the
// read bit; acknowledge bits are left out.
class I2cDecoder final : public BusDecoder {
 public:
  I2cDecoder(Nets& nets, Net scl, Net sda);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  [[nodiscard]] std::uint32_t pulse_of(std::uint32_t bit) const override { return bit + bit / 8; }
  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    unsigned pulses = 0;
    unsigned byte = 0;
    bool refused = false;
    std::array<std::uint16_t, kI2cProtocols.size()> contexts{};
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void take_pulse(bool sda);
  void close(Time time);

  Net scl_, sda_;
  State state_;
};

}  // namespace ledcade
