// Runs a project's own part on the nets.
//
// Changes on its pins are queued, and its code runs only from an alarm or a control. So it may
// drive a pin from any handler, and what it does never depends on when the FPGA has caught up.
#pragma once

#include <optional>
#include <vector>

#include "emu/core/shared_library.hpp"
#include "emu/parts/module/ledcade/part.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade {

// A part's struct after its describe(), and what that has declared.
struct OwnDesign {
  std::shared_ptr<const SharedLibrary> library;
  const part::Entry* entry;
  std::vector<std::max_align_t> memory{};
  std::string help{};
  std::vector<Pins> pins{};  // one in each
  std::vector<int> analogue_pins{};
  std::vector<Option> options{};
  std::vector<Control> controls{};
  Picture picture{};  // empty unless it is a display
  Look look{};
};

// What the code has thrown, if anything.
template <typename Code>
[[nodiscard]] std::optional<std::string> failure_of(const Code& code) {
  try {
    code();
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {
    return "it threw something other than a std::exception";
  }
  return std::nullopt;
}

[[nodiscard]] std::unique_ptr<Part> make_own_part(Circuit& circuit, const Wiring& wiring,
                                                  OwnDesign design);
void inspect_own_part(const Part& part, Inspection& inspection);

}  // namespace ledcade
