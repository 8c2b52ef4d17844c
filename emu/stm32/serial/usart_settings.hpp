// A USART's control registers, and the frame that they describe.
#pragma once

#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32::usart {

inline constexpr Word kCr1 = 0x00;
inline constexpr Word kCr2 = 0x04;
inline constexpr Word kCr3 = 0x08;
inline constexpr Word kBrr = 0x0C;
inline constexpr Word kRtor = 0x14;

// CR1
inline constexpr Word kEnable = bit(0);
inline constexpr Word kWorksInStop = bit(1);
inline constexpr Word kReceiverOn = bit(2);
inline constexpr Word kTransmitterOn = bit(3);
inline constexpr Word kOddParity = bit(9);
inline constexpr Word kParity = bit(10);
inline constexpr Word kWakesByAddress = bit(11);
inline constexpr Word kMayMute = bit(13);
// CR2
inline constexpr Word kSwapPins = bit(15);
inline constexpr Word kInvertRx = bit(16);
inline constexpr Word kInvertTx = bit(17);
inline constexpr Word kInvertData = bit(18);
inline constexpr Word kMsbFirst = bit(19);
inline constexpr Word kTimeOutOn = bit(23);
// CR3
inline constexpr Word kHalfDuplex = bit(3);
inline constexpr Word kRtsOn = bit(8);
inline constexpr Word kCtsOn = bit(9);
inline constexpr Word kNoOverrun = bit(12);

struct Settings {
  bool low_power = false;
  Word cr1 = 0;
  Word cr2 = 0;
  Word cr3 = 0;
  Word brr = 0;
  Word rtor = 0;

  void store(RegisterWrite access);

  [[nodiscard]] bool enabled() const { return any(cr1, kEnable); }
  [[nodiscard]] bool transmitter_on() const { return enabled() && any(cr1, kTransmitterOn); }
  [[nodiscard]] bool receiver_on() const { return enabled() && any(cr1, kReceiverOn); }
  [[nodiscard]] Word least_brr() const { return low_power ? 0x300 : 16; }
  // In 256ths of the kernel clock's cycle.
  [[nodiscard]] std::int64_t bit_length() const;
  // With the parity bit.
  [[nodiscard]] Word width() const;
  [[nodiscard]] Word data_bits() const { return width() - when(any(cr1, kParity), 1); }
  [[nodiscard]] Word stop_bits() const;

  // The word has any parity bit on top. On the wire, the first bit is the lowest.
  [[nodiscard]] Word with_parity(Word data) const;
  [[nodiscard]] Word to_or_from_wire(Word word) const;
  [[nodiscard]] bool is_address(Word word) const { return any(word, bit(data_bits() - 1)); }
  [[nodiscard]] bool is_own_address(Word word) const;

 private:
  void protect(RegisterWrite& access) const;
};

}  // namespace ledcade::stm32::usart
