#include "emu/buses/transaction.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade {

namespace {

std::string first_digits(const Bytes& bytes, std::uint32_t bits) {
  std::string digits;
  for (std::uint32_t first = 0; first < std::min<std::size_t>(bits, 8 * bytes.size()); first += 4)
    digits += "0123456789abcdef"[bytes[first / 8] >> (4 - first % 8) & 0xF];
  return digits;
}

void append_bit(Bytes& bytes, std::uint32_t place, bool bit) {
  if (place >= Transaction::kMostBits) return;
  if (place % 8 == 0) bytes.push_back(0);
  if (bit) bytes.back() |= static_cast<std::uint8_t>(0x80 >> place % 8);
}

}  // namespace

void Transaction::add_bit(bool bit) {
  append_bit(data, bits++, bit);
}

void Transaction::add_bits(bool bit, bool reply_bit) {
  append_bit(reply, bits, reply_bit);
  add_bit(bit);
}

void Transaction::add_number(std::uint32_t value, unsigned width) {
  while (width > 0) add_bit((value >> --width & 1) != 0);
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
  return first_digits(data, bits);
}

std::string Transaction::reply_hex() const {
  return first_digits(reply, bits);
}

std::string Transaction::short_hex() const {
  constexpr std::uint32_t kLongest = 56;
  return bits <= kLongest ? hex() : first_digits(data, kLongest - 8) + "..";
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
  copier.copy_resizable(reply);
}

std::string BitField::text() const {
  switch (base) {
    case Base::Binary: return fmt::format("{:0{}b}", value, width);
    case Base::Hex: return fmt::format("{:#04x}", value);
    default: return std::to_string(value);
  }
}

}  // namespace ledcade
