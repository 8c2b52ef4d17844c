#include "emu/project/module/assembly.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

namespace ledcade::translator {
namespace {

using Words = std::vector<std::string>;

// By mnemonic and number of operands; $0 is the first operand.
const std::map<std::pair<std::string_view, std::size_t>, std::string_view> kInstructions{
    {{"nop", 0}, "__asm__ volatile(\"nop\")"},
    {{"wfi", 0}, "cortex_wait_for_interrupt()"},
    {{"wfe", 0}, "cortex_wait_for_event()"},
    {{"sev", 0}, "cortex_send_event()"},
    {{"dmb", 0}, "__asm__ volatile(\"\" ::: \"memory\")"},
    {{"dsb", 0}, "cortex_barrier()"},
    {{"isb", 0}, "cortex_barrier()"},
    {{"svc", 0}, "cortex_call_supervisor()"},
    {{"bkpt", 0}, "cortex_breakpoint()"},
    {{"cpsid i", 0}, "cortex_mask_interrupts(1)"},
    {{"cpsie i", 0}, "cortex_mask_interrupts(0)"},
    {{"cpsid f", 0}, "cortex_write_special(19, 1)"},
    {{"cpsie f", 0}, "cortex_write_special(19, 0)"},
    {{"mrs", 2}, "$0 = cortex_read_special($1)"},
    {{"msr", 2}, "cortex_write_special($0, $1)"},
    {{"clrex", 0}, "cortex_clear_exclusive()"},
    {{"ldrexb", 2}, "$0 = cortex_load_exclusive((void*)(unsigned long)$1, 1)"},
    {{"ldrexh", 2}, "$0 = cortex_load_exclusive((void*)(unsigned long)$1, 2)"},
    {{"ldrex", 2}, "$0 = cortex_load_exclusive((void*)(unsigned long)$1, 4)"},
    {{"strexb", 3}, "$0 = cortex_store_exclusive((void*)(unsigned long)$2, 1, $1)"},
    {{"strexh", 3}, "$0 = cortex_store_exclusive((void*)(unsigned long)$2, 2, $1)"},
    {{"strex", 3}, "$0 = cortex_store_exclusive((void*)(unsigned long)$2, 4, $1)"},
    {{"clz", 2}, "$0 = __ledcade_clz($1)"},
    {{"rbit", 2}, "$0 = __ledcade_rbit($1)"},
    {{"rev", 2}, "$0 = __builtin_bswap32($1)"},
    {{"rev16", 2}, "$0 = __ledcade_ror(__builtin_bswap32($1), 16)"},
    {{"mov", 2}, "$0 = $1"},
    {{"movs", 2}, "__result = $0 = $1"},
    {{"add", 2}, "$0 += $1"},
    {{"add", 3}, "$0 = $1 + $2"},
    {{"adds", 2}, "__result = $0 += $1"},
    {{"adds", 3}, "__result = $0 = $1 + $2"},
    {{"sub", 2}, "$0 -= $1"},
    {{"sub", 3}, "$0 = $1 - $2"},
    {{"subs", 2}, "__result = $0 -= $1"},
    {{"subs", 3}, "__result = $0 = $1 - $2"},
    {{"cmp", 2}, "__result = $0 - $1"},
    {{"bne", 1}, "if (__result != 0) goto $0"},
    {{"beq", 1}, "if (__result == 0) goto $0"},
};

const std::map<std::string_view, int> kSpecialRegisters{
    {"apsr", 0},     {"xpsr", 3},     {"ipsr", 5},         {"msp", 8},        {"psp", 9},
    {"primask", 16}, {"basepri", 17}, {"basepri_max", 18}, {"faultmask", 19}, {"control", 20}};

std::string in_lower_case(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

Words split_at(std::string_view text, std::string_view separators) {
  Words words;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(separators));
    if (!word.empty()) words.emplace_back(word);
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
  return words;
}

bool is_number(std::string_view text) {
  const bool hexadecimal = text.starts_with("0x");
  return !text.empty() && text.find_first_not_of(hexadecimal ? "0123456789abcdef" : "0123456789",
                                                 hexadecimal ? 2 : 0) == std::string_view::npos;
}

std::string unescaped(std::string_view literal) {
  std::string text;
  for (std::size_t at = 1; at + 1 < literal.size(); ++at) {
    const bool escape = literal[at] == '\\';
    text += !escape ? literal[at] : literal[++at] == 'n' ? '\n' : ' ';
  }
  return text;
}

class Statement {
 public:
  explicit Statement(Tokens inside) {
    std::string text;
    std::size_t at = 0;
    for (; at < inside.size() && inside[at].text.starts_with('"'); ++at)
      text += unescaped(inside[at].text);
    for (const std::string& line : split_at(in_lower_case(text), "\n")) add_line(line);
    read_operands(inside.subspan(at));
  }

  [[nodiscard]] bool suits_any_processor() const {
    return !names_registers_ && std::ranges::all_of(lines_, [](const Words& line) {
      return is_among(line[0], "nop .rept .endr");
    });
  }

  std::optional<std::string> in_c() {
    std::string code = "({ ";
    for (const std::string& label : labels_) code += "__label__ " + label + "; ";
    code += "unsigned __result __attribute__((unused)) = 0; ";
    std::string body;
    for (const Words& line : lines_) {
      const std::optional<std::string> instruction = line_in_c(line);
      if (!instruction) return std::nullopt;
      body += *instruction + "; ";
    }
    for (const std::string& name : written_) code += "unsigned __" + name + "; ";
    return code + loads() + body + stores() + "(void)0; })";
  }

 private:
  struct Operand {
    std::string name;
    std::string constraint;
    std::string expression;
  };

  static std::string label_of(std::string name) {
    std::erase_if(name, [](char letter) { return !is_word_letter(letter); });
    return "__label_" + name;
  }

  void add_line(std::string_view line) {
    for (const std::string& part :
         split_at(line.substr(0, std::min(line.find('@'), line.find("//"))), ";")) {
      const std::size_t colon = part.find(':');
      if (colon != std::string::npos) {
        labels_.insert(label_of(part.substr(0, colon)));
        lines_.push_back({":", label_of(part.substr(0, colon))});
      }
      Words words = split_at(part.substr(colon + 1), " \t,");
      if (!words.empty()) lines_.push_back(std::move(words));
    }
  }

  // Each is `[name] "constraint" (expression)`. After them come the names of clobbered registers.
  void read_operands(Tokens tokens) {
    Operand next;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const std::string& text = tokens[at].text;
      if (text == "[" && at + 1 < tokens.size()) next.name = in_lower_case(tokens[at + 1].text);
      if (text.starts_with('"')) next.constraint = unescaped(text);
      if (text.starts_with("\"r") && text.size() > 3) names_registers_ = true;
      if (text != "(") continue;
      const std::size_t end = closing(tokens, at);
      for (const Token& token : tokens.subspan(at, end + 1 - at))
        next.expression.append(token.before.empty() ? "" : " ").append(token.text);
      operands_.push_back(std::exchange(next, {}));
      at = end;
    }
  }

  // An input may share the register of an output, by giving its number.
  [[nodiscard]] std::string variable_of(std::size_t operand) const {
    const std::string& constraint = operands_[operand].constraint;
    return "__operand" + (is_number(constraint) ? constraint : std::to_string(operand));
  }

  [[nodiscard]] bool in_memory(std::size_t operand) const {
    const std::string& constraint = operands_[operand].constraint;
    return constraint.find_first_of("mQ") != std::string::npos &&
           constraint.find('r') == std::string::npos;
  }

  [[nodiscard]] std::string loads() const {
    std::string code;
    for (std::size_t n = 0; n < operands_.size(); ++n) {
      const auto& [name, constraint, expression] = operands_[n];
      code += is_number(constraint) ? variable_of(n)
                                    : "unsigned " + variable_of(n) + " __attribute__((unused))";
      const std::string value = in_memory(n)                  ? "&" + expression
                                : constraint.starts_with('=') ? "0"
                                                              : expression;
      code += " = (unsigned)(unsigned long)" + value + "; ";
    }
    return code;
  }

  [[nodiscard]] std::string stores() const {
    std::string code;
    for (std::size_t n = 0; n < operands_.size(); ++n) {
      const auto& [name, constraint, expression] = operands_[n];
      if (in_memory(n) || constraint.find_first_of("=+") == std::string::npos) continue;
      code.append(expression).append(" = (__typeof__(").append(expression);
      code.append(" + 0))(unsigned long)").append(variable_of(n)).append("; ");
    }
    return code;
  }

  // A register of the processor's has a value only if this statement has given it one.
  std::optional<std::string> operand_in_c(std::string word, bool is_result) {
    std::erase_if(word, [](char letter) { return is_among({&letter, 1}, "[ ] #"); });
    if (is_number(word)) return word + "U";
    if (const auto found = kSpecialRegisters.find(word); found != kSpecialRegisters.end())
      return std::to_string(found->second);
    if (word.starts_with('r') && is_number(word.substr(1))) {
      if (is_result) written_.insert(word);
      if (written_.contains(word)) return "__" + word;
    }
    for (std::size_t n = 0; n < operands_.size() && word.starts_with('%'); ++n) {
      if (word.substr(1) == std::to_string(n) || word.substr(1) == operands_[n].name)
        return variable_of(n);
    }
    // 1b and 1f are the label 1, behind and ahead.
    if (word.size() > 1 && is_number(word.substr(0, word.size() - 1))) word.pop_back();
    if (labels_.contains(label_of(word))) return label_of(word);
    return std::nullopt;
  }

  std::optional<std::string> line_in_c(Words words) {
    if (words[0] == ":") return words[1] + ": __attribute__((unused))";
    if (is_among(words[0], ".syntax .thumb .align .global .globl")) return "";
    if (words == Words{"mov", "r0", "r0"} || words == Words{"mov", "r8", "r8"}) words = {"nop"};
    std::string mnemonic = words[0].substr(0, words[0].find('.', 1));  // less .n or .w
    if (mnemonic.starts_with("cps") && words.size() == 2) mnemonic += " " + words[1];
    if (mnemonic.starts_with("cps") || is_among(mnemonic, "dmb dsb isb svc bkpt")) words.resize(1);
    const auto found = kInstructions.find({mnemonic, words.size() - 1});
    if (found == kInstructions.end()) return std::nullopt;
    std::string code(found->second);
    const bool sets_first = code.find("$0 = ") != std::string::npos;
    for (std::size_t n = words.size() - 1; n-- > 0;) {
      const std::optional<std::string> operand = operand_in_c(words[n + 1], n == 0 && sets_first);
      if (!operand) return std::nullopt;
      code.replace(code.find(std::string{'$', static_cast<char>('0' + n)}), 2, *operand);
    }
    return code;
  }

  std::vector<Words> lines_;  // a mnemonic and its operands, or ":" and a label
  std::vector<Operand> operands_;
  std::set<std::string> labels_;
  std::set<std::string> written_;
  bool names_registers_ = false;
};

}  // namespace

std::optional<std::string> assembly_in_c(Tokens inside) {
  Statement statement(inside);
  if (statement.suits_any_processor()) return std::nullopt;
  return statement.in_c().value_or("cortex_unknown_assembly()");
}

}  // namespace ledcade::translator
