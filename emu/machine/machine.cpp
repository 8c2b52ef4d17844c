#include "emu/machine/machine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

namespace {

void require_memory(const fpga::Design& design, const Description& description) {
  const Cited& wanted = description.memory->name;
  std::vector<std::string_view> paths;
  for (const fpga::Signal& memory : design.memories()) paths.emplace_back(memory.path);
  if (std::ranges::count(paths, wanted.text) > 0) return;
  throw InputError(description.file, wanted.line,
                   fmt::format("the FPGA has no memory {}{}{}", quote(wanted.text),
                               paths.empty() ? "" : "; it has ", join(paths)));
}

void put_main_first(std::vector<const Display*>& displays) {
  for (const Look::Form lesser : {Look::Form::Module, Look::Form::Terminal, Look::Form::Lamps}) {
    std::stable_partition(displays.begin(), displays.end(),
                          [&](const Display* display) { return display->look().form != lesser; });
  }
}

}  // namespace

Machine::Machine(Description description, const Setup& setup)
    : description_(std::move(description)),
      circuit_(setup.power_on),
      sound_taken_until_(setup.power_on) {
  const auto wiring = [this](std::string_view chip) -> const Wiring& {
    return netlist_.chips.find(chip)->second;
  };
  // The FPGA or the stimulus comes first, so that the parts power up with their pins at rest.
  if (description_.fpga.empty()) {
    if (!setup.probed.empty())
      throw InputError(description_.file, "--signal needs a machine with an FPGA");
    netlist_ = lay_nets(description_, {}, circuit_);
  } else {
    auto design = std::make_unique<fpga::LoadedDesign>(description_.fpga, description_.data_folders,
                                                       setup.rtl_output, circuit_);
    netlist_ = lay_nets(description_, design->pins(), circuit_);
    if (description_.memory) require_memory(**design, description_);
    fpga_ = std::make_unique<fpga::Fpga>(
        circuit_, wiring(kFpgaName), std::move(design),
        fpga::Fpga::Setup{setup.skip_idle, setup.probed, description_.fpga_configure});
  }
  if (setup.stimulus) stimulus_ = setup.stimulus(circuit_);
  for (const PartDescription& part : description_.parts) {
    const Wiring& pins = wiring(part.name);
    parts_.push_back(part.kind->make(circuit_.bank(pins.bank()), pins, part.options));
    parts_.back()->expect_no_signal_for(description_.fpga_configure);
    if (setup.console) parts_.back()->set_console(setup.console);
    if (const Display* display = parts_.back()->display()) displays_.push_back(display);
    if (card_slot_ == nullptr) card_slot_ = parts_.back()->card_slot();
  }
  put_main_first(displays_);
  if (card_slot_ != nullptr && setup.card) card_slot_->insert(*setup.card);
  if (!setup.words && !description_.firmware.empty()) {
    mcu_ = std::make_unique<stm32::Mcu>(
        circuit_, wiring(kMcuName),
        stm32::Mcu::Setup{description_.firmware, setup.flash, setup.console, setup.game, setup.torn,
                          setup.skip_idle});
  }
  if (description_.link) {
    sender_ = std::make_unique<LinkSender>(circuit_, netlist_.link, description_.link->rate,
                                           [this](bool halted) {
                                             if (mcu_) mcu_->set_halted(halted);
                                           });
    if (setup.words) sender_->stand_in(*setup.words, description_.link->clock_rate);
  } else if (setup.words) {
    throw InputError(description_.file, "--send needs a [link] table that names the SPI nets");
  }
}

void Machine::run_until(Time time) {
  if (mcu_) {
    mcu_->run_until(time);
  } else if (stimulus_) {
    stimulus_->run_until(time);
  } else {
    circuit_.scheduler.run_until(time);
  }
  circuit_.nets.catch_up();
}

void Machine::end_run() {
  if (fpga_) fpga_->end_run();
}

void Machine::set_controls(const Controls& controls) {
  for (const std::unique_ptr<Part>& part : parts_) part->set_controls(controls);
}

void Machine::type(const Typing& typing) {
  for (std::size_t n = 0; n < parts_.size(); ++n) {
    if (equal_ignoring_case(description_.parts[n].name, typing.part))
      return parts_[n]->type(typing.text);
  }
  circuit_.warn("type",
                fmt::format("nothing is typed, as the machine has no part {}", quote(typing.part)));
}

void Machine::send_by_hand(const Bytes& word) {
  if (sender_) {
    sender_->send_by_hand(word);
  } else {
    circuit_.warnings.raise(now(), "send",
                            "a word is not sent, as the machine has no [link] table");
  }
}

void Machine::put_on_card(const CardFile& file) {
  if (card_slot_ != nullptr) {
    card_slot_->add_file(file);
  } else {
    circuit_.warn("drop", "a file is not dropped, as the machine has no SD card");
  }
}

const Display& Machine::display(std::string_view name) const {
  std::vector<std::string_view> names;
  for (std::size_t n = 0; n < parts_.size(); ++n) {
    if (parts_[n]->display() == nullptr) continue;
    if (equal_ignoring_case(names.emplace_back(description_.parts[n].name), name))
      return *parts_[n]->display();
  }
  throw InputError(fmt::format("{} has no display {}{}{}", description_.name, quote(name),
                               names.empty() ? "" : "; it has ", join(names)));
}

std::optional<std::string> Machine::fault() const {
  if (mcu_) return mcu_->fault();
  return sender_ ? sender_->fault() : std::nullopt;
}

Sound Machine::take_sound() {
  const Time since = std::exchange(sound_taken_until_, now());
  Sound mix(kSampleClock.ticks_by(now()) - kSampleClock.ticks_by(since));
  for (const std::unique_ptr<Part>& part : parts_) {
    const Sound sound = part->take_sound();
    for (std::size_t n = 0; n < std::min(sound.size(), mix.size()); ++n)
      mix[n] = static_cast<std::int16_t>(std::clamp(mix[n] + sound[n], -32768, 32767));
  }
  return mix;
}

void Machine::copy_state(StateCopier& copier) {
  circuit_.copy_state(copier);
  if (fpga_) fpga_->copy_state(copier);
  for (const std::unique_ptr<Part>& part : parts_) part->copy_state(copier);
  if (mcu_) mcu_->copy_state(copier);
  if (sender_) sender_->copy_state(copier);
  if (stimulus_) stimulus_->copy_state(copier);
  copier.copy(sound_taken_until_);
}

}  // namespace ledcade
