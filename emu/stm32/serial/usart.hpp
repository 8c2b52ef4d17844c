// A USART or the LPUART; what it sends also goes to the serial console. Not modelled: noise
// detection, finding the baud rate, the driver enable, and the synchronous, LIN, IrDA and smartcard
// modes.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/serial/console.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/serial/usart_receiver.hpp"
#include "emu/stm32/serial/usart_settings.hpp"

namespace ledcade::stm32::usart {

class Usart final : public Peripheral {
 public:
  struct Model {
    Identity identity;
    std::string_view port_name;
    Word ClockTree::*kernel_hz;
    IrqLine irq;
    DmaRequest received;
    DmaRequest room;
    bool low_power = false;
  };
  static const std::array<Model, 2> kUsarts;
  static const Model kLowPower;

  Usart(const Chip& chip, const Model& model, Console console);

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
  // The one on the wire.
  struct Frame {
    Word levels = 0;
    Word length = 0;                  // 0 while idle
    std::optional<char> character{};  // none in an idle frame or a break
    Clock kernel{};
    std::int64_t bit_length = 0;
    Word bits_done = 0;
    Time stood_still = 0;
    Time stopped_at = kNever;
  };
  struct State {
    Word tdr = 0;
    Word rdr = 0;
    bool tdr_full = false;
    bool complete = true;
    bool owes_idle_frame = false;
    Word flags = 0;  // ISR's others
    Frame frame{};
  };

  [[nodiscard]] Word kernel_hz() const;
  [[nodiscard]] bool has_baud_rate() const;
  [[nodiscard]] Time bit_time() const;
  [[nodiscard]] Pins::Signal output() const;
  [[nodiscard]] bool listens_on_tx() const;
  [[nodiscard]] Word status() const;
  void write_settings(const RegisterWrite& access);
  void take_requests(Word value);
  void write_data(Word value);
  void update();
  void update_requests();

  void receive(Word received, bool stop_bit);
  void note_wake_up(Word event);

  void send_next();
  void drive_output(bool level);
  void start_frame(Word levels, Word extra_bits, std::optional<char> character);
  [[nodiscard]] Time time_of_next_bit() const;
  void next_bit();

  Chip chip_;
  Model model_;
  Console console_;
  Pins::Signal tx_;
  Pins::Signal rx_;
  Pins::Signal rts_;
  Alarm alarm_;
  Receiver receiver_;
  Alarm time_out_;
  InputWatch cts_;
  Settings settings_;
  State state_;
};

}  // namespace ledcade::stm32::usart
