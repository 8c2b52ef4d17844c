#pragma once

#include "emu/machine/netlist.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// The hat's four wires. A transaction is a frame's bits, a rise of RESET, or a change of ENABLE.
class LoadDecoder final : public BusDecoder {
 public:
  LoadDecoder(Nets& nets, const LoadNets& wires);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  void copy_state(StateCopier& copier) override;

 private:
  void follow(Time time, NetMask before, NetMask after) override;

  LoadNets wires_;
  std::uint32_t frames_ = 0;
};

}  // namespace ledcade
