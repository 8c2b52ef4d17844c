#include "emu/stm32/dma/dma_port.hpp"

#include <cstring>

namespace ledcade::stm32 {
namespace {

template <typename Byte>
Byte* find_by_low_bits(const std::vector<std::span<Byte>>& areas, Word address, Word size) {
  for (const std::span<Byte> area : areas) {
    const Word offset = address - static_cast<Word>(reinterpret_cast<std::uintptr_t>(area.data()));
    if (std::uint64_t{offset} + size <= area.size()) return &area[offset];
  }
  return nullptr;
}

// The Cortex-M4's own registers are out of DMA's reach.
bool is_register(Word address, Word size) {
  return address >> 29 == 2 && AddressSpace::backed(address, size);
}

}  // namespace

std::optional<Word> DmaPort::read(Word address, Word size, bool likely_register) {
  const std::byte* bytes = find_by_low_bits(variables_, address, size);
  if (bytes == nullptr) bytes = find_by_low_bits(constants_, address, size);
  if (is_register(address, size) && (likely_register || bytes == nullptr))
    return bus_.read(address, size);
  if (bytes == nullptr &&
      (address - kFlashStart <= kFlashSize - size || AddressSpace::is_ram(address, size)))
    bytes = memory_.at(address);
  if (bytes == nullptr) return std::nullopt;
  Word value = 0;
  std::memcpy(&value, bytes, size);
  return value;
}

bool DmaPort::write(Word address, Word value, Word size, bool likely_register) {
  std::byte* bytes = find_by_low_bits(variables_, address, size);
  if (bytes == nullptr && AddressSpace::is_ram(address, size)) bytes = memory_.at(address);
  if (is_register(address, size) && (likely_register || bytes == nullptr)) {
    bus_.write(address, value, size);
    return true;
  }
  if (bytes != nullptr) std::memcpy(bytes, &value, size);
  return bytes != nullptr;
}

}  // namespace ledcade::stm32
