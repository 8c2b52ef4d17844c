#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/buses/protocol.hpp"

namespace ledcade {

// A transaction is one frame, from its start bit to the middle of its stop bit. Its data is the
// character, without the parity bit.
class UartDecoder final : public BusDecoder {
 public:
  enum class Parity : std::uint8_t { None, Even, Odd };
  struct Settings {
    Net line;
    std::int64_t baud = 0;
    unsigned bits = 8;
    Parity parity = Parity::None;
  };

  UartDecoder(Identity identity, const Settings& settings, Protocol protocol = {});

  void configure(const Settings& settings);
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  struct State {
    Settings settings;
    Settings frame;  // as they were at its start
    bool level = false;
    unsigned taken = 0;  // the start bit counts
    std::uint32_t bits = 0;
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void expire(Time time) override;
  void copy_state(StateCopier& copier) override;
  void await_bit();

  Protocol protocol_;
  State state_;
};

}  // namespace ledcade
