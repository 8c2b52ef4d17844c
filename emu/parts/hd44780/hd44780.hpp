// A character LCD with an HD44780.
//
//   RS       -->  low for an instruction or the busy flag, high for data
//   RW       -->  high to read; with no wire it is low
//   E        -->  its fall takes a write, and a read lasts while it is high
//   D0 to D7 <->  in four bits, D4 to D7 alone, the high half first; with no wire one is high
//
// Its times are the data sheet's for 5 V and 270 kHz. Not modelled: the 5x10 font, the contrast,
// the slowness of the crystal, and that a read needs an address set just before it.
#pragma once

#include "emu/core/options.hpp"
#include "emu/parts/hd44780/controller.hpp"
#include "emu/parts/part.hpp"

namespace ledcade::hd44780 {

struct Port {
  explicit Port(const Wiring& wiring);

  [[nodiscard]] std::uint8_t byte_in(NetMask levels) const;
  [[nodiscard]] NetMask all() const { return control_nets | data_nets | enable.mask; }

  Net select, read, enable;
  std::array<Net, 8> data;
  NetMask control_nets = 0, data_nets = 0;
};

class Hd44780 final : public Display, NetListener {
 public:
  // Throws InputError if one chip cannot drive so many characters.
  Hd44780(Circuit& circuit, const Wiring& wiring, const Options& options);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override { return {.form = Look::Form::CharacterLcd}; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] const Controller& controller() const { return chip_; }
  [[nodiscard]] bool busy() const { return circuit_.now() < state_.busy_until; }

 private:
  struct State {
    Time enable_rose = kLongAgo, enable_fell = kLongAgo;
    Time control_changed = kLongAgo, data_changed = kLongAgo;
    Time busy_since = kLongAgo, busy_until = kLongAgo;
    bool starting = true;    // it has obeyed nothing yet
    bool byte_lost = false;  // a half of it came too soon
    std::uint8_t reply = 0;
    std::uint8_t driven = 0;  // the pins that give the reply
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void begin_pulse(Time time, NetMask levels);
  void end_pulse(Time time, NetMask levels);
  void take_write(Time time, bool is_data, std::uint8_t pins);
  void keep_busy(Time from, Time duration);
  void drive_data();
  void require(Time time, Time since, Time least, const char* key, std::string_view what);
  [[nodiscard]] std::uint8_t dots_of(int address, int row) const;

  Circuit& circuit_;
  std::string name_;
  Port port_;
  int columns_, rows_;
  std::vector<std::pair<int, Nets::Driver>> drivers_;  // with each one's bit
  Alarm output_delay_;
  Controller chip_;
  State state_;
};

}  // namespace ledcade::hd44780
