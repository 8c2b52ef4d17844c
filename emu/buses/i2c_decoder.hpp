#pragma once

#include "emu/buses/buses.hpp"
#include "emu/buses/protocol.hpp"
#include "emu/core/circuit.hpp"

namespace ledcade {

// The last bit of a transfer's address byte.
[[nodiscard]] inline bool is_read(const Transaction& transfer) {
  return transfer.field(7, 1) == 1;
}
[[nodiscard]] inline std::span<const std::uint8_t> payload(const Transaction& transfer) {
  return std::span(transfer.data).subspan(1);
}
// For a device whose first written byte sets a pointer, which each further byte moves on.
[[nodiscard]] std::uint16_t pointer_after(const Transaction& transfer, std::uint16_t pointer);

// What transfers mean to one device. That depends on earlier ones, through a context, such as where
// its pointer stands, which starts as 0. Both functions get only transfers with a byte after the
// address.
struct I2cProtocol {
  std::uint8_t address;
  void (*explain)(const Transaction& transfer, std::uint16_t context, Meaning& meaning);
  std::uint16_t (*context_after)(const Transaction& transfer,
                                 std::uint16_t context) = pointer_after;
  std::span<const FieldRange> fields{};
};

// A transaction runs from a start to the next start or stop. Its first byte is the address with the
// read bit; acknowledge bits are left out.
class I2cDecoder final : public BusDecoder {
 public:
  // Adds a device to the bus on its pins SCL and SDA, and that bus if it is the first.
  static void attach(Buses& buses, const Wiring& wiring, const I2cProtocol& device);

  // `protocol` is for the devices that have none of their own.
  I2cDecoder(Identity identity, Net scl, Net sda, Protocol protocol = {});

  void configure(Net scl, Net sda);
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  [[nodiscard]] std::uint32_t pulse_of(std::uint32_t bit) const override { return bit + bit / 8; }

 private:
  struct State {
    Net scl, sda;
    unsigned pulses = 0;
    unsigned byte = 0;
    bool refused = false;
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void copy_state(StateCopier& copier) override;
  void take_pulse(bool sda);
  void close(Time time);
  [[nodiscard]] const I2cProtocol* device_of(const Transaction& transaction) const;

  Protocol protocol_;
  std::vector<I2cProtocol> devices_;
  State state_;
  std::vector<std::uint16_t> contexts_;
};

}  // namespace ledcade
