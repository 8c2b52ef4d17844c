// One GPIO port. Not modelled: the effect of OSPEEDR.
#pragma once

#include <functional>
#include <utility>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/pins/pins.hpp"

namespace ledcade::stm32 {

class Gpio : public Peripheral {
 public:
  struct Model {
    Identity identity;
    Word moder_at_reset;
    Word ospeedr_at_reset;
    Word pupdr_at_reset;
  };
  static const std::array<Model, 4> kPorts;

  Gpio(const Chip& chip, const Model& model);

  using EdgeListener = std::function<void(Pins::Pin pin, bool rose)>;
  void on_unwired_edge(EdgeListener listener) { edge_listener_ = std::move(listener); }

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  void reset() final;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  enum class Lock : std::uint8_t { Open, KeySet, KeyCleared, KeySetAgain, Locked };

  struct State {
    Word moder = 0;
    Word otyper = 0;
    Word ospeedr = 0;
    Word pupdr = 0;
    Word odr = 0;
    std::uint64_t afr = 0;
    Word lock_pins = 0;
    Lock lock = Lock::Open;
    // Derived from the above, as masks of this port's pins.
    Word wired_inputs = 0;  // wired, and not analog
    Word wired_analog = 0;
    Word unwired_high = 0;
    Word suspects = 0;  // analog pins that a read of IDR must be meant for
    // Signs of a pin in the wrong mode.
    Word toggled_in_vain = 0;
    Word blind_reads = 0;
  };

  [[nodiscard]] PinMode mode(unsigned n) const;
  [[nodiscard]] Word high_among(Word pins, NetMask levels) const;
  [[nodiscard]] Word spare_locked_pins(Word offset, Word value);
  void write_lckr(Word value, Word size);
  void set_outputs(Word odr);
  void configure(Word pins, bool new_setup);
  [[nodiscard]] Word find_suspects() const;
  void check_analog_inputs(NetMask levels);

  Chip chip_;
  Model model_;
  std::array<Pins::Pin, 16> pins_{};
  Word bonded_ = 0;  // the pins that the package has
  NetMask nets_ = 0;
  EdgeListener edge_listener_;
  State state_;
};

}  // namespace ledcade::stm32
