// Preprocessed C or C++ as tokens, which can be changed and put together again.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ledcade::translator {

struct Token {
  std::string before;  // white space and directives, which keep every line's number
  std::string text;
  bool from_system = false;  // from the host's own headers
};

using Tokens = std::span<Token>;

// The last one has no text.
[[nodiscard]] std::vector<Token> split_tokens(std::string_view source);

// The index of the bracket that closes the one at `open`, or of the last token.
[[nodiscard]] std::size_t closing(Tokens tokens, std::size_t open);

[[nodiscard]] bool is_word_letter(char letter);

// `words` has a space between each two.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);

}  // namespace ledcade::translator
