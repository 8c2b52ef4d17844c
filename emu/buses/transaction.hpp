#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"
#include "emu/host/call_stack.hpp"

namespace ledcade {

using Bytes = std::vector<std::uint8_t>;

// What went over a bus, as its wires showed it.
struct Transaction {
  static constexpr std::uint32_t kMostBits = 8 * 65536;  // any more are counted, but not kept

  Time start = 0;
  Time end = 0;
  Time settled = kNever;     // when its effect is complete: its end, or DONE's rise after it
  bool done_missed = false;  // it settled because the next began, or the wait ran out
  std::uint32_t bits = 0;
  std::uint32_t context = 0;  // whatever else its decoder needs to explain it
  CallStack origin{};         // in the firmware, if that began it
  Bytes data;                 // the first bit is the first byte's highest
  Bytes reply;                // as many bits again, on a bus that carries both ways at once

  void add_bit(bool bit);
  void add_bits(bool bit, bool reply_bit);
  // The low `width` bits, the highest first.
  void add_number(std::uint32_t value, unsigned width);
  // `width` bits from bit `first` on, as a number.
  [[nodiscard]] std::uint32_t field(std::uint32_t first, std::uint32_t width) const;
  // A digit for each four bits; a last one is padded with zeros.
  [[nodiscard]] std::string hex() const;
  [[nodiscard]] std::string reply_hex() const;

  // The same, cut to fit a line.
  [[nodiscard]] std::string short_hex() const;

  void copy_state(StateCopier& copier);
  bool operator==(const Transaction&) const = default;
};

struct BitField {
  std::string_view name;
  std::uint32_t first;
  std::uint32_t width;
  std::int64_t value;  // as the receiver understands it
  enum class Base : std::uint8_t { Decimal, Binary, Hex } base = Base::Decimal;

  [[nodiscard]] std::string text() const;
};

// A field that a bus's transactions may have.
struct FieldRange {
  std::string_view name;
  std::int64_t largest;
  bool binary = false;  // how it is shown
};

struct Led {
  int x;
  int y;

  bool operator==(const Led&) const = default;
};

struct Meaning {
  static Meaning ignored(const std::string& cause) {
    return {.text = "ignored: " + cause, .refused = true};
  }

  // Adds a field, and returns its value.
  std::uint32_t take(const Transaction& from, std::string_view name, std::uint32_t first,
                     std::uint32_t width, BitField::Base base = BitField::Base::Decimal) {
    fields.push_back({name, first, width, from.field(first, width), base});
    return from.field(first, width);
  }

  [[nodiscard]] bool writes(Led led) const {
    return std::ranges::any_of(leds, [&](Led corner) {
      return std::min(led.x - corner.x, led.y - corner.y) >= 0 &&
             std::max(led.x - corner.x, led.y - corner.y) < led_side;
    });
  }

  std::string text{};
  std::vector<BitField> fields{};
  std::vector<Led> leds{};  // that it writes
  int led_side = 1;         // each of those is the corner of a square of pixels
  bool command = false;
  bool refused = false;  // by a NACK, or for its length
};

}  // namespace ledcade
