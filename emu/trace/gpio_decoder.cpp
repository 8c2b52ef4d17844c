#include "emu/trace/gpio_decoder.hpp"

#include "emu/core/text.hpp"

namespace ledcade {

GpioFields::GpioFields(const Nets& all, std::span<const Net> chosen)
    : nets(chosen.begin(), chosen.end()) {
  for (const Net net : nets) {
    names.push_back(to_lower(all.name(net)));
    mask |= net.mask;
  }
  for (const std::string& name : names) fields.push_back({name, 1});
}

GpioDecoder::GpioDecoder(Nets& all, std::span<const Net> chosen, const GpioProtocol* protocol)
    : GpioFields(all, chosen),
      BusDecoder({"gpio", Role::Events, nets[0], mask, fields}, all),
      all_(all),
      protocol_(protocol) {}

// The context has a bit for each net that moved.
Meaning GpioDecoder::explain(const Transaction& transaction) const {
  Meaning meaning;
  for (std::uint32_t n = 0; n < nets.size(); ++n) meaning.take(transaction, names[n], n, 1);
  std::vector<std::string> events;
  for (std::size_t n = 0; n < nets.size(); ++n) {
    if ((transaction.context >> n & 1) == 0) continue;
    events.push_back(all_.name(nets[n]) + (meaning.fields[n].value == 1 ? " rises" : " falls"));
    const std::string sense = protocol_ != nullptr ? protocol_->explain(meaning, names[n]) : "";
    if (!sense.empty()) events.back() += ": " + sense;
  }
  meaning.text = join(events, "; ");
  return meaning;
}

void GpioDecoder::follow(Time time, NetMask before, NetMask after) {
  begin(time);
  for (std::size_t n = 0; n < nets.size(); ++n) {
    current().add_bit(nets[n].in(after));
    current().context |= (nets[n].in(before ^ after) ? 1U : 0U) << n;
  }
  finish(time);
}

}  // namespace ledcade
