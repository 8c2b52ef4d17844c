#include "emu/trace/spi_decoder.hpp"

#include <fmt/core.h>

namespace ledcade {

SpiDecoder::SpiDecoder(Nets& nets, const LinkNets& link, const LinkProtocol* protocol)
    : BusDecoder({"spi", Role::Link, link.sck,
                  link.sck.mask | link.sdi.mask | link.ce.mask | link.done.mask,
                  protocol != nullptr ? protocol->fields : std::span<const FieldRange>()},
                 nets),
      link_(link),
      protocol_(protocol) {}

void SpiDecoder::reach(Time now) {
  if (waiting_for_done_ && now >= current().end + kLongestWait) {
    stop_waiting(current().end + kLongestWait, true);
  }
}

Meaning SpiDecoder::explain(const Transaction& transaction) const {
  if (protocol_ != nullptr) return protocol_->explain(transaction);
  return {fmt::format("{} bits", transaction.bits)};
}

void SpiDecoder::copy_state(StateCopier& copier) {
  BusDecoder::copy_state(copier);
  copier.copy(waiting_for_done_);
}

void SpiDecoder::follow(Time time, NetMask before, NetMask after) {
  reach(time);
  if (waiting_for_done_ && link_.done.rose(before, after)) stop_waiting(time, false);
  if (link_.ce.rose(before, after)) {
    if (waiting_for_done_) stop_waiting(time, true);
    begin(time);
  }
  if (!open()) return;
  if (link_.ce.fell(before, after)) {
    end(time);
    waiting_for_done_ = link_.done.wired() && !link_.done.in(after);
    if (!waiting_for_done_) settle(time);
  } else if (link_.sck.rose(before, after)) {
    current().add_bit(link_.sdi.in(after));
  }
}

void SpiDecoder::stop_waiting(Time time, bool done_missed) {
  waiting_for_done_ = false;
  current().done_missed = done_missed;
  settle(time);
}

}  // namespace ledcade
