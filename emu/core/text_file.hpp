// Where whole text files are read, so that every format takes the same spellings.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace ledcade {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

// "UTF-16LE" or "UTF-16BE" for a file that opens with these bytes; empty for any other.
[[nodiscard]] std::string_view utf16_encoding(std::string_view bytes);

// Throws InputError, without reading it. A pipe passes.
void require_size_within(const std::filesystem::path& path, std::size_t limit);
// Throws InputError if it cannot be read or has more than `size_limit` bytes.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path, std::size_t size_limit);

class TextFile {
 public:
  // Takes UTF-8 or UTF-16, with or without a byte-order mark, and any line ending.
  // Throws InputError if the bytes are not text.
  TextFile(std::filesystem::path path, std::string_view bytes);

  // Also throws InputError if the file cannot be read or has more than `size_limit` bytes.
  static TextFile read(const std::filesystem::path& path, std::size_t size_limit);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  // Visits the lines that hold something, trimmed and without their `#` comments. An InputError
  // from `visit` gains the file and the line.
  void for_each_line(const std::function<void(std::string_view)>& visit) const;

  // N, if the file opens with the line "# ledcade FORMAT N".
  [[nodiscard]] std::optional<std::int64_t> version(std::string_view format) const;

 private:
  std::filesystem::path path_;
  std::string text_;
};

}  // namespace ledcade
