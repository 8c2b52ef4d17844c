// Turns a machine.toml's wires into nets.
#pragma once

#include <map>

#include "emu/fpga/loaded_design.hpp"
#include "emu/machine/description.hpp"

namespace ledcade {

// The nets of a LinkDescription.
struct LinkNets {
  Net sck, sdi, ce, done, clock;
};

struct Netlist {
  std::map<std::string, Wiring, std::less<>> chips;  // by name: the MCU, the FPGA and each part
  LinkNets link;
};

// Throws InputError, with the nets, if there is none of that name.
[[nodiscard]] Net find_net(const Cited& name, const Description& description,
                           const Circuit& circuit);

// The MCU's nets and the link's are in the first bank. Throws InputError at a wire that names an
// unknown pin, or has two drivers.
[[nodiscard]] Netlist lay_nets(const Description& description,
                               std::span<const fpga::DesignPin> fpga_pins, Circuit& circuit);

}  // namespace ledcade
