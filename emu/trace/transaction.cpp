#include "emu/trace/transaction.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade {

namespace {

std::string first_digits(const Transaction& transaction, std::uint32_t most_bits) {
  std::string digits;
  for (std::uint32_t first = 0; first < std::min(transaction.bits, most_bits); first += 4) {
    digits += "0123456789abcdef"[transaction.field(first, 4)];
  }
  return digits;
}

}  // namespace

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
  return first_digits(*this, kMostBits);
}

std::string Transaction::short_hex() const {
  constexpr std::uint32_t kLongest = 56;
  return bits <= kLongest ? hex() : first_digits(*this, kLongest - 8) + "..";
}

void Transaction::copy_state(StateCopier& copier) {
  copier.copy(start);
  copier.copy(end);
  copier.copy(settled);
  copier.copy(done_missed);
  copier.copy(bits);
  copier.copy(context);
  copier.copy(origin);
  copier.copy_resizable(data);
}

std::string BitField::text() const {
  switch (base) {
    case Base::Binary: return fmt::format("{:0{}b}", value, width);
    case Base::Hex: return fmt::format("{:#04x}", value);
    default: return std::to_string(value);
  }
}

}  // namespace ledcade
