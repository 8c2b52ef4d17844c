#include "emu/machine/netlist.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/stm32/pins/pin_table.hpp"

namespace ledcade {
namespace {

struct Chip {
  std::string name;
  std::vector<Pin> pins;
};

// An exact match first, as Verilog tells `clk` from `CLK`.
template <typename Named>
const Named* find_named(const std::vector<Named>& items, std::string_view name) {
  auto found = std::ranges::find(items, name, &Named::name);
  if (found == items.end()) {
    found = std::ranges::find_if(
        items, [&](const Named& item) { return equal_ignoring_case(item.name, name); });
  }
  return found == items.end() ? nullptr : &*found;
}

class NetLayer {
 public:
  NetLayer(const Description& description, std::span<const fpga::DesignPin> fpga_pins, Nets& nets)
      : file_(description.file), nets_(nets) {
    Chip& mcu = chips_.emplace_back(Chip{std::string(kMcuName)});
    for (const std::string_view pin : stm32::kPinNames)
      mcu.pins.push_back({std::string(pin), Pins::Role::Shared});
    mcu.pins.push_back({std::string(stm32::kResetPinName), Pins::Role::Shared});
    if (!description.fpga.empty()) {
      Chip& chip = chips_.emplace_back(Chip{std::string(kFpgaName)});
      for (const fpga::DesignPin& pin : fpga_pins)
        chip.pins.push_back({pin.name, pin.is_output ? Pins::Role::Out : Pins::Role::In});
    }
    for (const PartDescription& part : description.parts)
      chips_.push_back({part.name, part.kind->pin_list(part.options)});
    for (const Chip& chip : chips_) netlist.chips[chip.name].name = chip.name;
  }

  void lay(const Cited& wire) {
    const std::vector<std::string_view> words = split_words(wire.text);
    const Net net = add_net(wire, words);
    std::vector<std::string_view> drivers;
    for (const std::string_view word : words) {
      if (is_supply(word)) {
        drivers.push_back(word);
        nets_.drive(nets_.add_driver(net, std::string(word)), push_pull(to_lower(word) == "vcc"));
      } else if (is_pin(word) && connect(wire, word, net).role == Pins::Role::Out) {
        drivers.push_back(word);
      }
    }
    if (drivers.size() > 1) {
      refuse(wire, fmt::format("{} all drive this net; it may have one driver", join(drivers)));
    }
  }

  Netlist netlist;

 private:
  static bool is_pin(std::string_view word) { return word.find('.') != std::string_view::npos; }
  static bool is_supply(std::string_view word) {
    return equal_ignoring_case(word, "vcc") || equal_ignoring_case(word, "gnd");
  }

  [[noreturn]] void refuse(const Cited& blamed, const std::string& cause) const {
    throw InputError(file_, blamed.line, cause);
  }

  Net add_net(const Cited& wire, const std::vector<std::string_view>& words) {
    const auto first_pin = std::ranges::find_if(words, is_pin);
    if (first_pin == words.end()) refuse(wire, "this wire has no pin, such as mcu.PB3");
    std::vector<std::string> names;
    for (const std::string_view word : words) {
      if (!is_pin(word) && !is_supply(word)) names.emplace_back(word);
    }
    if (names.size() > 1) {
      refuse(wire, fmt::format("this wire has two names, {} and {}; a pin is written as CHIP.PIN",
                               quote(names[0]), quote(names[1])));
    }
    if (names.empty()) return add_net(wire, std::string(*first_pin));
    if (nets_.find(names[0]).wired()) {
      refuse(wire, fmt::format("another wire is named {}; list all of a net's pins in one",
                               quote(names[0])));
    }
    return add_net(wire, names[0]);
  }

  Net add_net(const Cited& wire, const std::string& name) {
    if (nets_.names().size() == kMaxNets) {
      refuse(wire, fmt::format("a machine has at most {} nets", kMaxNets));
    }
    return nets_.add(name);
  }

  const Pin& connect(const Cited& wire, std::string_view word, Net net) {
    const std::string_view chip_name = word.substr(0, word.find('.'));
    const std::string_view pin_name = word.substr(chip_name.size() + 1);
    const Chip* chip = find_named(chips_, chip_name);
    if (chip == nullptr) {
      refuse(wire, fmt::format("there is no chip {}; the chips are {}", quote(chip_name),
                               join_names(chips_)));
    }
    const Pin* pin = find_named(chip->pins, pin_name);
    if (pin == nullptr) {
      refuse(wire, fmt::format("{} has no pin {}; its pins are {}", chip->name, quote(pin_name),
                               join_names(chip->pins)));
    }
    if (!netlist.chips[chip->name].pins.emplace(pin->name, net).second) {
      refuse(wire,
             fmt::format("{} is wired twice; list all of a net's pins in one wire", quote(word)));
    }
    return *pin;
  }

  std::filesystem::path file_;
  Nets& nets_;
  std::vector<Chip> chips_;
};

}  // namespace

Net find_net(const Cited& name, const Description& description, const Nets& nets) {
  const Net net = nets.find(name.text);
  if (net.wired()) return net;
  throw InputError(
      description.file, name.line,
      fmt::format("there is no net {}; the nets are {}", quote(name.text), join(nets.names())));
}

Netlist lay_nets(const Description& description, std::span<const fpga::DesignPin> fpga_pins,
                 Nets& nets) {
  NetLayer layer(description, fpga_pins, nets);
  for (const Cited& wire : description.wires) layer.lay(wire);
  if (const std::optional<LinkDescription>& link = description.link) {
    const auto named = [&](const std::optional<Cited>& name) {
      return name ? find_net(*name, description, nets) : Net{};
    };
    layer.netlist.link = {named(link->sck), named(link->sdi), named(link->ce), named(link->done),
                          named(link->clock)};
  }
  return layer.netlist;
}

}  // namespace ledcade
