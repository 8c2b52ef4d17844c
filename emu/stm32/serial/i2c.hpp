// An I2C block, as the only controller on its bus or as a target. Not modelled: arbitration, SMBus
// and its time-outs.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/serial/i2c_controller.hpp"
#include "emu/stm32/serial/i2c_target.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32::i2c {

class I2c final : public Peripheral {
 public:
  struct Model {
    Identity identity;
    std::string_view port_name;
    Word ClockTree::*kernel_hz;
    unsigned event_irq;  // the errors' is the next
    DmaRequest received;
    DmaRequest room;
  };
  static const Model kFirst;
  static const Model kThird;

  I2c(const Chip& chip, const Model& model);

  [[nodiscard]] SerialPort serial_port() const;
  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override;

 private:
  void protect_settings(RegisterWrite& access) const;
  void write_data(Word value);
  void write_cr1(Word value);
  void write_cr2(Word value);
  void after_firmware();
  void update();

  Chip chip_;
  Model model_;
  Registers state_;
  Word requests_ = 0;  // the flags that were last found to ask for an interrupt or a transfer
  Port port_;
  Controller controller_;
  Target target_;
};

}  // namespace ledcade::stm32::i2c
