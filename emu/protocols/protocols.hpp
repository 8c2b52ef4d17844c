// What the debugger knows of particular machines, which a machine.toml asks for by name. Each
// machine has one file here, and no other code knows it.
#pragma once

#include "emu/buses/bus_kind.hpp"
#include "emu/parts/inspection.hpp"

namespace ledcade {

// A way to draw one of the FPGA's memories.
struct MemoryPicture {
  using Words = std::function<std::uint64_t(std::size_t address)>;

  std::string_view name;
  void (*draw)(const Words& words, Inspection& inspection);
};

struct MachineProtocols {
  std::vector<Protocol> protocols{};  // for `decoder`
  std::vector<BusKind> buses{};       // each has a table of its name, such as [load]
  std::vector<MemoryPicture> memory_pictures{};
};

// Of all the machines.
[[nodiscard]] const MachineProtocols& machine_protocols();

namespace protocols {

void add_cabinet(MachineProtocols& all);
void add_panel(MachineProtocols& all);
void add_snake(MachineProtocols& all);
void add_rhythm(MachineProtocols& all);
void add_hat(MachineProtocols& all);

}  // namespace protocols
}  // namespace ledcade
