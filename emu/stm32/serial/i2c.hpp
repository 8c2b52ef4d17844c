// I2C1 as the only master on its bus, with 7-bit addresses: AUTOEND, RELOAD, repeated starts, and
// clock stretching on both sides. Not modelled: slave mode, arbitration, SMBus, DMA, timeouts.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class I2c : public Peripheral {
 public:
  explicit I2c(const Chip& chip);

  [[nodiscard]] SerialPort serial_port() const;
  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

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

  struct State {
    Word cr1 = 0;
    Word cr2 = 0;
    Word own_address = 0;
    Word timing = 0;
    Word isr = 1;
    Word rxdr = 0;
    Word txdr = 0;
    Step step = Step::Idle;
    Pulse pulse = Pulse::Bit;
    bool in_address = false;
    bool reading = false;
    bool sda = true;
    Word bytes_left = 0;
    Word bits_done = 0;  // of the byte's nine
    Word shifter = 0;
  };

  void protect_settings(RegisterWrite& access) const;
  void write_data(Word value);
  void write_cr1(Word value);
  void write_cr2(Word value);
  void after_firmware();
  void update_interrupt();
  void abandon_transfer();

  void take_step();
  void try_start();
  void send_address();
  void end_high();
  void go_on_from_low();
  void go_on_between_bytes();
  void begin_pulse(Pulse pulse, bool sda);
  void wait(Step step, Time delay);
  [[nodiscard]] bool line_is_high(Pins::Signal line, std::string_view line_name);

  [[nodiscard]] bool receiving() const { return state_.reading && !state_.in_address; }
  [[nodiscard]] Time prescaled(Word counts) const;
  [[nodiscard]] Time sync_time() const;
  [[nodiscard]] Time low_time() const;
  [[nodiscard]] Time high_time() const;
  [[nodiscard]] Time data_delay() const;

  Chip chip_;
  Pins::Signal scl_;
  Pins::Signal sda_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
