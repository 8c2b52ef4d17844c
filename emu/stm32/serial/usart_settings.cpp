#include "emu/stm32/serial/usart_settings.hpp"

#include <bit>

namespace ledcade::stm32::usart {
namespace {

constexpr Word kNineBits = bit(12);
constexpr Word kOversampleBy8 = bit(15);
constexpr Word kSevenBits = bit(28);
constexpr Word kLongAddress = bit(4);
constexpr Word kTwoStopBits = bit(13);

// What can be written only while UE is clear.
constexpr auto kCr1Settings = std::to_array<Field>({{"M1", kSevenBits},
                                                    {"DEAT", bits(25, 21)},
                                                    {"DEDT", bits(20, 16)},
                                                    {"OVER8", kOversampleBy8},
                                                    {"M0", kNineBits},
                                                    {"WAKE", bit(11)},
                                                    {"PCE", kParity},
                                                    {"PS", kOddParity}});
constexpr auto kCr2Settings = std::to_array<Field>({{"MSBFIRST", bit(19)},
                                                    {"DATAINV", bit(18)},
                                                    {"TXINV", bit(17)},
                                                    {"RXINV", bit(16)},
                                                    {"SWAP", bit(15)},
                                                    {"LINEN", bit(14)},
                                                    {"STOP", bits(13, 12)},
                                                    {"CLKEN", bit(11)},
                                                    {"CPOL", bit(10)},
                                                    {"CPHA", bit(9)},
                                                    {"LBCL", bit(8)},
                                                    {"LBDL", bit(5)},
                                                    {"ADDM7", bit(4)}});
constexpr auto kCr3Settings = std::to_array<Field>({{"WUS", bits(21, 20)},
                                                    {"DEP", bit(15)},
                                                    {"DEM", bit(14)},
                                                    {"DDRE", bit(13)},
                                                    {"OVRDIS", kNoOverrun},
                                                    {"ONEBIT", bit(11)},
                                                    {"CTSE", bit(9)},
                                                    {"RTSE", bit(8)},
                                                    {"SCEN", bit(5)},
                                                    {"NACK", bit(4)},
                                                    {"HDSEL", bit(3)},
                                                    {"IRLP", bit(2)},
                                                    {"IREN", bit(1)}});
constexpr std::array kAddress{Field{"ADD", bits(31, 24)}};

}  // namespace

void Settings::store(RegisterWrite access) {
  if (enabled()) protect(access);
  const Word value = access.value();
  switch (access.offset()) {
    case kCr1: cr1 = value & bits(28, 0) & ~when(low_power, kOversampleBy8 | bits(27, 26)); break;
    case kCr2: cr2 = value & (bits(31, 8) | bits(6, 4)) & ~when(low_power, bits(23, 20)); break;
    case kCr3: cr3 = value & (bits(25, 17) | bits(15, 0)); break;
    case kBrr: brr = access.fitted(low_power ? 20 : 16); break;
    default: rtor = value;
  }
}

void Settings::protect(RegisterWrite& access) const {
  constexpr Lock kEnabled{"UE is set", "first clear UE in CR1"};
  switch (access.offset()) {
    case kCr1: access.protect(kCr1Settings, {kEnabled.condition, kEnabled.remedy, kEnable}); break;
    case kCr2:
      access.protect(kCr2Settings, kEnabled);
      if (any(cr1, kReceiverOn))
        access.protect(kAddress, {"UE and RE are set", "first clear one of them in CR1"});
      break;
    case kCr3: access.protect(kCr3Settings, kEnabled); break;
    case kBrr: access.protect(kEnabled); break;
    default: break;
  }
}

std::int64_t Settings::bit_length() const {
  if (low_power) return brr;
  return std::int64_t{256} * (any(cr1, kOversampleBy8) ? (brr >> 4 << 3) | (brr & 7) : brr);
}

Word Settings::width() const {
  return 8 + when(any(cr1, kNineBits), 1) - when(any(cr1, kSevenBits), 1);
}

Word Settings::stop_bits() const {
  return any(cr2, kTwoStopBits) ? 2 : 1;
}

Word Settings::with_parity(Word data) const {
  data &= bits(data_bits() - 1, 0);
  const bool odd = std::popcount(data) % 2 == 1;
  return data | when(any(cr1, kParity) && odd != any(cr1, kOddParity), bit(width() - 1));
}

Word Settings::to_or_from_wire(Word word) const {
  if (any(cr2, kMsbFirst)) {
    Word mirrored = word & ~bits(data_bits() - 1, 0);
    for (Word n = 0; n < data_bits(); ++n)
      mirrored |= when(any(word, bit(n)), bit(data_bits() - 1 - n));
    word = mirrored;
  }
  return word ^ when(any(cr2, kInvertData), bits(width() - 1, 0));
}

bool Settings::is_own_address(Word word) const {
  const Word compared = bits(any(cr2, kLongAddress) ? data_bits() - 2 : 3, 0);
  return is_address(word) && !any(word ^ field(cr2, 31, 24), compared);
}

}  // namespace ledcade::stm32::usart
