#include "emu/machine/bus_list.hpp"

#include "emu/buses/i2c_decoder.hpp"
#include "emu/buses/spi_decoder.hpp"
#include "emu/buses/uart_decoder.hpp"

namespace ledcade {
namespace {

using stm32::SerialPort;

bool is_fpga_output(const Machine& machine, Net nets) {
  return nets.in(machine.circuit().bank(nets.bank).nets.lagging());
}

// An SPI bus that clocks the FPGA is a link.
bool clocks_fpga(const Machine& machine, Net clock) {
  const auto fpga = machine.netlist().chips.find(kFpgaName);
  return fpga != machine.netlist().chips.end() && !is_fpga_output(machine, clock) &&
         std::ranges::any_of(fpga->second.pins,
                             [&](const auto& pin) { return pin.second == clock; });
}

void add_declared(const BusDescription& bus, const Machine& machine, Buses& buses) {
  std::map<std::string, std::vector<Net>, std::less<>> wires;
  for (const auto& [wire, names] : bus.wires) {
    for (const Cited& name : names)
      buses.use_bank(
          wires[wire].emplace_back(find_net(name, machine.description(), machine.circuit())).bank);
  }
  BusSetup setup{.nets = buses.nets(),
                 .identity = {.name = bus.name},
                 .wires = std::move(wires),
                 .options = bus.options,
                 .protocol = bus.protocol};
  if (bus.is_link || clocks_fpga(machine, setup["sck"]))
    setup.identity.role = BusDecoder::Role::Link;
  try {
    buses.add(bus.kind->make(setup));
  } catch (const InputError& error) {
    throw InputError(machine.description().file, bus.line, error.what());
  }
}

// Adds decoders that have no nets yet. Returns what sets them up as the port is.
std::function<void(const SerialPort&)> add_found(const SerialPort& first, Buses& buses) {
  const auto add = [&]<typename Decoder>(std::unique_ptr<Decoder> decoder) {
    return static_cast<Decoder*>(&buses.add(std::move(decoder)));
  };
  const auto named = [&](const char* ending) {
    return BusDecoder::Identity{.name = std::string(first.name) + ending, .found = true};
  };
  const auto is_new = [&buses](Net net) { return net.wired() && !buses.explains(net); };
  if (first.kind == SerialPort::Kind::Spi) {
    return [is_new, spi = add(std::make_unique<SpiDecoder>(named(""), SpiDecoder::Settings{}))](
               const SerialPort& port) {
      if (!is_new(port.clock)) return spi->configure({});
      spi->configure({.sck = port.clock,
                      .mosi = port.out.wired() ? port.out : port.in,
                      .miso = port.in,
                      .mode = port.mode,
                      .lsb_first = port.lsb_first,
                      .word_bits = port.bits,
                      .separators = port.selects});
    };
  }
  if (first.kind == SerialPort::Kind::I2c) {
    return [is_new, i2c = add(std::make_unique<I2cDecoder>(named(""), Net{}, Net{}))](
               const SerialPort& port) {
      const bool wanted = is_new(port.clock) && port.out.wired();
      i2c->configure(wanted ? port.clock : Net{}, wanted ? port.out : Net{});
    };
  }
  UartDecoder* const sent =
      add(std::make_unique<UartDecoder>(named("_tx"), UartDecoder::Settings{}));
  UartDecoder* const received =
      add(std::make_unique<UartDecoder>(named("_rx"), UartDecoder::Settings{}));
  return [is_new, sent, received](const SerialPort& port) {
    for (const auto& [uart, line] : {std::pair(sent, port.out), std::pair(received, port.in)})
      uart->configure({is_new(line) && port.baud > 0 ? line : Net{}, port.baud, port.bits,
                       static_cast<UartDecoder::Parity>(port.parity)});
  };
}

void follow_registers(Machine& machine, Buses& buses) {
  std::vector<std::function<void(const SerialPort&)>> followers;
  for (const SerialPort& port : machine.mcu()->serial_ports())
    followers.push_back(add_found(port, buses));
  machine.mcu()->set_serial_listener([followers, &machine, &buses] {
    // What came before is read as things were before.
    machine.circuit().nets.catch_up();
    buses.reach(machine.now());
    const std::vector<SerialPort> ports = machine.mcu()->serial_ports();
    for (std::size_t n = 0; n < ports.size(); ++n) followers[n](ports[n]);
    buses.refresh();
  });
}

// A peripheral starts a little after the write that asks it to, but a plain wire moves at once.
CallStack origin_of(const BusDecoder& bus, const Machine& machine) {
  constexpr Time kLongestStart = 250 * kMicrosecond;
  const BusDecoder::Identity& identity = bus.identity();
  const NetMask leading = identity.clock.wired() ? identity.clock.mask : identity.nets;
  // The MCU's nets are all in the first bank.
  if (identity.bank != 0 || is_fpga_output(machine, {leading})) return {};
  return machine.mcu()->last_write(identity.role == BusDecoder::Role::Events ? 0 : kLongestStart);
}

}  // namespace

void attach_buses(Machine& machine, Buses& buses) {
  for (const BusDescription& bus : machine.description().buses) add_declared(bus, machine, buses);
  for (const PartDescription& part : machine.description().parts) {
    const Wiring& wiring = machine.netlist().chips.at(part.name);
    buses.use_bank(wiring.bank());
    if (part.kind->listen) part.kind->listen(buses, wiring, part.options);
  }
  buses.use_bank(0);
  if (machine.mcu() == nullptr) return;
  follow_registers(machine, buses);
  buses.set_origin([&machine](const BusDecoder& bus) { return origin_of(bus, machine); });
}

}  // namespace ledcade
