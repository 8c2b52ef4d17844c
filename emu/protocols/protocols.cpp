#include "emu/protocols/protocols.hpp"

namespace ledcade {

const MachineProtocols& machine_protocols() {
  static const MachineProtocols all = [] {
    using namespace protocols;
    MachineProtocols added;
    for (const auto add : {add_cabinet, add_panel, add_snake, add_rhythm, add_hat}) add(added);
    return added;
  }();
  return all;
}

}  // namespace ledcade
