#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "emu/core/circuit.hpp"

namespace ledcade::stm32 {

using Word = std::uint32_t;

[[nodiscard]] constexpr Word bit(unsigned position) {
  return Word{1} << position;
}
[[nodiscard]] constexpr Word bits(unsigned high, unsigned low) {
  return (~Word{0} >> (31 - high)) & (~Word{0} << low);
}
[[nodiscard]] constexpr Word field(Word word, unsigned high, unsigned low) {
  return (word & bits(high, low)) >> low;
}
[[nodiscard]] constexpr bool any(Word word, Word mask) {
  return (word & mask) != 0;
}
[[nodiscard]] constexpr Word when(bool condition, Word mask) {
  return condition ? mask : 0;
}

// RCC's enable and reset registers, in the order of their addresses.
enum class Gates : std::uint8_t { Ahb1, Ahb2, Ahb3, Apb1First, Apb1Second, Apb2 };
inline constexpr std::array<std::string_view, 6> kGateRegisterNames{
    "AHB1ENR", "AHB2ENR", "AHB3ENR", "APB1ENR1", "APB1ENR2", "APB2ENR"};

struct ClockGate {
  Gates gates;
  unsigned position;
};

// What RCC hands to the rest of the chip. Frequencies are in Hz.
struct ClockTree {
  Word hclk = 0;
  Word pclk1 = 0;
  Word pclk2 = 0;
  Word apb1_timers = 0;
  Word apb2_timers = 0;
  Word i2c1 = 0;
  Word usart1 = 0;
  Word usart2 = 0;
  Word adc = 0;
  Word rng = 0;
  std::array<Word, kGateRegisterNames.size()> enabled{};
  std::array<Word, kGateRegisterNames.size()> resets{};

  [[nodiscard]] bool feeds(ClockGate gate) const {
    return any(enabled[static_cast<std::size_t>(gate.gates)], bit(gate.position));
  }
  [[nodiscard]] bool holds_in_reset(ClockGate gate) const {
    return any(resets[static_cast<std::size_t>(gate.gates)], bit(gate.position));
  }
  bool operator==(const ClockTree&) const = default;
};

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
