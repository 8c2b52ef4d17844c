#pragma once

#include "emu/buses/buses.hpp"
#include "emu/machine/machine.hpp"

namespace ledcade {

// Adds a decoder for each bus that the machine declares, that its parts listen to, and that its MCU
// may come to drive. Both must outlive the machine's runs. Throws InputError.
void attach_buses(Machine& machine, Buses& buses);

}  // namespace ledcade
