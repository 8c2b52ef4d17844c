// A USART; what it sends also goes to the serial console. Not modelled: flow control, DMA, noise
// detection, breaks, mute mode, and the synchronous, LIN, IrDA and smartcard modes.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/serial/console.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/serial/usart_receiver.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Usart : public Peripheral {
 public:
  struct Model {
    Identity identity;
    std::string_view port_name;
    Word ClockTree::*kernel_hz;
    IrqLine irq;
  };
  static const std::array<Model, 2> kUsarts;

  Usart(const Chip& chip, const Model& model, Console console);

  [[nodiscard]] SerialPort serial_port() const;
  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  void clocks_changed() override { update(); }
  void copy_state(StateCopier& copier) override {
    copier.copy(state_);
    receiver_.copy_state(copier);
  }

 private:
  struct State {
    Word cr1 = 0;
    Word cr2 = 0;
    Word cr3 = 0;
    Word brr = 0;
    Word tdr = 0;
    bool tdr_full = false;
    bool complete = true;
    bool owes_idle_frame = false;
    Word rdr = 0;
    Word receiver_flags = 0;
    // The frame on the wire.
    Clock kernel;
    Word cycles_per_bit = 0;
    Word frame = 0;
    Word length = 0;  // 0 while idle
    Word bits_done = 0;
    std::optional<char> character;  // none in an idle frame
  };

  [[nodiscard]] bool transmitter_on() const;
  [[nodiscard]] bool receiver_on() const;
  [[nodiscard]] Word status() const;
  [[nodiscard]] Word frame_width() const;
  [[nodiscard]] Word stop_bits() const;
  [[nodiscard]] Word cycles_per_bit() const;
  [[nodiscard]] bool has_baud_rate() const;
  void protect_settings(RegisterWrite& access) const;
  void write_cr1(Word value);
  void receive(Word received, bool stop_bit);
  void write_data(Word value);
  void update();
  void send_data();
  void start_frame(Word frame, std::optional<char> character);
  void next_bit();

  Chip chip_;
  Model model_;
  Console console_;
  Pins::Signal tx_;
  Alarm alarm_;
  UsartReceiver receiver_;
  State state_;
};

}  // namespace ledcade::stm32
