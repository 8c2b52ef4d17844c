// A VCD file as a machine: one display, whose pins the file drives.
#pragma once

#include "emu/core/error.hpp"
#include "emu/machine/machine.hpp"

namespace ledcade {

struct Capture {
  Description description;
  decltype(Machine::Setup::stimulus) stimulus;
};

// Each of `mappings` is PIN=SIGNAL; any other pin takes the signal of its own name.
// Each of `settings` is OPTION=VALUE.
// Throws InputError, and so does running the machine into a malformed part of the file.
[[nodiscard]] Capture open_capture(std::string_view display, const std::filesystem::path& file,
                                   std::span<const std::string> mappings, const Notify& notify,
                                   std::span<const std::string> settings = {});

}  // namespace ledcade
