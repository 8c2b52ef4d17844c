// The bus side of an I2C device: start, stop, address, bits and acknowledge. It never stretches
// the clock.
#pragma once

#include "emu/core/circuit.hpp"

namespace ledcade {

class I2cDevice {
 public:
  // A transfer to its address begins.
  virtual void begin_transfer(bool reading) = 0;
  virtual void take_byte(std::uint8_t byte) = 0;
  virtual std::uint8_t give_byte() = 0;
  // Address 0 is every device's that cares to answer. Only the byte after it is passed on.
  [[nodiscard]] virtual bool answers_general_call() const { return false; }
  virtual void take_general_call(std::uint8_t /*command*/) {}

 protected:
  ~I2cDevice() = default;
};

class I2cTarget final : NetListener, Pinned {
 public:
  I2cTarget(Circuit& circuit, const Wiring& wiring, std::uint8_t address, I2cDevice& device);

  // A device that is off the bus lets go of SDA and answers nothing.
  void connect(bool connected);

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  enum class Phase : std::uint8_t { Idle, Address, Receiving, Sending, GeneralCall, Ignoring };
  struct State {
    bool connected = true;
    Phase phase = Phase::Idle;
    unsigned pulses = 0;  // of SCL within this byte; the ninth is the acknowledge
    std::uint8_t shifter = 0;
    bool acknowledged = false;
    bool pulling_low = false;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool answers_at_once() const override { return true; }
  void clock_rose(bool sda);
  void clock_fell();
  void end_byte();
  void pull_low(bool low);

  Net scl_, sda_;
  Nets::Driver driver_;
  std::uint8_t address_;
  I2cDevice& device_;
  Alarm output_delay_;
  State state_;
};

}  // namespace ledcade
