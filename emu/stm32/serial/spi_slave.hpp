// An SPI block as a slave: follows another chip's clock and NSS.
#pragma once

#include "emu/stm32/pins/input_watch.hpp"
#include "emu/stm32/serial/spi_registers.hpp"

namespace ledcade::stm32::spi {

class Slave : Pinned {
 public:
  // `changed` hears that the FIFOs have moved, and is to call update().
  Slave(const Chip& chip, const Peripheral& owner, const Signals& signals, Registers& registers,
        std::function<void()> changed);

  // Follows the settings, and shows the next frame's first bit.
  void update() {
    if (state_.active || (registers_.enabled() && !registers_.master())) follow_settings();
  }
  [[nodiscard]] bool busy() const { return state_.bits_done > 0; }
  void copy_state(StateCopier& copier) {
    copier.copy(state_);
    inputs_.copy_state(copier);
  }

 private:
  struct State {
    bool active = false;
    Word bits_done = 0;
    Word outgoing = 0;
    Word incoming = 0;
    bool has_data = false;  // else the last frame goes out again
    bool level = false;
    bool shown = false;  // on the pin
  };

  void follow_settings();
  [[nodiscard]] bool selected() const;
  [[nodiscard]] bool sck_has_shifted() const;
  void take_changes();
  void take_bit(bool level);
  void choose_bit();

  Chip chip_;
  const Peripheral& owner_;
  Signals signals_;
  Registers& registers_;
  std::function<void()> changed_;
  InputWatch inputs_;
  State state_;
};

}  // namespace ledcade::stm32::spi
