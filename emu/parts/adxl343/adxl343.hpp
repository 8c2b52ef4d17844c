// ADXL343, an accelerometer on I2C. It is mounted so that x and y read as the tilt control.
//
//   SCL -->| 0x53 |   0x00 identity, 0x2D power, 0x31 format, 0x32 to 0x37 x, y and z
//   SDA <->|      |
//
// Not modelled: SPI, the FIFO, sleep, the self-test, taps, interrupts and noise.
#pragma once

#include <array>

#include "emu/parts/common/i2c_target.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Adxl343 final : public Part, I2cDevice {
 public:
  static constexpr std::uint8_t kAddress = 0x53;
  static constexpr std::uint8_t kFirstData = 0x32;

  Adxl343(Circuit& circuit, const Wiring& wiring);

  void set_controls(const Controls& controls) override;
  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    Axes tilt;
    std::array<std::uint8_t, 64> registers{};
    std::uint8_t pointer = 0;
    bool pointer_is_next = false;
    Time next_sample_at = kNever;
    // The latest, which reaches the registers between reads.
    std::array<std::uint8_t, 6> sample{};
    int unread_samples = 0;  // up to 2
  };

  void begin_transfer(bool reading) override;
  void take_byte(std::uint8_t byte) override;
  std::uint8_t give_byte() override;
  [[nodiscard]] Time sample_period() const;
  void catch_up();
  void measure();

  const Scheduler& scheduler_;
  I2cTarget target_;
  State state_;
};

}  // namespace ledcade
