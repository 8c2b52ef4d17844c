// The words of a VCD file, streamed. Like all text, it may be UTF-8 or UTF-16.
#pragma once

#include <string>
#include <vector>

#include "emu/core/error.hpp"
#include "emu/core/files.hpp"

namespace ledcade {

class VcdTokens {
 public:
  struct Place {
    std::uint64_t offset = 0;
    std::size_t line = 1;
  };

  // This and the others throw InputError.
  explicit VcdTokens(std::filesystem::path path);

  // Empty at the file's end. It lasts until the next call.
  [[nodiscard]] std::string_view next() { return read_word(false); }
  // The same, but $end is a word of its own even where it touches another. Not for a signal's code,
  // which may hold any characters.
  [[nodiscard]] std::string_view next_apart();
  // The last word will be read again.
  void put_back() { put_back_from(0); }

  // The words up to the next $end.
  [[nodiscard]] std::vector<std::string> section();
  // Passes what follows `keyword`. Only a comment needs its $end to be over.
  void skip_section(std::string_view keyword);

  [[nodiscard]] Place place() const { return {buffer_start_ + next_, line_}; }
  void go_to(Place place);
  // Whether the last word ran into the file's end, and so may have been cut short.
  [[nodiscard]] bool hit_end() const { return hit_end_; }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  [[nodiscard]] std::string_view read_word(bool stop_after_end);
  void put_back_from(std::size_t character);
  [[nodiscard]] int next_character();
  [[nodiscard]] bool refill();

  std::filesystem::path path_;
  FileHandle file_;
  std::vector<char> buffer_;  // it keeps all of the last word, as a pipe cannot go back
  std::uint64_t buffer_start_ = 0;
  std::size_t word_start_ = 0;
  std::size_t next_ = 0;
  std::size_t bytes_per_character_ = 1;
  std::size_t low_byte_ = 0;  // within a character
  std::size_t line_ = 1;
  std::size_t word_line_ = 1;
  std::string word_;
  bool touches_end_ = false;  // the last word was parted from an $end
  bool hit_end_ = false;
};

}  // namespace ledcade
