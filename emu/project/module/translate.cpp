// translate FILE LONG_BITS: rewrites preprocessed firmware in place, so that what was written for
// the Cortex-M4 means the same to the host's compiler. Every line keeps its number.

#include <algorithm>
#include <cctype>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>

#include "emu/project/module/assembly.hpp"

namespace ledcade::translator {
namespace {

// A decimal constant that needs more bits still gets them, as on the chip.
void narrow_constant(std::string& text) {
  const std::size_t suffix = text.find_last_not_of("uUlL") + 1;
  const std::size_t letter = text.find_first_of("lL", suffix);
  const bool floating = text.find_first_of(text.find_first_of("xX") == 1 ? "pP" : ".eE") < suffix;
  if (letter != std::string::npos && letter == text.find_last_of("lL") && !floating &&
      text.find('_') == std::string::npos)
    text[letter] = ' ';
  if (text.ends_with(" u") || text.ends_with(" U")) std::swap(text[letter], text.back());
}

// Returns how many of the tokens are words of one type, such as `const unsigned long int`.
std::size_t narrow_type(Tokens tokens) {
  const auto end = std::ranges::find_if(tokens, [](const Token& token) {
    return !is_among(token.text, "long int unsigned signed double const volatile static extern");
  });
  const Tokens type(tokens.begin(), end);
  const auto count = [&](std::string_view word) {
    return std::ranges::count(type, word, &Token::text);
  };
  if (count("long") == 1 && count("double") == 0)
    std::ranges::find(type, "long", &Token::text)->text = count("int") == 0 ? "int " : "    ";
  return type.size();
}

void narrow_long(Tokens tokens) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    Token& token = tokens[at];
    if (token.from_system || token.text.empty()) continue;
    if (std::isdigit(static_cast<unsigned char>(token.text[0])) != 0) narrow_constant(token.text);
    if (token.text == "sscanf") token.text = "ledcade_sscanf";
    at += std::max<std::size_t>(narrow_type(tokens.subspan(at)), 1) - 1;
  }
}

void blank(Tokens tokens) {
  for (Token& token : tokens) token.text.clear();
}

class Rewriter {
 public:
  explicit Rewriter(Tokens tokens) : tokens_(tokens) {}

  void rewrite() {
    for (std::size_t at = 1; at + 1 < tokens_.size(); ++at) {
      Token& token = tokens_[at];
      if (token.text == "{" && at > end_of_block_ && !opens_namespace(at))
        end_of_block_ = closing(tokens_, at);
      if (token.from_system) continue;
      // The host's is a macro, so this is a source that has undefined it.
      if (token.text == "errno") token.text = "ledcade_errno";
      if (is_among(token.text, "asm __asm __asm__")) rewrite_assembly(at);
      if (is_among(token.text, "__attribute__ __attribute")) drop_arm_attributes(at + 1);
      if (token.text == "do") note_do(at);
      if (is_among(token.text, "while for")) mark_empty_loop(at);
      if (is_among(token.text, "Error_Handler _Error_Handler")) watch_error_handler(at + 1);
    }
  }

 private:
  [[nodiscard]] bool opens_namespace(std::size_t brace) const {
    if (tokens_[brace - 1].text.starts_with('"')) return true;
    while (brace-- > 0 && !is_among(tokens_[brace].text, "; { }")) {
      if (tokens_[brace].text == "namespace") return true;
    }
    return false;
  }

  void rewrite_assembly(std::size_t start) {
    std::size_t open = start + 1;
    while (
        is_among(tokens_[open].text, "volatile __volatile __volatile__ inline __inline __inline__"))
      ++open;
    const std::size_t close = closing(tokens_, open);
    if (tokens_[open].text != "(" || tokens_[close].text != ")") return;
    const Tokens whole = tokens_.subspan(start, close + 1 - start);
    const Tokens inside = tokens_.subspan(open + 1, close - open - 1);
    const std::string& before = tokens_[start - 1].text;
    if (start > end_of_block_) {
      // Outside a function it could only define one, and the linker will say if that is missed.
      if (is_among(before, "; { }")) blank(whole);
    } else if (!is_among(before, "; { } ) : else do")) {
      // It asks for a variable to be in a register. Every processor has an "sp".
      if (inside.size() == 1 && inside[0].text != "\"sp\"") blank(whole);
    } else if (const std::optional<std::string> code = assembly_in_c(inside)) {
      blank(whole);
      whole[0].text = *code;
    }
  }

  void drop_arm_attributes(std::size_t open) {
    const std::size_t close = closing(tokens_, open);
    for (std::size_t at = open + 2; at < close; ++at) {
      const std::size_t last = tokens_[at + 1].text == "(" ? closing(tokens_, at + 1) : at;
      if (is_among(tokens_[at].text, "naked __naked__ interrupt __interrupt__ isr long_call pcs"))
        blank(tokens_.subspan(at, last + 1 - at));
      at = last;
    }
  }

  // With no braces, its end is hard to find, so every loop of the function is left alone.
  void note_do(std::size_t at) {
    if (tokens_[at + 1].text == "{") {
      ends_of_do_.insert(closing(tokens_, at + 1) + 1);
    } else {
      unclear_until_ = end_of_block_;
    }
  }

  // A timer signal would find it too, but later, and not as every compiler builds it.
  void mark_empty_loop(std::size_t start) {
    const std::size_t close = closing(tokens_, start + 1);
    if (ends_of_do_.contains(start) || start < unclear_until_ || close + 2 >= tokens_.size())
      return;
    std::string head;
    for (const Token& token : tokens_.subspan(start, close + 1 - start)) head += token.text;
    if (!is_among(head, "while(1) while(1U) while(1u) while(true) for(;;)")) return;
    if (tokens_[close + 1].text == ";") tokens_[close + 1].before += "cortex_park()";
    if (tokens_[close + 1].text == "{" && tokens_[close + 2].text == "}")
      tokens_[close + 2].before.insert(0, "cortex_park();");
  }

  // CubeMX gives every project one, which its code calls when the HAL fails.
  void watch_error_handler(std::size_t open) {
    const std::size_t brace = closing(tokens_, open) + 1;
    if (open < end_of_block_ || brace >= tokens_.size() || tokens_[brace].text != "{") return;
    tokens_[brace + 1].before.insert(
        0,
        "char __watched __attribute__((unused, cleanup(cortex_leave_error_handler))) = "
        "cortex_enter_error_handler();");
  }

  Tokens tokens_;
  std::size_t end_of_block_ = 0;  // of the outermost function, type or initializer
  std::set<std::size_t> ends_of_do_;
  std::size_t unclear_until_ = 0;
};

}  // namespace
}  // namespace ledcade::translator

int main(int count, char** words) {
  using namespace ledcade::translator;
  std::ostringstream source;
  if (count != 3 || !(source << std::ifstream(words[1]).rdbuf())) {
    std::cerr << "usage: translate PREPROCESSED_FILE 32|64\n";
    return 2;
  }
  std::vector<Token> tokens = split_tokens(source.str());
  if (std::string_view(words[2]) == "32") narrow_long(tokens);
  Rewriter(tokens).rewrite();
  std::ofstream out(words[1]);
  for (const Token& token : tokens) out << token.before << token.text;
  if (out.flush()) return 0;
  std::cerr << "cannot write " << words[1] << '\n';
  return 1;
}
