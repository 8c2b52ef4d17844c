#include "emu/trace/decoders.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/trace/cabinet_protocol.hpp"
#include "emu/trace/ht1632_decoder.hpp"
#include "emu/trace/hub75_decoder.hpp"
#include "emu/trace/i2c_decoder.hpp"
#include "emu/trace/panel_protocol.hpp"
#include "emu/trace/spi_decoder.hpp"

namespace ledcade {
namespace {

const LinkProtocol* link_protocol(const Description& description) {
  const std::optional<Cited>& name = description.link->decoder;
  if (!name) return nullptr;
  static const std::array protocols{kCabinetProtocol, kPanelProtocol};
  const auto* found = std::ranges::find(protocols, to_lower(name->text), &LinkProtocol::name);
  if (found == protocols.end()) {
    throw InputError(description.file, name->line,
                     fmt::format("unknown decoder {}; the decoders are {}", quote(name->text),
                                 join_names(protocols)));
  }
  return found;
}

}  // namespace

Decoders attach_decoders(Machine& machine) {
  const Description& description = machine.description();
  Nets& nets = machine.circuit().nets;
  Decoders decoders;
  if (description.link) {
    decoders.push_back(
        std::make_unique<SpiDecoder>(nets, machine.netlist().link, link_protocol(description)));
  }
  NetMask i2c_clocks = 0;
  for (const PartDescription& part : description.parts) {
    const Wiring& wiring = machine.netlist().chips.at(part.name);
    const auto after_link = decoders.begin() + (description.link ? 1 : 0);
    if (part.kind->name == "ht1632") {
      decoders.insert(after_link, std::make_unique<Ht1632Decoder>(nets, wiring));
    } else if (part.kind->name == "hub75") {
      decoders.insert(after_link, std::make_unique<Hub75Decoder>(nets, hub75::Pins(wiring)));
    } else if (const Net scl = wiring["SCL"]; scl.wired() && !scl.in(i2c_clocks)) {
      i2c_clocks |= scl.mask;
      decoders.push_back(std::make_unique<I2cDecoder>(nets, scl, wiring["SDA"]));
    }
  }
  return decoders;
}

}  // namespace ledcade
