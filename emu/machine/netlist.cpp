#include "emu/machine/netlist.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/net_banks.hpp"
#include "emu/machine/pin_groups.hpp"
#include "emu/stm32/pins/pin_table.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kMaxNets = 256;

struct Chip {
  std::string name;
  std::vector<Pin> pins;
};

// One word of a wire: a pin for each of its nets.
struct End {
  const Chip* chip;
  std::string_view word;
  std::vector<const Pin*> pins;

  [[nodiscard]] std::string name_of(std::size_t n) const {
    return pins.size() == 1 ? std::string(word) : chip->name + "." + pins[n]->name;
  }
};

Pins::Role role_of(const fpga::DesignPin& pin) {
  if (pin.is_two_way) return Pins::Role::Shared;
  return pin.is_output ? Pins::Role::Out : Pins::Role::In;
}

class NetLayer {
 public:
  NetLayer(const Description& description, std::span<const fpga::DesignPin> fpga_pins) {
    Chip& mcu = chips_.emplace_back(Chip{std::string(kMcuName)});
    for (const std::string_view pin : stm32::kPinNames)
      mcu.pins.push_back({std::string(pin), Pins::Role::Shared});
    mcu.pins.push_back({std::string(stm32::kResetPinName), Pins::Role::Shared});
    if (!description.fpga.empty()) {
      Chip& chip = chips_.emplace_back(Chip{std::string(kFpgaName)});
      for (const fpga::DesignPin& pin : fpga_pins) chip.pins.push_back({pin.name, role_of(pin)});
    }
    for (const PartDescription& part : description.parts)
      chips_.push_back({part.name, part.kind->pin_list(part.options)});
  }

  // Throws InputError, without the place.
  void lay(std::string_view wire) {
    std::vector<End> ends;
    std::vector<std::string_view> supplies;
    std::vector<std::string_view> names;
    for (const std::string_view word : split_words(wire)) {
      if (word.find('.') != std::string_view::npos) {
        ends.push_back(find_end(word));
      } else {
        (is_supply(word) ? supplies : names).push_back(word);
      }
    }
    if (ends.empty()) throw InputError("this wire has no pin, such as mcu.PB3");
    if (names.size() > 1) {
      throw InputError(
          fmt::format("this wire has two names, {} and {}; a pin is written as CHIP.PIN",
                      quote(names[0]), quote(names[1])));
    }
    const std::size_t width = ends[0].pins.size();
    for (const End& end : ends) {
      if (end.pins.size() == width) continue;
      throw InputError(
          fmt::format("{} has {} pins and {} has {}; a wire joins groups of one width, such as "
                      "row[3:0] and D,C,B,A",
                      quote(ends[0].word), width, quote(end.word), end.pins.size()));
    }
    for (std::size_t n = 0; n < width; ++n) {
      PlannedNet& net =
          names.empty() ? add_net(ends[0].name_of(n))
                        : add_named_net(width == 1 ? std::string(names[0])
                                                   : fmt::format("{}{}", names[0], width - 1 - n));
      net.supplies.assign(supplies.begin(), supplies.end());
      connect(net, ends, n);
    }
  }

  [[nodiscard]] Netlist build(const Description& description, Circuit& circuit) const {
    Netlist netlist;
    for (const Chip& chip : chips_) netlist.chips[chip.name].name = chip.name;
    const std::vector<std::size_t> banks = choose_banks(planned_, description);
    for (std::size_t n = 0; n < planned_.size(); ++n) {
      while (circuit.banks() <= banks[n]) circuit.add_bank();
      Nets& nets = circuit.bank(banks[n]).nets;
      const Net net = nets.add(planned_[n].name);
      for (const auto& [chip, pin] : planned_[n].pins) netlist.chips[chip].pins.emplace(pin, net);
      for (const std::string& supply : planned_[n].supplies)
        nets.drive(nets.add_driver(net, supply), push_pull(to_lower(supply) == "vcc"));
    }
    return netlist;
  }

 private:
  static bool is_supply(std::string_view word) {
    return equal_ignoring_case(word, "vcc") || equal_ignoring_case(word, "gnd");
  }

  [[nodiscard]] End find_end(std::string_view word) const {
    const std::string_view chip_name = word.substr(0, word.find('.'));
    const Chip* chip = find_named(chips_, chip_name);
    if (chip == nullptr) {
      throw InputError(fmt::format("there is no chip {}; the chips are {}", quote(chip_name),
                                   join_names(chips_)));
    }
    return {chip, word, find_pins(chip->name, chip->pins, word.substr(chip_name.size() + 1))};
  }

  PlannedNet& add_named_net(const std::string& name) {
    if (std::ranges::any_of(
            planned_, [&](const PlannedNet& net) { return equal_ignoring_case(net.name, name); }))
      throw InputError(
          fmt::format("another wire is named {}; list all of a net's pins in one", quote(name)));
    return add_net(name);
  }

  PlannedNet& add_net(const std::string& name) {
    if (planned_.size() == kMaxNets)
      throw InputError(fmt::format("a machine has at most {} nets", kMaxNets));
    return planned_.emplace_back(PlannedNet{name});
  }

  // To the pin at `place` of each end.
  void connect(PlannedNet& net, const std::vector<End>& ends, std::size_t place) {
    std::vector<std::string> drivers;
    for (const End& end : ends) {
      if (!wired_.insert(end.pins[place]).second) {
        throw InputError(fmt::format("{} is wired twice; list all of a net's pins in one wire",
                                     quote(end.name_of(place))));
      }
      net.pins.emplace_back(end.chip->name, end.pins[place]->name);
      if (end.pins[place]->role == Pins::Role::Out) drivers.push_back(end.name_of(place));
    }
    drivers.insert(drivers.end(), net.supplies.begin(), net.supplies.end());
    if (drivers.size() > 1)
      throw InputError(fmt::format("{} all drive this net; it may have one driver", join(drivers)));
  }

  std::vector<Chip> chips_;
  std::vector<PlannedNet> planned_;
  std::set<const Pin*> wired_;
};

}  // namespace

Net find_net(const Cited& name, const Description& description, const Circuit& circuit) {
  for (const Net net : circuit.all_nets()) {
    if (equal_ignoring_case(circuit.name(net), name.text)) return net;
  }
  throw InputError(description.file, name.line,
                   fmt::format("there is no net {}; the nets are {}", quote(name.text),
                               join(circuit.net_names())));
}

Netlist lay_nets(const Description& description, std::span<const fpga::DesignPin> fpga_pins,
                 Circuit& circuit) {
  NetLayer layer(description, fpga_pins);
  for (const Cited& wire : description.wires) {
    try {
      layer.lay(wire.text);
    } catch (const InputError& mistake) {
      throw InputError(description.file, wire.line, mistake.what());
    }
  }
  Netlist netlist = layer.build(description, circuit);
  if (const std::optional<LinkDescription>& link = description.link) {
    const auto named = [&](const std::optional<Cited>& name) {
      return name ? find_net(*name, description, circuit) : Net{};
    };
    netlist.link = {named(link->sck), named(link->sdi), named(link->ce), named(link->done),
                    named(link->clock)};
  }
  return netlist;
}

}  // namespace ledcade
