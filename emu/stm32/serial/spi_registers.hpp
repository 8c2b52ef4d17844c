// What an SPI block holds in either role: its settings, both FIFOs and the CRCs.
#pragma once

#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/word.hpp"

namespace ledcade::stm32::spi {

// CR1
inline constexpr Word kSampleOnSecondEdge = bit(0);
inline constexpr Word kIdleHigh = bit(1);
inline constexpr Word kMaster = bit(2);
inline constexpr Word kEnable = bit(6);
inline constexpr Word kLsbFirst = bit(7);
inline constexpr Word kSoftwareNssHigh = bit(8);
inline constexpr Word kSoftwareNss = bit(9);
inline constexpr Word kReceiveOnly = bit(10);
inline constexpr Word kLongCrc = bit(11);
inline constexpr Word kCrcNext = bit(12);
inline constexpr Word kCrcOn = bit(13);
inline constexpr Word kOneLineOut = bit(14);
inline constexpr Word kOneLine = bit(15);
// CR2
inline constexpr Word kNssOutput = bit(2);
inline constexpr Word kNssPulses = bit(3);
// SR
inline constexpr Word kCrcError = bit(4);
inline constexpr Word kModeFault = bit(5);
inline constexpr Word kOverrun = bit(6);

struct Signals {
  Pins::Signal sck;
  Pins::Signal mosi;
  Pins::Signal miso;
  Pins::Signal nss;
};

// Four bytes, the oldest lowest.
struct Fifo {
  Word bytes = 0;
  Word count = 0;

  bool push(Word value, Word size);
  Word pop(Word size);
};

struct Registers {
  Word cr1 = 0;
  Word cr2 = 0x0700;
  Word errors = 0;
  bool read_since_overrun = false;
  Fifo to_send;
  Fifo received;
  Word polynomial = 7;
  Word sent_crc = 0;
  Word received_crc = 0;
  Word crc_frames_left = 0;
  bool crc_spent = false;  // so the next frame starts both afresh

  [[nodiscard]] bool master() const { return any(cr1, kMaster); }
  [[nodiscard]] bool enabled() const { return any(cr1, kEnable); }
  [[nodiscard]] bool one_line() const { return any(cr1, kOneLine); }
  [[nodiscard]] bool sends() const {
    return one_line() ? any(cr1, kOneLineOut) : !any(cr1, kReceiveOnly);
  }
  [[nodiscard]] bool receives() const { return !one_line() || !any(cr1, kOneLineOut); }
  [[nodiscard]] Word frame_bits() const { return field(cr2, 11, 8) + 1; }
  [[nodiscard]] Word frame_bytes() const { return frame_bits() > 8 ? 2 : 1; }
  // Of the bit that is at `index` on the wire.
  [[nodiscard]] Word mask_of_bit(Word index, Word length) const {
    return bit(any(cr1, kLsbFirst) ? index : length - 1 - index);
  }

  [[nodiscard]] bool has_frame() const {
    return to_send.count >= frame_bytes() || crc_frames_left > 0 || crc_asked_for();
  }
  Word take_frame();
  void finish_frame(Word sent, Word got);
  void begin_crc();

 private:
  [[nodiscard]] bool crc_asked_for() const { return any(cr1, kCrcOn) && any(cr1, kCrcNext); }
  [[nodiscard]] Word crc_frame(Word crc) const;
  [[nodiscard]] Word with_frame(Word crc, Word frame) const;
  void follow_crc(Word sent, Word got);
};

}  // namespace ledcade::stm32::spi
