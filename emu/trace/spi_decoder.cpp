#include "emu/trace/spi_decoder.hpp"

#include <fmt/core.h>

namespace ledcade {

SpiDecoder::SpiDecoder(Nets& nets, const LinkNets& link, Protocol protocol)
    : BusDecoder("spi", nets, link.sck.mask | link.ce.mask), link_(link), protocol_(protocol) {}

Meaning SpiDecoder::explain(const Transaction& transaction) const {
  if (protocol_ != nullptr) return protocol_(transaction);
  return {fmt::format("{} bits", transaction.bits)};
}

void SpiDecoder::follow(Time time, NetMask before, NetMask after) {
  if (link_.ce.rose(before, after)) begin(time);
  if (!open()) return;
  if (link_.ce.fell(before, after)) {
    finish(time);
  } else if (link_.sck.rose(before, after)) {
    current().add_bit(link_.sdi.in(after));
  }
}

}  // namespace ledcade
