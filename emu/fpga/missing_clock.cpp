#include "emu/fpga/missing_clock.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/text.hpp"

namespace ledcade::fpga {
namespace {

template <typename Test>
PortBits inputs_where(const LoadedDesign& design, Test test) {
  PortBits found;
  for (const DesignPin& pin : design.pins()) {
    if (!pin.is_output && test(pin)) found.put(pin.bit, true);
  }
  return found;
}

std::string names_of(const LoadedDesign& design, const PortBits& inputs) {
  std::vector<std::string> names;
  for (const DesignPin& pin : design.pins()) {
    if (!pin.is_output && inputs.has(pin.bit)) names.push_back("fpga." + pin.name);
  }
  return join(names, " or ");
}

}  // namespace

// A clock that the design makes from its inputs may come from any of them.
PortBits clock_inputs(const LoadedDesign& design) {
  const std::span<const char* const> names = (*design).clock_names();
  const PortBits direct = inputs_where(design, [&](const DesignPin& pin) {
    return std::ranges::count(names, pin.name.substr(0, pin.name.find('['))) > 0;
  });
  if (direct.any() || names.empty() || !(*design).oscillators().empty()) return direct;
  return inputs_where(design, [](const DesignPin& /*pin*/) { return true; });
}

bool own_clock_runs(const Design& design, const Clocks& clocks) {
  return std::ranges::any_of(design.oscillators(), [&](const Oscillator& oscillator) {
    return *oscillator.enabled != 0 && std::ranges::any_of(clocks, [&](const RunningClock& clock) {
      return clock.edges.running() && clock.input_bit == oscillator.input_bit;
    });
  });
}

std::optional<MissingClock> find_missing_clock(const LoadedDesign& design) {
  const PortBits direct = clock_inputs(design);
  for (const Oscillator& oscillator : (*design).oscillators()) {
    if (*oscillator.enabled != 0) continue;
    return MissingClock{oscillator.reference != nullptr
                            ? "its PLL is held in reset; tie RESETB or RESET_N high"
                            : "its oscillator is off; tie its PU and EN inputs high",
                        direct, true};
  }
  for (const Oscillator& pll : (*design).oscillators()) {
    if (pll.reference == nullptr) continue;
    const PortBits references = inputs_where(design, [&](const DesignPin& pin) {
      return edges_per_reference_cycle(*design, pll, pin.bit) != 0;
    });
    return MissingClock{
        fmt::format(
            "its PLL has no reference{}{}; give it a clock part, an oscillator or the MCU's MCO",
            references.any() ? " on " : "", names_of(design, references)),
        inputs_where(design, [&](const DesignPin& pin) {
          return references.has(pin.bit) || direct.has(pin.bit);
        })};
  }
  if (!direct.any()) return std::nullopt;
  return MissingClock{fmt::format("nothing has moved {}; wire a clock part or the MCU's MCO to it",
                                  names_of(design, direct)),
                      direct};
}

}  // namespace ledcade::fpga
