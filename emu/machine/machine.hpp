// A whole machine, built from its description: it only wires chips together.
#pragma once

#include <memory>
#include <vector>

#include "emu/fpga/fpga.hpp"
#include "emu/machine/link_sender.hpp"
#include "emu/parts/card_slot.hpp"
#include "emu/parts/sound.hpp"
#include "emu/stm32/mcu.hpp"

namespace ledcade {

// Moves the nets in place of an MCU and an FPGA: a capture that is being played.
class Stimulus {
 public:
  virtual ~Stimulus() = default;

  // Takes the scheduler to `time`, or to the stimulus's end if that comes first.
  virtual void run_until(Time time) = 0;
  [[nodiscard]] virtual bool ended() const = 0;
  virtual void copy_state(StateCopier& copier) = 0;
};

class Machine : Pinned {
 public:
  struct Setup {
    Time power_on = 0;
    bool skip_idle = true;
    std::vector<std::string> probed{};  // signals of the FPGA to follow

    stm32::FlashContents flash{};
    stm32::TornWords torn{};
    std::optional<WordList> words{};  // to send in place of running the firmware
    std::string game{};
    std::optional<CardFiles> card{};
    stm32::Console console{};
    fpga::LoadedDesign::Printer rtl_output{};  // gets what $display prints
    std::function<std::unique_ptr<Stimulus>(Circuit&)> stimulus{};
  };

  // Throws InputError if the description does not fit its modules or `setup`.
  Machine(Description description, const Setup& setup);

  // What happens never depends on where the run is stopped.
  void run_until(Time time);
  // Lets the chips warn of what has never happened.
  void end_run();
  void set_controls(const Controls& controls);
  // To a part that is not there, it is only a warning.
  void type(const Typing& typing);
  // The firmware is halted while the word has the wires. With no link, it is only a warning.
  void send_by_hand(const Bytes& word);
  // With no card slot, it is only a warning.
  void put_on_card(const CardFile& file);

  [[nodiscard]] Time now() const { return circuit_.now(); }
  // True at the end of a stimulus, where time stops.
  [[nodiscard]] bool ended() const { return stimulus_ && stimulus_->ended(); }
  // Why it can do no more, if so.
  [[nodiscard]] std::optional<std::string> fault() const;
  // The samples since the last call; silence if no part makes any.
  [[nodiscard]] Sound take_sound();

  [[nodiscard]] const Description& description() const { return description_; }
  [[nodiscard]] const Netlist& netlist() const { return netlist_; }
  [[nodiscard]] Circuit& circuit() { return circuit_; }
  [[nodiscard]] const Circuit& circuit() const { return circuit_; }

  [[nodiscard]] std::span<const Control> controls() const { return controls_; }
  // Each of these is null if the machine has none.
  [[nodiscard]] const stm32::Mcu* mcu() const { return mcu_.get(); }
  [[nodiscard]] stm32::Mcu* mcu() { return mcu_.get(); }
  [[nodiscard]] const fpga::Fpga* fpga() const { return fpga_.get(); }
  [[nodiscard]] fpga::Fpga* fpga() { return fpga_.get(); }
  [[nodiscard]] const LinkSender* sender() const { return sender_.get(); }
  // In the order of the description.
  [[nodiscard]] std::span<const std::unique_ptr<Part>> parts() const { return parts_; }
  // The main one is first: any other before a small module.
  [[nodiscard]] std::span<const Display* const> displays() const { return displays_; }
  [[nodiscard]] const Display* display() const {
    return displays_.empty() ? nullptr : displays_[0];
  }
  // By its part's name. Throws InputError, with the names.
  [[nodiscard]] const Display& display(std::string_view name) const;
  // Null if no card is there.
  [[nodiscard]] const CardFiles* card() const {
    return card_slot_ != nullptr ? card_slot_->files() : nullptr;
  }

  void copy_state(StateCopier& copier);

 private:
  Description description_;
  Circuit circuit_;
  Netlist netlist_;
  std::unique_ptr<fpga::Fpga> fpga_;
  std::unique_ptr<Stimulus> stimulus_;
  std::vector<std::unique_ptr<Part>> parts_;
  std::vector<const Display*> displays_;
  CardSlot* card_slot_ = nullptr;
  std::vector<Control> controls_ = description_.controls();
  std::unique_ptr<stm32::Mcu> mcu_;
  std::unique_ptr<LinkSender> sender_;
  Time sound_taken_until_;
};

}  // namespace ledcade
