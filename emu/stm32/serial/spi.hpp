// An SPI block, as master or slave: all four modes, 4 to 16 bits, both FIFOs with data packing, one
// or two data lines, NSS, the CRC and DMA requests. Not modelled: TI frames.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/serial/spi_master.hpp"
#include "emu/stm32/serial/spi_slave.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32::spi {

class Spi final : public Peripheral, NetListener {
 public:
  struct Model {
    Identity identity;
    std::string_view port_name;
    Word ClockTree::*bus_hz;
    IrqLine irq;
    DmaRequest received;
    DmaRequest room;
  };
  static const std::array<Model, 2> kControllers;

  Spi(const Chip& chip, const Model& model);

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
  [[nodiscard]] Word status() const;
  [[nodiscard]] bool heeds_nss() const;
  [[nodiscard]] bool may_be_slave() const;
  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void check_nss();
  void write_cr1(const RegisterWrite& access);
  void write_data(Word value, Word size);
  void update();

  Chip chip_;
  Model model_;
  Signals signals_;
  NetMask nss_nets_ = 0;  // on the pins that can carry it
  Registers state_;
  bool saw_mode_fault_ = false;  // in SR, which is the first step of clearing it
  Master master_;
  Alarm nss_look_;
  Slave slave_;
};

}  // namespace ledcade::stm32::spi
