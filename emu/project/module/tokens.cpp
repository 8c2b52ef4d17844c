#include "emu/project/module/tokens.hpp"

#include <algorithm>
#include <cctype>

namespace ledcade::translator {
namespace {

// A line marker has the flag 3 if what follows is from a system header.
void follow_directive(std::string_view line, bool& in_system) {
  if (line.size() > 2 && std::isdigit(static_cast<unsigned char>(line[2])) != 0)
    in_system = line.find(" 3", line.rfind('"')) != std::string_view::npos;
}

std::size_t length_of_gap(std::string_view rest, bool at_start, bool& in_system) {
  std::size_t at = 0;
  while (at < rest.size()) {
    if (rest[at] == '#' && (at == 0 ? at_start : rest[at - 1] == '\n')) {
      const std::string_view line = rest.substr(at, rest.find('\n', at) - at);
      follow_directive(line, in_system);
      at += line.size();
    } else if (std::isspace(static_cast<unsigned char>(rest[at])) != 0) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

std::size_t length_of_quoted(std::string_view rest) {
  std::size_t at = 1;
  while (at < rest.size() && rest[at] != rest[0] && rest[at] != '\n')
    at += rest[at] == '\\' ? 2 : 1;
  return at + 1;
}

std::size_t length_of_raw_string(std::string_view rest, std::size_t quote) {
  const std::string end =
      std::string(")").append(rest.substr(quote + 1, rest.find('(') - quote - 1)).append("\"");
  return std::min(rest.find(end), rest.size()) + end.size();
}

std::size_t length_of_token(std::string_view rest) {
  if (rest[0] == '"' || rest[0] == '\'') return length_of_quoted(rest);
  const bool number = std::isdigit(static_cast<unsigned char>(rest[rest[0] == '.' ? 1 : 0])) != 0;
  if (!number && !is_word_letter(rest[0])) return 1;
  std::size_t at = 1;
  while (at < rest.size() &&
         (is_word_letter(rest[at]) || (number && (rest[at] == '.' || rest[at] == '\''))))
    ++at;
  const bool raw =
      rest.substr(at).starts_with('"') && is_among(rest.substr(0, at), "R u8R uR UR LR");
  return raw ? length_of_raw_string(rest, at) : at;
}

}  // namespace

std::vector<Token> split_tokens(std::string_view source) {
  std::vector<Token> tokens;
  bool in_system = false;
  const auto take = [&](std::size_t length) {
    std::string taken(source.substr(0, length));
    source.remove_prefix(taken.size());
    return taken;
  };
  do {
    Token token{take(length_of_gap(source, tokens.empty(), in_system))};
    if (!source.empty()) token.text = take(source.size() == 1 ? 1 : length_of_token(source));
    token.from_system = in_system;
    tokens.push_back(std::move(token));
  } while (!tokens.back().text.empty());
  return tokens;
}

std::size_t closing(Tokens tokens, std::size_t open) {
  int depth = 0;
  for (std::size_t at = open; at < tokens.size(); ++at) {
    const std::string& text = tokens[at].text;
    if (text == "(" || text == "[" || text == "{") ++depth;
    if ((text == ")" || text == "]" || text == "}") && --depth == 0) return at;
  }
  return tokens.size() - 1;
}

bool is_word_letter(char letter) {
  const auto code = static_cast<unsigned char>(letter);
  return std::isalnum(code) != 0 || letter == '_' || letter == '$' || code > 127;
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::string_view first = words.substr(0, words.find(' '));
    if (first == word) return true;
    words.remove_prefix(std::min(first.size() + 1, words.size()));
  }
  return false;
}

}  // namespace ledcade::translator
