// What each timer has, and what its registers hold.
#pragma once

#include <algorithm>
#include <array>

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/timers/triggers.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32::timer {

inline constexpr Word kCr1 = 0x00;
inline constexpr Word kCr2 = 0x04;
inline constexpr Word kSmcr = 0x08;
inline constexpr Word kDier = 0x0C;
inline constexpr Word kSr = 0x10;
inline constexpr Word kEgr = 0x14;
inline constexpr Word kCcmr1 = 0x18;
inline constexpr Word kCcmr2 = 0x1C;
inline constexpr Word kCcer = 0x20;
inline constexpr Word kCnt = 0x24;
inline constexpr Word kPsc = 0x28;
inline constexpr Word kArr = 0x2C;
inline constexpr Word kRcr = 0x30;
inline constexpr Word kCcr1 = 0x34;
inline constexpr Word kBdtr = 0x44;
inline constexpr Word kDcr = 0x48;
inline constexpr Word kDmar = 0x4C;
inline constexpr Word kOr1 = 0x50;
inline constexpr Word kCcmr3 = 0x54;
inline constexpr Word kCcr5 = 0x58;
inline constexpr Word kOr2 = 0x60;
inline constexpr Word kOr3 = 0x64;

// CR1
inline constexpr Word kCount = bit(0);
inline constexpr Word kUpdateDisabled = bit(1);
inline constexpr Word kOnlyOverflowFlags = bit(2);
inline constexpr Word kOnePulse = bit(3);
inline constexpr Word kDown = bit(4);
inline constexpr Word kCentred = bits(6, 5);
inline constexpr Word kReloadPreload = bit(7);
inline constexpr Word kFlagInCount = bit(11);
// CR2
inline constexpr Word kPreloadsOutputs = bit(0);
inline constexpr Word kTriggerCommutes = bit(2);
inline constexpr Word kDmaAtUpdate = bit(3);
inline constexpr Word kXorInputs = bit(7);
// SMCR
inline constexpr Word kEtrClocks = bit(14);
inline constexpr Word kEtrInverted = bit(15);
// SR and EGR, and DIER for their interrupts
inline constexpr Word kUpdate = bit(0);
inline constexpr Word kCompares = bits(4, 1);
inline constexpr Word kCommutation = bit(5);
inline constexpr Word kTriggered = bit(6);
inline constexpr Word kBreak = bit(7);
inline constexpr Word kSecondBreak = bit(8);
// BDTR
inline constexpr Word kDrivenWhenIdle = bit(10);
inline constexpr Word kDrivenWhenOff = bit(11);
inline constexpr Word kBreakOn = bit(12);
inline constexpr Word kAutomaticOutput = bit(14);
inline constexpr Word kMainOutput = bit(15);
inline constexpr Word kSecondBreakOn = bit(24);
// Within a channel's byte of CCMR, and its nibble of CCER.
inline constexpr Word kFast = bit(2);
inline constexpr Word kComparePreload = bit(3);
inline constexpr Word kChannelOn = bit(0);
inline constexpr Word kInverted = bit(1);
inline constexpr Word kComplementOn = bit(2);
inline constexpr Word kComplementInverted = bit(3);

inline constexpr unsigned kMostChannels = 6;
inline constexpr unsigned kMostPins = 4;

// SMS
enum SlaveMode : Word {
  Free,
  EncoderOnTi1,
  EncoderOnTi2,
  EncoderOnBoth,
  Reset,
  Gated,
  Started,
  Clocked,
  ResetAndStarted
};
// TS, after the four internal triggers
enum TriggerSource : Word { Ti1Edges = 4, Ti1, Ti2, Etr };
// CCxS
enum ChannelUse : Word { Output, OwnInput, PartnersInput, TriggerInput };

struct Model {
  Peripheral::Identity identity;
  Word ClockTree::*kernel_hz;
  IrqLine irq;  // TIM1 has those on either side of it too
  unsigned channels;
  unsigned count_bits;
  unsigned repetition_bits;
  DmaRequest update_request;
  Word dma_events;  // by their flags in SR
  Trigger out;
  std::array<Trigger, kMostPins> references{};
  std::array<Trigger, 4> internal_triggers{};

  [[nodiscard]] Word largest_count() const { return bits(count_bits - 1, 0); }
  [[nodiscard]] unsigned pins() const { return std::min(channels, kMostPins); }
  // Has RCR, BDTR and complementary outputs.
  [[nodiscard]] bool advanced() const { return repetition_bits != 0; }
  // Counts both ways, and has ETR and the encoder.
  [[nodiscard]] bool full() const { return channels >= kMostPins; }
  [[nodiscard]] bool is_tim1() const { return channels == kMostChannels; }
  [[nodiscard]] bool is_tim2() const { return channels == 4; }
  [[nodiscard]] bool is_tim15() const { return channels == 2; }
  [[nodiscard]] bool is_tim16() const { return channels == 1; }
  [[nodiscard]] std::span<const Register> registers() const;
  [[nodiscard]] Word writable_bits(Word offset) const;
};
extern const std::array<Model, 6> kTimers;

// The channel whose CCR is there, if any.
[[nodiscard]] constexpr std::optional<unsigned> channel_at(Word offset) {
  if (offset - kCcr1 < 16) return (offset - kCcr1) / 4;
  if (offset - kCcr5 < 8) return 4 + (offset - kCcr5) / 4;
  return std::nullopt;
}

class Registers {
 public:
  [[nodiscard]] Word& operator[](Word offset) { return words_[offset / 4]; }
  [[nodiscard]] Word operator[](Word offset) const { return words_[offset / 4]; }
  [[nodiscard]] bool has(Word offset, Word mask) const { return any((*this)[offset], mask); }

  [[nodiscard]] Word compare(unsigned channel) const {
    return (*this)[channel < 4 ? kCcr1 + 4 * channel : kCcr5 + 4 * (channel - 4)];
  }
  // Its byte of CCMR, with the mode's fourth bit in bit 16.
  [[nodiscard]] Word setup(unsigned channel) const {
    return (*this)[channel < 4 ? kCcmr1 + channel / 2 * 4 : kCcmr3] >> channel % 2 * 8 & 0x1'00FF;
  }
  [[nodiscard]] Word use(unsigned channel) const { return field(setup(channel), 1, 0); }
  [[nodiscard]] Word enables(unsigned channel) const { return (*this)[kCcer] >> 4 * channel & 15; }
  [[nodiscard]] Word slave_mode() const {
    return field((*this)[kSmcr], 2, 0) | when(has(kSmcr, bit(16)), 8);
  }
  [[nodiscard]] bool decodes_quadrature() const { return slave_mode() - EncoderOnTi1 < 3; }
  [[nodiscard]] Word trigger_source() const { return field((*this)[kSmcr], 6, 4); }
  // The sampling clock of the filters and of the dead time is the timer's, divided by this.
  [[nodiscard]] Word sampling_divider() const {
    return bit(std::min<Word>(field((*this)[kCr1], 9, 8), 2));
  }

  // Undoes, with a warning, what the chip would not take.
  void protect(RegisterWrite& access, bool lock_is_final) const;

 private:
  std::array<Word, kOr3 / 4 + 1> words_{};
};

}  // namespace ledcade::stm32::timer
