#pragma once

#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// What a machine's GPIO events mean. It gets their fields by the nets' names, in small letters, and
// gives nothing for one that it has no better words for.
struct GpioProtocol {
  std::string_view name;
  std::string (*explain)(const Meaning& levels, std::string_view moved);
};

// Its own base, so that it is made before the decoder that points into it.
struct GpioFields {
  GpioFields(const Nets& all, std::span<const Net> chosen);

  std::vector<Net> nets;
  std::vector<std::string> names;
  std::vector<FieldRange> fields;
  NetMask mask = 0;
};

// Plain wires. A transaction is a moment at which any of them moves, and its data is their levels.
class GpioDecoder final : GpioFields, public BusDecoder {
 public:
  static constexpr std::size_t kMostNets = 32;

  GpioDecoder(Nets& all, std::span<const Net> chosen, const GpioProtocol* protocol);

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  void follow(Time time, NetMask before, NetMask after) override;

  const Nets& all_;
  const GpioProtocol* protocol_;
};

}  // namespace ledcade
