#include "emu/trace/transaction.hpp"

#include <algorithm>

namespace ledcade {

void Transaction::add_bit(bool bit) {
  const std::uint32_t place = bits++;
  if (place >= kMostBits) return;
  if (place % 8 == 0) data.push_back(0);
  if (bit) data.back() |= static_cast<std::uint8_t>(0x80 >> place % 8);
}

std::uint32_t Transaction::field(std::uint32_t first, std::uint32_t width) const {
  std::uint32_t value = 0;
  for (std::uint32_t place = first; place < first + width; ++place) {
    const std::uint32_t byte = place / 8 < data.size() ? data[place / 8] : 0;
    value = value << 1 | (byte >> (7 - place % 8) & 1);
  }
  return value;
}

std::string Transaction::hex() const {
  std::string digits;
  for (std::uint32_t first = 0; first < std::min(bits, kMostBits); first += 4) {
    digits += "0123456789abcdef"[field(first, 4)];
  }
  return digits;
}

void Transaction::copy_state(StateCopier& copier) {
  copier.copy(start);
  copier.copy(end);
  copier.copy(bits);
  copier.copy(context);
  copier.copy_resizable(data);
}

}  // namespace ledcade
