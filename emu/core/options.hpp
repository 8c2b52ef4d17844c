// The settings that a kind of part or bus takes, and the values chosen for one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/time.hpp"

namespace ledcade {

struct Option {
  enum class Type : std::uint8_t { Number, Duration, Rate, Flag, Choice };

  // One with no `usual` value must be given.
  static Option number(std::string name, std::optional<std::int64_t> usual, std::int64_t lowest,
                       std::int64_t highest, std::string help);
  static Option duration(std::string name, std::string usual, Time longest, std::string help);
  // In hertz. It must be given.
  static Option rate(std::string name, std::int64_t highest, std::string help);
  static Option flag(std::string name, bool usual, std::string help);
  // The first is the usual one.
  static Option choice(std::string name, std::vector<std::string> choices, std::string help);

  // "a whole number from 1 to 8"
  [[nodiscard]] std::string rule() const;
  // A flag is 0 or 1, and a choice is its place in the list.
  [[nodiscard]] std::optional<std::int64_t> parse(std::string_view text) const;

  Type type;
  std::string name;
  std::string help;
  std::string usual;  // as it is written; empty if it must be given
  std::int64_t lowest = 0;
  std::int64_t highest = 0;
  std::vector<std::string> choices{};
};

class Options {
 public:
  Options() = default;
  // With their usual values.
  explicit Options(std::span<const Option> offered);

  // Both throw InputError, with the choices.
  void set(std::string_view name, std::string_view text);
  void require_complete() const;

  // These are for a name that is offered.
  [[nodiscard]] std::int64_t operator[](std::string_view name) const;
  [[nodiscard]] int count(std::string_view name) const { return static_cast<int>((*this)[name]); }
  [[nodiscard]] bool flag(std::string_view name) const { return (*this)[name] != 0; }
  [[nodiscard]] const std::string& choice(std::string_view name) const;

 private:
  std::vector<Option> offered_;
  std::map<std::string, std::int64_t, std::less<>> values_;
};

}  // namespace ledcade
