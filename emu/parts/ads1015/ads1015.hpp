// ADS1015, a 12-bit ADC on I2C.
//
//   AIN0 ... AIN3 -->| 0x48 |<-- SCL      0 result, 1 configuration, 2 and 3 thresholds;
//                    |      |<-> SDA      each has 16 bits, the high byte first
//
// Not modelled: the comparator and its pin, other addresses, and noise.
#pragma once

#include <array>

#include "emu/parts/common/i2c_target.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

class Ads1015 final : public Part, I2cDevice {
 public:
  static constexpr std::uint8_t kAddress = 0x48;

  // By the configuration's three bits of gain.
  static constexpr std::array kFullScaleMillivolts{6144, 4096, 2048, 1024, 512, 256, 256, 256};

  Ads1015(Circuit& circuit, const Wiring& wiring);

  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    std::array<std::uint16_t, 4> registers{0, 0x8583, 0x8000, 0x7FFF};
    unsigned pointer = 0;
    unsigned bytes = 0;  // of this transfer
    std::uint16_t word = 0;
    std::uint16_t converting_with = 0;  // the configuration as it was at the start
  };

  void begin_transfer(bool reading) override;
  void take_byte(std::uint8_t byte) override;
  std::uint8_t give_byte() override;
  [[nodiscard]] bool answers_general_call() const override { return true; }
  void take_general_call(std::uint8_t command) override;
  void configure(std::uint16_t configuration);
  void start_conversion(Time delay);
  void end_conversion();

  Nets& nets_;
  std::array<Net, 4> inputs_;
  I2cTarget target_;
  Alarm conversion_;
  State state_;
};

}  // namespace ledcade
