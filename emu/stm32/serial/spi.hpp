// An SPI controller as a full-duplex master: all four modes, 4 to 16 bits, both FIFOs with data
// packing, NSS as an output or an input, and DMA requests. Not modelled: slave mode, one-wire
// modes, CRC, TI frames, NSSP, and an odd last byte of packed DMA.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Spi : public Peripheral, NetListener {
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
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  // Four bytes, the oldest lowest.
  struct Fifo {
    Word bytes = 0;
    Word count = 0;

    bool push(Word value, Word size);
    Word pop(Word size);
  };

  struct Edge {
    bool sck;
    bool takes_bit;
    std::optional<bool> mosi;
  };

  struct State {
    Word cr1 = 0;
    Word cr2 = 0x0700;
    Word errors = 0;
    bool read_since_overrun = false;
    bool saw_mode_fault = false;  // in SR, which is the first step of clearing it
    Fifo to_send;
    Fifo received;
    // The frame on the wires.
    bool busy = false;
    Clock bus_clock;
    Word cycles_per_edge = 0;
    Word length = 0;
    Word edges_done = 0;
    Word outgoing = 0;
    Word incoming = 0;
  };

  [[nodiscard]] Word frame_bits() const;
  [[nodiscard]] Word frame_bytes() const { return frame_bits() > 8 ? 2 : 1; }
  [[nodiscard]] Word status() const;
  [[nodiscard]] unsigned place_of_bit(Word index) const;
  [[nodiscard]] bool heeds_nss() const;
  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void check_nss();
  void write_cr1(const RegisterWrite& access);
  void write_data(Word value, Word size);
  void update();
  void start_frame();
  [[nodiscard]] Time time_of_edge(Word edge) const;
  [[nodiscard]] Edge plan_edge(Word edge) const;
  bool send_burst();
  void clock_edge();
  void finish_frame();

  Chip chip_;
  Model model_;
  Pins::Signal sck_;
  Pins::Signal mosi_;
  Pins::Signal miso_;
  Pins::Signal nss_;
  NetMask nss_nets_ = 0;  // on the pins that can carry it
  Alarm edge_;
  Alarm nss_look_;
  State state_;
};

}  // namespace ledcade::stm32
