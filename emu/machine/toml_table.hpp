// A table of a TOML file. Each mistake in it is an InputError with the file, line and cause.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "emu/core/error.hpp"
#include "emu/core/options.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {

// Text from a file, with the line to blame for it.
struct Cited {
  std::string text;
  std::size_t line = 0;
};

class TomlTable {
 public:
  explicit TomlTable(const TextFile& file);

  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] bool is_table(std::string_view key) const;
  void allow_only(const std::vector<std::string_view>& keys) const;

  // These give nothing if the key is absent.
  [[nodiscard]] std::optional<TomlTable> table(std::string_view key) const;
  [[nodiscard]] std::vector<TomlTable> tables(std::string_view key) const;
  [[nodiscard]] std::optional<Cited> text(std::string_view key) const;
  [[nodiscard]] std::vector<Cited> texts(std::string_view key) const;
  [[nodiscard]] std::optional<bool> flag(std::string_view key) const;
  [[nodiscard]] std::optional<std::int64_t> integer(std::string_view key, std::int64_t lowest,
                                                    std::int64_t highest) const;

  [[nodiscard]] std::vector<std::int64_t> integers(std::string_view key, std::int64_t lowest,
                                                   std::int64_t highest) const;

  // Of a key that it has.
  using Scalar = std::variant<bool, std::int64_t, double, std::string>;
  [[nodiscard]] Scalar scalar(std::string_view key) const;

  // From all its keys but `others`.
  [[nodiscard]] Options options(std::span<const Option> offered,
                                const std::vector<std::string_view>& others) const;
  [[nodiscard]] std::size_t line() const;
  // The table's, if the key is absent.
  [[nodiscard]] std::size_t line(std::string_view key) const;

  // Gives an InputError from `read` the key's line.
  template <typename Read>
  auto blaming(std::string_view key, Read read) const {
    try {
      return read();
    } catch (const InputError& error) {
      refuse(key, error.what());
    }
  }
  // Blames the key's line, or the table's if the key is absent.
  [[noreturn]] void refuse(std::string_view key, const std::string& cause) const;

 private:
  struct Place;
  explicit TomlTable(std::shared_ptr<const Place> place) : place_(std::move(place)) {}

  std::shared_ptr<const Place> place_;
};

}  // namespace ledcade
