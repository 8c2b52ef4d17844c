// The meaning that is stacked on a bus: a machine's own, or the fields that a user has named.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "emu/buses/transaction.hpp"

namespace ledcade {

// The default one adds nothing.
struct Protocol {
  std::string_view name{};
  std::string_view bus{};  // the kind that it is for
  std::vector<FieldRange> fields{};
  // Gets what the bus alone makes of a transaction, and improves on it.
  std::function<void(const Transaction&, Meaning&)> explain = [](const Transaction&, Meaning&) {};
};

struct NamedField {
  std::string name;  // "_" for bits that mean nothing
  std::uint32_t width;
};

// From "x:7". Throws InputError.
[[nodiscard]] NamedField parse_field(std::string_view text);
// The fields lie side by side from `first_bit` on, and again for as long as the transaction lasts.
[[nodiscard]] Protocol protocol_of_fields(std::vector<NamedField> fields, std::uint32_t first_bit);

}  // namespace ledcade
