#pragma once

#include "emu/machine/netlist.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// What a machine's SPI transactions mean.
struct LinkProtocol {
  std::string_view name;
  Meaning (*explain)(const Transaction&);
  std::span<const FieldRange> fields;
};

// The link from the MCU to the FPGA. A transaction lasts while CE is high, and settles at DONE.
class SpiDecoder final : public BusDecoder {
 public:
  // So that stepping goes on even if DONE is stuck.
  static constexpr Time kLongestWait = 50 * kMillisecond;

  // With no `protocol`, it explains only the length.
  SpiDecoder(Nets& nets, const LinkNets& link, const LinkProtocol* protocol);

  void reach(Time now) override;
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  void copy_state(StateCopier& copier) override;

 private:
  // CE's rise must be heard at once, to learn which line of the firmware made it.
  [[nodiscard]] bool only_observes(NetMask nets) const override { return !link_.ce.in(nets); }
  void follow(Time time, NetMask before, NetMask after) override;
  void stop_waiting(Time time, bool done_missed);

  LinkNets link_;
  const LinkProtocol* protocol_;
  bool waiting_for_done_ = false;
};

}  // namespace ledcade
