#include "emu/buses/protocol.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::string_view kPadding = "_";
constexpr std::uint32_t kWordsSpelledOut = 4;

// Takes those that fit, and returns their text.
std::string take_word(std::span<const NamedField> fields, const Transaction& transaction,
                      std::uint32_t& place, Meaning& meaning) {
  std::vector<std::string> items;
  for (const NamedField& field : fields) {
    if (place + field.width > transaction.bits) break;
    if (field.name != kPadding)
      items.push_back(fmt::format("{}={}", field.name,
                                  meaning.take(transaction, field.name, place, field.width)));
    place += field.width;
  }
  return join(items, " ");
}

}  // namespace

NamedField parse_field(std::string_view text) {
  const std::size_t colon = std::min(text.find(':'), text.size());
  const std::string name = to_lower(trim(text.substr(0, colon)));
  const std::string_view digits = colon < text.size() ? trim(text.substr(colon + 1)) : "";
  const bool whole = digits.find_first_not_of("0123456789") == std::string_view::npos;
  const std::int64_t width = whole ? parse_decimal(digits, 1).value_or(0) : 0;
  if (!is_identifier(name) || name == "word" || width < 1 || width > 32) {
    throw InputError(fmt::format(
        R"({} is no field; write its name, other than "word", and its 1 to 32 bits, such as "x:7")",
        quote(text)));
  }
  return {name, static_cast<std::uint32_t>(width)};
}

Protocol protocol_of_fields(std::vector<NamedField> fields, std::uint32_t first_bit) {
  // Shared, as the names are looked at from every copy.
  const auto kept = std::make_shared<const std::vector<NamedField>>(std::move(fields));
  Protocol protocol;
  std::uint32_t word_bits = 0;
  for (const NamedField& field : *kept) {
    if (field.name != kPadding)
      protocol.fields.push_back({field.name, (std::int64_t{1} << field.width) - 1});
    word_bits += field.width;
  }
  protocol.explain = [kept, word_bits, first_bit](const Transaction& transaction,
                                                  Meaning& meaning) {
    if (meaning.refused || transaction.bits <= first_bit) return;
    const std::uint32_t bits = std::min(transaction.bits, Transaction::kMostBits) - first_bit;
    std::vector<std::string> words;
    std::uint32_t place = first_bit;
    for (std::uint32_t word = 0; word < std::max(bits / word_bits, 1U); ++word) {
      std::string text = take_word(*kept, transaction, place, meaning);
      if (word < kWordsSpelledOut) words.push_back(std::move(text));
    }
    if (bits / word_bits > kWordsSpelledOut)
      words.push_back(fmt::format("{} more", bits / word_bits - kWordsSpelledOut));
    if (bits < word_bits) words.push_back(fmt::format("only {} of {} bits", bits, word_bits));
    if (bits > word_bits && bits % word_bits != 0)
      words.push_back(fmt::format("{} bits over", bits % word_bits));
    meaning.text = join(std::array{meaning.text, join(words, " | ")}, ": ");
  };
  return protocol;
}

}  // namespace ledcade
