// What an address means to DMA. Firmware that adds a base to its addresses has its variables
// wherever the host put them, and hands over the low 32 bits of a pointer, so those are looked for
// among its own memory.
#pragma once

#include <vector>

#include "emu/stm32/memory/address_space.hpp"
#include "emu/stm32/memory/bus.hpp"

namespace ledcade::stm32 {

class DmaPort : Pinned {
 public:
  DmaPort(Bus& bus, const AddressSpace& memory) : bus_(bus), memory_(memory) {}

  void add_variables(std::span<std::byte> bytes) { variables_.push_back(bytes); }
  void add_constants(std::span<const std::byte> bytes) { constants_.push_back(bytes); }

  // Both fail where nothing is. A pointer's low bits may look like a register's address by chance,
  // so `likely_register` says which to try first.
  [[nodiscard]] std::optional<Word> read(Word address, Word size, bool likely_register);
  [[nodiscard]] bool write(Word address, Word value, Word size, bool likely_register);

 private:
  Bus& bus_;
  const AddressSpace& memory_;
  std::vector<std::span<std::byte>> variables_;
  std::vector<std::span<const std::byte>> constants_;
};

}  // namespace ledcade::stm32
