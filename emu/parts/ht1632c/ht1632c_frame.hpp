// What a frame on an HT1632C's pins means, for the decoders of the boards that have the chip.
#pragma once

#include <optional>

#include "emu/buses/transaction.hpp"
#include "emu/parts/ht1632c/ht1632c_protocol.hpp"

namespace ledcade::ht1632c {

[[nodiscard]] std::vector<FieldRange> frame_fields();

struct Frame {
  // Gives `meaning` its fields.
  Frame(const Transaction& transaction, Meaning& meaning);

  // `place` follows the address of a short write.
  [[nodiscard]] std::string describe(std::string_view place = "") const;
  [[nodiscard]] int nibbles() const { return address ? static_cast<int>(items.size()) : 0; }

  std::uint32_t bits;
  std::optional<FrameId> id;
  std::optional<int> address;
  std::vector<std::string> items;  // commands or nibbles
};

}  // namespace ledcade::ht1632c
