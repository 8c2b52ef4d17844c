#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/core/circuit.hpp"

namespace ledcade {

// An SD card's SPI bus. A transaction is a command's six bytes from MOSI, and then all that comes
// on MISO until the next command or the rise of CS.
class SdDecoder final : public BusDecoder {
 public:
  explicit SdDecoder(const Wiring& card);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  struct State {
    Time byte_began = 0;
    unsigned bits = 0;
    std::uint8_t to_card = 0;
    std::uint8_t from_card = 0;
    bool after_prefix = false;  // CMD55
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }
  void take_byte();

  Net select_, clock_, to_card_, from_card_;
  State state_;
};

}  // namespace ledcade
