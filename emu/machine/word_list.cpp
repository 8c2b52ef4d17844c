#include "emu/machine/word_list.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

Bytes parse_transaction(std::string_view text) {
  Bytes bytes;
  for (const std::string_view word : split_words(text)) {
    const std::string_view digits = without_hex_prefix(word);
    if (digits.empty() || digits.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) {
      throw InputError(
          fmt::format("{} is not hexadecimal; write a word such as 8080", quote(word)));
    }
    // Padding would hide a lost digit, and the length is part of the protocol.
    if (digits.size() % 2 != 0) {
      throw InputError(
          fmt::format("{} has an odd number of digits; write whole bytes, with their leading zeros",
                      quote(word)));
    }
    for (std::size_t at = 0; at < digits.size(); at += 2) {
      bytes.push_back(static_cast<std::uint8_t>(*parse_hex(digits.substr(at, 2))));
    }
  }
  if (bytes.empty()) throw InputError("write a word in hexadecimal, such as 8080");
  return bytes;
}

WordList parse_word_list(const TextFile& file) {
  WordList words;
  file.for_each_line([&](std::string_view line) { words.push_back(parse_transaction(line)); });
  return words;
}

WordList read_word_list(const std::filesystem::path& path) {
  return parse_word_list(TextFile::read(path, 16 * kMebibyte));
}

}  // namespace ledcade
