#pragma once

#include "emu/machine/netlist.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// The link from the MCU to the FPGA. A transaction lasts while CE is high.
class SpiDecoder final : public BusDecoder {
 public:
  using Protocol = Meaning (*)(const Transaction&);

  // With no `protocol`, it explains only the length.
  SpiDecoder(Nets& nets, const LinkNets& link, Protocol protocol);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  void follow(Time time, NetMask before, NetMask after) override;

  LinkNets link_;
  Protocol protocol_;
};

}  // namespace ledcade
