#include "emu/stm32/serial/spi_registers.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::stm32::spi {

bool Fifo::push(Word value, Word size) {
  if (count + size > 4) return false;
  bytes |= (value & bits(8 * size - 1, 0)) << (8 * count);
  count += size;
  return true;
}

Word Fifo::pop(Word size) {
  const Word value = bytes & bits(8 * size - 1, 0);
  bytes >>= 8 * size;
  count -= std::min(count, size);
  return value;
}

Word Registers::take_frame() {
  if (!sends()) return 0;
  if (to_send.count == 0 && crc_frames_left == 0 && crc_asked_for()) begin_crc();
  return crc_frames_left > 0 ? crc_frame(sent_crc) : to_send.pop(frame_bytes());
}

void Registers::finish_frame(Word sent, Word got) {
  if (any(cr1, kCrcOn)) follow_crc(sent, got);
  // Firmware that only sends overruns all the time, harmlessly, so this is no warning.
  if (receives() && (any(errors, kOverrun) || !received.push(got, frame_bytes()))) {
    errors |= kOverrun;
    read_since_overrun = false;
  }
}

void Registers::begin_crc() {
  cr1 &= ~kCrcNext;
  crc_frames_left = any(cr1, kLongCrc) && frame_bytes() == 1 ? 2 : 1;
}

// Of two bytes, the high one goes first.
Word Registers::crc_frame(Word crc) const {
  return crc >> 8 * (crc_frames_left - 1) & bits(frame_bits() - 1, 0);
}

Word Registers::with_frame(Word crc, Word frame) const {
  const unsigned top = any(cr1, kLongCrc) ? 15 : 7;
  for (Word n = 0; n < frame_bits(); ++n) {
    const bool differs = any(crc, bit(top)) != any(frame, mask_of_bit(n, frame_bits()));
    crc = (crc << 1 ^ when(differs, polynomial)) & bits(top, 0);
  }
  return crc;
}

void Registers::follow_crc(Word sent, Word got) {
  if (crc_frames_left > 0) {
    errors |= when(receives() && got != crc_frame(received_crc), kCrcError);
    crc_spent = --crc_frames_left == 0;
    return;
  }
  if (std::exchange(crc_spent, false)) sent_crc = received_crc = 0;
  sent_crc = with_frame(sent_crc, sent);
  received_crc = with_frame(received_crc, got);
  if (!sends() && crc_asked_for()) begin_crc();
}

}  // namespace ledcade::stm32::spi
