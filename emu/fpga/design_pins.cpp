#include "emu/fpga/design_pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/core/error.hpp"

namespace ledcade::fpga {

DesignPins::DesignPins(Circuit& circuit, const Wiring& wiring, const LoadedDesign& design,
                       LaggingDevice& device)
    : circuit_(circuit), output_words_((*design).output_words()), output_levels_(circuit.banks()) {
  struct Masks {
    NetMask inputs = 0;
    NetMask outputs = 0;
    NetMask two_way = 0;
  };
  std::vector<Masks> masks(circuit.banks());
  for (const DesignPin& pin : design.pins()) {
    const Net net = wiring[pin.name];
    if (!net.wired()) continue;
    const Connection connection{&circuit.bank(net.bank).nets, net, pin.bit};
    Masks& bank = masks[net.bank];
    if (!pin.is_output) {
      bank.inputs |= net.mask;
      inputs_.push_back(connection);
      pull_ups_.push_back(connection.nets->add_driver(net, "the FPGA"));
      continue;
    }
    if (net.in(std::exchange(bank.outputs, bank.outputs | net.mask)))
      throw InputError(
          fmt::format("two of the FPGA's outputs are on net {}; join them inside the design",
                      circuit.name(net)));
    net_of_output_[pin.bit] = net;
    if (pin.is_two_way) {
      bank.two_way |= net.mask;
      two_way_.push_back(connection);
    }
  }
  std::ranges::copy_if(inputs_, std::back_inserter(looped_), [&](const Connection& input) {
    return input.net.in(masks[input.net.bank].outputs);
  });
  for (std::size_t n = 0; n < masks.size(); ++n)
    banks_.emplace_back(&circuit.bank(n).nets)
        ->attach_lagging(device, masks[n].inputs, masks[n].outputs, masks[n].two_way);
}

void DesignPins::pull_inputs_up(bool pulled) {
  for (std::size_t n = 0; n < inputs_.size(); ++n)
    inputs_[n].nets->stage(pull_ups_[n], pulled ? Drive::PullUp : Drive::None);
  for (Nets* nets : banks_) nets->settle();
}

void DesignPins::publish_unconfigured() {
  PortBits outputs;
  outputs.words.fill(~PortWord{0});
  for (const auto& [nets, net, bit] : two_way_)
    outputs.put(bit, !net.in(nets->outside().strong & ~nets->outside().high));
  publish(circuit_.now(), outputs);
}

// It runs at every edge of a bus, so the first word is gathered in a register.
void DesignPins::read_inputs(PortBits& inputs) const {
  PortWord first = 0;
  for (const auto& [nets, net, bit] : inputs_) {
    bool high = net.in(nets->last_levels());
    if (net.in(nets->clocked())) [[unlikely]]
      high = nets->clock_on(net).ticks_by(circuit_.now()) % 2 == 1;
    if (bit < kPortWordBits) [[likely]] {
      first |= static_cast<PortWord>(high) << bit;
    } else {
      inputs.put(bit, high);
    }
  }
  inputs.words[0] = first;
}

void DesignPins::tell_of_outside(Design& design) const {
  if (two_way_.empty()) return;
  PortBits high;
  PortBits held;
  for (const auto& [nets, net, bit] : two_way_) {
    high.put(bit, net.in(nets->outside().high));
    held.put(bit, net.in(nets->outside().held));
  }
  design.set_outside(high, held);
}

void DesignPins::put_looped(PortBits& inputs) const {
  for (const Connection& input : looped_)
    inputs.put(input.bit, input.net.in(output_levels_[input.net.bank]));
}

bool DesignPins::answered_at_once() const {
  return std::ranges::any_of(
      banks_, [](const Nets* nets) { return nets->answered_at_once(nets->lagging()); });
}

int DesignPins::clock_revision() const {
  int sum = 0;
  for (const Nets* nets : banks_) sum += nets->clock_revision();
  return sum;
}

std::vector<RunningClock> DesignPins::clocks() const {
  std::vector<RunningClock> clocks;
  for (const auto& [nets, net, bit] : inputs_) {
    if (net.in(nets->clocked()))
      clocks.push_back({nets->clock_on(net), bit, nets->clock_on(net).ticks_by(circuit_.now())});
  }
  return clocks;
}

void DesignPins::publish(Time time, const PortBits& outputs) {
  for (unsigned word = 0; word < output_words_; ++word) move_outputs(word, outputs.words[word]);
  publish_levels(time);
}

void DesignPins::publish(const Clock& edges, std::span<const Tape::Change> changes) {
  samples_.clear();
  if (output_words_ == 1 && banks_.size() == 1) [[likely]] {
    // In registers, as most of a picture passes through here.
    PortWord outputs = outputs_.words[0];
    NetMask levels = output_levels_[0];
    for (const Tape::Change& change : changes) {
      for (PortWord changed = std::exchange(outputs, change.outputs) ^ change.outputs; changed != 0;
           changed &= changed - 1)
        levels ^= net_of_output_[std::countr_zero(changed)].mask;
      samples_.push_back({edges.time_of(change.edge), levels});
    }
    outputs_.words[0] = outputs;
    output_levels_[0] = levels;
  } else {
    for (; !changes.empty(); changes = changes.subspan(output_words_)) {
      for (unsigned word = 0; word < output_words_; ++word)
        move_outputs(word, changes[word].outputs);
      // Whoever hears several banks must hear them in time order.
      if (const Time time = edges.time_of(changes[0].edge); banks_.size() > 1) {
        publish_levels(time);
      } else {
        samples_.push_back({time, output_levels_[0]});
      }
    }
  }
  if (!samples_.empty()) banks_[0]->publish(samples_);
}

void DesignPins::copy_state(StateCopier& copier) {
  copier.copy(outputs_);
  copier.copy(output_levels_);
}

void DesignPins::move_outputs(unsigned word, PortWord outputs) {
  for (PortWord changed = std::exchange(outputs_.words[word], outputs) ^ outputs; changed != 0;
       changed &= changed - 1) {
    const Net net = net_of_output_[word * kPortWordBits + std::countr_zero(changed)];
    output_levels_[net.bank] ^= net.mask;
  }
}

void DesignPins::publish_levels(Time time) {
  for (std::size_t bank = 0; bank < banks_.size(); ++bank) {
    Sample sample{time, output_levels_[bank]};
    banks_[bank]->publish({&sample, 1});
  }
}

}  // namespace ledcade::fpga
