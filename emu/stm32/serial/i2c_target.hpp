// An I2C block as a target: answers its own addresses, and holds SCL until the firmware has acted.
#pragma once

#include "emu/stm32/pins/input_watch.hpp"
#include "emu/stm32/serial/i2c_registers.hpp"

namespace ledcade::stm32::i2c {

class Target : Pinned {
 public:
  // `changed` hears that flags may have.
  Target(const Port& port, std::function<void()> changed);

  // It listens if it `may` and has an address.
  void listen(bool may);
  void after_firmware();
  [[nodiscard]] bool listening() const { return lines_.watched() != 0; }
  void copy_state(StateCopier& copier) {
    copier.copy(state_);
    lines_.copy_state(copier);
  }

 private:
  // What the byte on the wires is to this block.
  enum class Byte : std::uint8_t { NotOurs, Address, LowAddress, Received, Sent };

  struct State {
    Byte byte = Byte::NotOurs;
    Byte next_byte = Byte::NotOurs;
    Word pulses = 0;  // of the byte's nine
    Word shifter = 0;
    Word match = 0;  // ISR's ADDR, DIR and ADDCODE, once the address is acknowledged
    bool acknowledged = false;
    bool addressed = false;         // since the last stop
    bool ten_bits_matched = false;  // so a header alone may ask to read
    bool stored = false;            // the received byte is in RXDR
    bool holding = false;
  };

  void take_changes();
  void take_condition(bool stop);
  void clock_fell();
  [[nodiscard]] bool match_address();
  [[nodiscard]] bool is_own(Word address) const;
  void go_on();
  // These give the level for SDA, or nothing while they wait for the firmware.
  [[nodiscard]] std::optional<bool> store_byte();
  [[nodiscard]] std::optional<bool> begin_byte();
  [[nodiscard]] bool counts_bytes() const;
  void put_sda(bool level) { port_.chip.pins.drive(port_.sda, level ? Drive::None : Drive::Low); }

  const Port& port_;
  Registers& registers_;
  InputWatch lines_;
  Alarm release_;
  State state_;
};

}  // namespace ledcade::stm32::i2c
