#include "emu/trace/decoders.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/trace/cabinet_protocol.hpp"
#include "emu/trace/ht1632_decoder.hpp"
#include "emu/trace/hub75_decoder.hpp"
#include "emu/trace/i2c_decoder.hpp"
#include "emu/trace/load_decoder.hpp"
#include "emu/trace/panel_protocol.hpp"
#include "emu/trace/rhythm_protocol.hpp"
#include "emu/trace/sd_decoder.hpp"
#include "emu/trace/snake_protocol.hpp"

namespace ledcade {
namespace {

template <typename Protocol, std::size_t Count>
const Protocol* find_protocol(const std::array<Protocol, Count>& protocols,
                              const std::optional<Cited>& name, const Description& description) {
  if (!name) return nullptr;
  const auto* found = std::ranges::find(protocols, to_lower(name->text), &Protocol::name);
  if (found == protocols.end()) {
    throw InputError(description.file, name->line,
                     fmt::format("unknown decoder {}; the decoders are {}", quote(name->text),
                                 join_names(protocols)));
  }
  return found;
}

// A peripheral starts a little after the write that asks it to, but a plain wire moves at once.
void trace_origins(BusDecoder& bus, const Machine& machine) {
  constexpr Time kLongestStart = 250 * kMicrosecond;
  if (bus.identity().clock.in(machine.circuit().nets.lagging())) return;
  const Time patience = bus.identity().role == BusDecoder::Role::Events ? 0 : kLongestStart;
  bus.set_origin([&mcu = *machine.mcu(), patience] { return mcu.last_write(patience); });
}

// Those between the MCU and the FPGA.
Decoders link_decoders(Machine& machine) {
  static const std::array link_protocols{kCabinetProtocol, kPanelProtocol, kSnakeProtocol};
  static const std::array gpio_protocols{kRhythmProtocol};
  const Description& description = machine.description();
  const Netlist& netlist = machine.netlist();
  Nets& nets = machine.circuit().nets;
  Decoders decoders;
  if (description.link) {
    decoders.push_back(std::make_unique<SpiDecoder>(
        nets, netlist.link, find_protocol(link_protocols, description.link->decoder, description)));
  }
  if (description.load) decoders.push_back(std::make_unique<LoadDecoder>(nets, netlist.load));
  if (description.gpio) {
    if (netlist.gpio.size() > GpioDecoder::kMostNets)
      throw InputError(description.file, description.gpio->nets[0].line,
                       "[gpio] takes 32 nets at most");
    decoders.push_back(std::make_unique<GpioDecoder>(
        nets, netlist.gpio, find_protocol(gpio_protocols, description.gpio->decoder, description)));
  }
  return decoders;
}

}  // namespace

Decoders attach_decoders(Machine& machine) {
  const Description& description = machine.description();
  Nets& nets = machine.circuit().nets;
  Decoders decoders = link_decoders(machine);
  const auto links = std::ssize(decoders);
  NetMask i2c_clocks = 0;
  for (const PartDescription& part : description.parts) {
    const Wiring& wiring = machine.netlist().chips.at(part.name);
    const auto after_link = decoders.begin() + links;
    if (part.kind->name == "ht1632") {
      decoders.insert(after_link, std::make_unique<Ht1632Decoder>(nets, wiring));
    } else if (part.kind->name == "hub75") {
      decoders.insert(after_link, std::make_unique<Hub75Decoder>(nets, hub75::Pins(wiring)));
    } else if (part.kind->name == "sd_card") {
      decoders.push_back(std::make_unique<SdDecoder>(nets, wiring));
    } else if (const Net scl = wiring["SCL"]; scl.wired() && !scl.in(i2c_clocks)) {
      i2c_clocks |= scl.mask;
      decoders.push_back(std::make_unique<I2cDecoder>(nets, scl, wiring["SDA"]));
    }
  }
  if (machine.mcu() != nullptr) {
    for (const std::unique_ptr<BusDecoder>& bus : decoders) trace_origins(*bus, machine);
  }
  return decoders;
}

}  // namespace ledcade
