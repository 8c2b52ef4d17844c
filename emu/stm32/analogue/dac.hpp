// The DAC's two channels, with triggers, DMA, noise and triangles. They are ideal: no offset, no
// settling time, and the whole range of the supply. Not modelled: sample and hold.
#pragma once

#include <memory>

#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/timers/triggers.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32::dac {

class Dac final : public Peripheral {
 public:
  static constexpr unsigned kChannels = 2;

  Dac(const Chip& chip, std::shared_ptr<Triggers> triggers);

  // What a channel gives the ADC inside the chip, and what it puts on a pin, if anything.
  [[nodiscard]] int millivolts_inside(unsigned channel) const;
  [[nodiscard]] std::optional<int> millivolts_on(Pins::Pin pin) const;

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct Channel {
    Word held = 0;
    Word output = 0;
    Word next_output = 0;  // from a trigger, a moment ago
    Word noise = 0xAAA;
    Word triangle = 0;
    bool falling = false;
    bool on_pin = false;
  };
  struct State {
    Word cr = 0;
    Word sr = 0;
    Word trims = 0x0010'0010;
    Word modes = 0;
    std::array<Channel, kChannels> channels{};
  };
  struct Terminal final : AnalogueSource {
    [[nodiscard]] int millivolts(Time /*now*/) const override;
    [[nodiscard]] bool drives() const override { return channel->on_pin; }

    const Channel* channel = nullptr;
    Pins::Pin pin = 0;
    Nets::Driver driver = 0;
  };

  // Its half of a register that has both channels' settings.
  [[nodiscard]] Word control(unsigned channel) const { return state_.cr >> 16 * channel & 0xFFFF; }
  [[nodiscard]] Word mode(unsigned channel) const { return state_.modes >> 16 * channel & 7; }
  void write_settings(RegisterWrite access);
  bool take_trigger(Trigger trigger, bool level);
  void convert(unsigned channel);
  void request_data(unsigned channel);
  void update();

  Chip chip_;
  std::shared_ptr<Triggers> triggers_;
  Alarm converted_;
  State state_;
  std::array<Terminal, kChannels> terminals_;
};

}  // namespace ledcade::stm32::dac
