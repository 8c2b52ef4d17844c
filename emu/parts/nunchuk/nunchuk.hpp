// The Wii Nunchuk: an I2C device with 256 registers and a pointer that advances.
//
//   SCL -->| 0x52 |      0x00 report, 0x20 calibration, 0xFA identity
//   SDA <->|      |      It has its own pull-ups.
//
// The stick spans 0-255, as a clone's does. Not modelled: encryption with any key but zeros, and
// the time that a real one needs between transfers.
#pragma once

#include "emu/parts/common/i2c_target.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Nunchuk final : public Part, I2cDevice {
 public:
  static constexpr std::uint8_t kAddress = 0x52;

  // Until it is started, it reads as all 0xFF.
  enum class Mode : std::uint8_t { NotStarted, Plain, Scrambled };

  struct Grip {
    Axes stick, tilt;
    bool c = false;
    bool z = false;
    bool unplugged = false;
  };

  Nunchuk(Circuit& circuit, const Wiring& wiring);

  void set_controls(const Controls& controls) override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] const Grip& grip() const { return state_.grip; }
  [[nodiscard]] Mode mode() const { return state_.mode; }
  [[nodiscard]] std::uint8_t pointer() const { return state_.pointer; }
  [[nodiscard]] const std::array<std::uint8_t, 256>& registers() const { return state_.registers; }

 private:
  struct State {
    Grip grip;
    Mode mode = Mode::NotStarted;
    std::uint8_t pointer = 0;
    bool pointer_is_next = false;
    std::array<std::uint8_t, 256> registers{};
  };

  void begin_transfer(bool reading) override;
  void take_byte(std::uint8_t byte) override;
  std::uint8_t give_byte() override;

  void plug(bool plugged);
  void take_report();

  Nets& nets_;
  I2cTarget target_;
  std::array<Nets::Driver, 2> pull_ups_;
  State state_;
};

}  // namespace ledcade
