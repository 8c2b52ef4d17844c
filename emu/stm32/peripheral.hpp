#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "emu/core/circuit.hpp"
#include "emu/stm32/system/clock_tree.hpp"

namespace ledcade::stm32 {

struct Register {
  Word offset;
  std::string_view name;
  Word unmodelled_bits = 0;  // setting one of these gives a warning
  Word action_bits = 0;      // writing 1 acts, so a narrow write to other bytes leaves these 0
};

class Peripheral : Pinned {
 public:
  struct Identity {
    std::string_view name;
    Word base;
    std::optional<ClockGate> gate{};
  };

  Peripheral(Identity identity, std::span<const Register> registers)
      : identity_(identity), registers_(registers) {}
  virtual ~Peripheral() = default;

  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] std::string_view name() const { return identity_.name; }
  [[nodiscard]] std::span<const Register> registers() const { return registers_; }

  // The bus passes only the offsets in registers(). `size` is the access's width in bytes; a
  // narrow write arrives merged into the rest of the register.
  [[nodiscard]] virtual Word peek(Word offset) const = 0;
  virtual Word read(Word offset, Word /*size*/) { return peek(offset); }
  virtual void write(Word offset, Word value, Word size) = 0;
  // Before this time, reading the register again has no effect and gives the same value, unless an
  // alarm goes off or a register is written. A loop that polls it can then be left out.
  [[nodiscard]] virtual Time steady_until(Word /*offset*/) const { return kLongAgo; }
  // Only a write can change the register now: nothing is under way, and no input can reach it.
  [[nodiscard]] virtual bool settled(Word /*offset*/) const { return false; }
  // A watchdog that runs.
  [[nodiscard]] virtual bool will_reset_chip() const { return false; }

  // By its bit in RCC, or with the whole chip.
  virtual void reset() {}
  virtual void clocks_changed() {}
  virtual void copy_state(StateCopier& copier) = 0;

 private:
  Identity identity_;
  std::span<const Register> registers_;
};

class DmaRequests;
class Nvic;
class Pins;
class SerialWatch;

// What the peripherals of one chip share.
struct Chip {
  Circuit& circuit;
  Pins& pins;
  Nvic& nvic;
  DmaRequests& dma;
  const ClockTree& clocks;
  SerialWatch& serial;

  // Warns once of the mistake `key` in `peripheral`.
  void warn(const Peripheral& peripheral, std::string_view key, std::string_view text) const {
    circuit.warn(std::string(peripheral.name()).append(".").append(key), text);
  }
};

}  // namespace ledcade::stm32
