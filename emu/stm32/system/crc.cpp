#include "emu/stm32/system/crc.hpp"

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr Word kDr = 0x00;
constexpr Word kIdr = 0x04;
constexpr Word kCr = 0x08;
constexpr Word kInit = 0x10;
constexpr Word kPol = 0x14;
constexpr std::array kRegisters{Register{kDr, "DR"}, Register{kIdr, "IDR"}, Register{kCr, "CR"},
                                Register{kInit, "INIT"}, Register{kPol, "POL"}};

constexpr Word kRestart = bit(0);
constexpr Word kReverseOutput = bit(7);

// Turns round each group of `group` bits among the low `length`.
constexpr Word reversed(Word value, unsigned length, unsigned group) {
  Word result = 0;
  for (unsigned n = 0; n < length; ++n)
    result |= (value >> n & 1) << (n - n % group + (group - 1 - n % group));
  return result;
}

}  // namespace

Crc::Crc(const Chip& chip)
    : Peripheral({"CRC", 0x4002'3000, ClockGate{Gates::Ahb1, 12}}, kRegisters), chip_(chip) {}

unsigned Crc::width() const {
  constexpr std::array<unsigned, 4> kWidths{32, 16, 8, 7};
  return kWidths[field(state_.control, 4, 3)];
}

Word Crc::peek(Word offset) const {
  switch (offset) {
    case kDr:
      return any(state_.control, kReverseOutput) ? reversed(state_.remainder, width(), width())
                                                 : state_.remainder & bits(width() - 1, 0);
    case kIdr: return state_.scratch;
    case kCr: return state_.control;
    case kInit: return state_.initial;
    default: return state_.polynomial;
  }
}

void Crc::write(Word offset, Word value, Word size) {
  switch (offset) {
    case kDr: feed(value, 8 * size); break;
    case kIdr: state_.scratch = value & 0xFF; break;
    case kCr:
      state_.control = value & bits(7, 3);
      if (any(value, kRestart)) state_.remainder = state_.initial;
      break;
    case kInit: state_.initial = state_.remainder = value; break;
    default: state_.polynomial = value;
  }
}

void Crc::feed(Word data, unsigned length) {
  if (!any(state_.polynomial, 1)) {
    chip_.warn(*this, "even",
               "CRC->POL is even, which the chip does not support; give the polynomial with its "
               "highest term left out and bit 0 set, not reflected");
  }
  if (const Word reversal = field(state_.control, 6, 5); reversal != 0)
    data = reversed(data, length, std::min(4U << reversal, length));
  const unsigned top = width() - 1;
  for (unsigned n = length; n-- > 0;) {
    const bool divides = any(state_.remainder >> top ^ data >> n, 1);
    state_.remainder = (state_.remainder << 1 ^ when(divides, state_.polynomial)) & bits(top, 0);
  }
}

}  // namespace ledcade::stm32
