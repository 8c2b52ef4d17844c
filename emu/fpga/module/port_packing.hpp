// Between a Verilated model's ports and words of bits. A port is an integer, or a VlWide if it has
// more than 64 bits. With constant places, nothing is left of this but shifts.
#pragma once

#include <algorithm>
#include <type_traits>

#include "emu/fpga/module/port_bits.hpp"

namespace ledcade::fpga {

// Bits that lie beyond `words` are left out here and read as 0 below; such a design is refused.
template <typename Port, std::size_t Count>
[[gnu::always_inline]] inline void pack(const Port& port, unsigned place, unsigned width,
                                        std::array<PortWord, Count>& words) {
  if constexpr (std::is_integral_v<Port>) {
    const unsigned word = place / kPortWordBits;
    const unsigned shift = place % kPortWordBits;
    if (word < Count) words[word] |= PortWord{port} << shift;
    if (shift + width > kPortWordBits && word + 1 < Count)
      words[word + 1] |= PortWord{port} >> (kPortWordBits - shift);
  } else {
    for (unsigned done = 0; done < width; done += 32)
      pack(port.at(done / 32), place + done, std::min(32U, width - done), words);
  }
}

template <typename Port>
[[gnu::always_inline]] inline void unpack(Port& port, unsigned place, unsigned width,
                                          const PortBits& bits) {
  if constexpr (std::is_integral_v<Port>) {
    const unsigned word = place / kPortWordBits;
    const unsigned shift = place % kPortWordBits;
    PortWord value = word < bits.words.size() ? bits.words[word] >> shift : 0;
    if (shift + width > kPortWordBits && word + 1 < bits.words.size())
      value |= bits.words[word + 1] << (kPortWordBits - shift);
    port = static_cast<Port>(value & ~PortWord{0} >> (kPortWordBits - width));
  } else {
    for (unsigned done = 0; done < width; done += 32)
      unpack(port.at(done / 32), place + done, std::min(32U, width - done), bits);
  }
}

}  // namespace ledcade::fpga
