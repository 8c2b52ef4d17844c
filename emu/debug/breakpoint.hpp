// A condition to stop at. docs/debugger.md has the expressions.
#pragma once

#include <optional>

#include "emu/run/replayable_machine.hpp"

namespace ledcade {

class Breakpoint {
 public:
  enum class Kind : std::uint8_t { Transaction, Led, Warning };

  // Throws InputError if it is malformed, or could never match on this machine.
  Breakpoint(std::string_view expression, const ReplayableMachine& replayable);

  [[nodiscard]] const std::string& expression() const { return expression_; }
  [[nodiscard]] Kind kind() const { return kind_; }

  [[nodiscard]] bool matches(const BusDecoder& bus, const Transaction& transaction) const;
  // The first LED that it watches and that differs.
  [[nodiscard]] std::optional<Led> changed_led(const Picture& before, const Picture& after) const;

  bool enabled = true;

 private:
  // Hexadecimal digits, a nibble each.
  struct WordPattern {
    std::vector<std::uint8_t> value;
    std::vector<std::uint8_t> mask;
    bool masked = false;
    bool open_ended = false;

    [[nodiscard]] bool matches(const Transaction& transaction) const;
  };
  struct FieldTest {
    std::string name;
    std::string written;
    std::int64_t number;
  };

  static std::optional<WordPattern> parse_word(std::string_view text);
  void take_led(std::string_view place, const ReplayableMachine& replayable);
  void take_term(std::string_view term, const Buses& buses);
  void choose_bus(const Buses& buses);

  std::string expression_;
  Kind kind_ = Kind::Transaction;
  std::optional<Led> led_;
  std::string named_bus_;  // a name or a kind, as it is written
  std::vector<std::string> buses_;
  std::optional<WordPattern> word_;
  std::vector<FieldTest> fields_;
  bool command_ = false;
  bool refused_ = false;
};

}  // namespace ledcade
