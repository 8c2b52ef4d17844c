// An I2C block as the controller: AUTOEND, RELOAD, repeated starts, both lengths of address, and
// clock stretching on both sides.
#pragma once

#include <functional>

#include "emu/stm32/serial/i2c_registers.hpp"

namespace ledcade::stm32::i2c {

class Controller : Pinned {
 public:
  // `changed` hears that flags may have.
  Controller(const Port& port, std::function<void()> changed);

  void after_firmware();
  void clocks_changed();
  void abandon_transfer();
  [[nodiscard]] bool idle() const { return state_.step == Step::Idle; }
  [[nodiscard]] bool has_bus() const { return !idle() && state_.step != Step::StartCondition; }
  [[nodiscard]] bool waits_for_firmware() const { return idle() || state_.step == Step::Holding; }
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  // What the alarm does next. In Idle and Holding there is no alarm: firmware has the next move.
  enum class Step : std::uint8_t {
    Idle,
    StartCondition,
    FirstFall,
    SetData,
    ReleaseClock,
    EndHigh,
    Holding,  // SCL is low
  };
  // What the present SCL pulse is for.
  enum class Pulse : std::uint8_t { Bit, Restart, Stop };
  // A read from a 10-bit address first writes both its bytes.
  enum class Byte : std::uint8_t { Data, LastOfAddress, Header, BeforeReadHeader };

  struct State {
    Step step = Step::Idle;
    Pulse pulse = Pulse::Bit;
    Byte byte = Byte::Data;
    bool reading = false;
    bool sda = true;
    Word bits_done = 0;  // of the byte's nine
    Word shifter = 0;
  };

  void take_step();
  void try_start();
  void send_address();
  void end_high();
  void end_byte(bool acknowledged);
  void go_on_from_low();
  void go_on_between_bytes();
  void begin_pulse(Pulse pulse, bool sda);
  void wait(Step step, Time delay);
  [[nodiscard]] bool line_is_high(Pins::Signal line, std::string_view line_name);
  [[nodiscard]] bool receiving() const { return state_.reading && state_.byte == Byte::Data; }

  const Port& port_;
  Pins& pins_;
  Registers& registers_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32::i2c
