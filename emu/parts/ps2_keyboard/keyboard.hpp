// A PS/2 keyboard in scan code set 2, with its self-test, key repeat, lights and commands.
//
// Not modelled: sets 1 and 3, and the false Shift codes around the arrow keys under Num Lock.
#pragma once

#include <bitset>
#include <vector>

#include "emu/parts/part_kind.hpp"
#include "emu/parts/ps2_keyboard/keys.hpp"
#include "emu/parts/ps2_keyboard/port.hpp"

namespace ledcade::ps2_keyboard {

// Its text, then a button for each of kKeys.
[[nodiscard]] std::vector<Control> controls_of(const std::string& part_name);

class Keyboard final : public Part, Port::Device {
 public:
  Keyboard(Circuit& circuit, const Wiring& wiring, const Options& options);

  void set_controls(const Controls& controls) override;
  void type(std::string_view text) override;
  void copy_state(StateCopier& copier) override;
  void inspect(Inspection& view) const;

 private:
  static constexpr std::uint8_t kUsualRepeat = 0x2B;  // after 500 ms, 10.9 a second

  struct Stroke {
    std::uint8_t key;
    bool down;
  };
  struct State {
    std::bitset<kKeys.size()> held;
    bool scanning = true;
    std::uint8_t lights = 0;
    std::uint8_t repeat = kUsualRepeat;
    std::uint8_t repeating = 0;  // the key
    std::uint8_t command = 0;    // that awaits its argument
    std::uint8_t last_sent = 0;
  };

  [[nodiscard]] std::optional<std::uint8_t> next_byte() const override;
  void byte_sent() override;
  void receive(std::optional<std::uint8_t> byte) override;
  void take_command(std::uint8_t command);
  void take_argument(std::uint8_t argument);
  void strike(Stroke stroke);
  void report(Stroke stroke);
  void type_next();
  [[nodiscard]] Time repeat_delay() const;
  [[nodiscard]] Time repeat_period() const;

  Circuit& circuit_;
  std::string name_;
  std::vector<Control> controls_;
  Time self_test_;
  Port port_;
  Alarm tested_, repeat_, typist_;
  State state_;
  std::vector<std::uint8_t> answers_;  // which go before any scan codes
  std::vector<std::uint8_t> codes_;
  std::vector<Stroke> to_type_;
};

}  // namespace ledcade::ps2_keyboard
