// The bytes of a FAT folder.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

namespace ledcade::fat {

// Appends the low `size` bytes of a number, the lowest first.
void append_number(std::string& bytes, std::uint32_t value, int size);

class FolderWriter {
 public:
  static constexpr std::uint8_t kFile = 0x21;  // read-only
  static constexpr std::uint8_t kFolder = 0x10;
  static constexpr std::uint8_t kLabel = 0x08;

  struct Entry {
    std::uint8_t attributes;
    std::uint32_t cluster = 0;
    std::uint32_t size = 0;
    std::uint32_t recency = 0;
  };

  // `name` has eleven characters.
  void add_short(std::string_view name, const Entry& entry);
  // In UTF-8. It gets a short name too.
  void add_long(std::string_view name, const Entry& entry);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  [[nodiscard]] std::string short_name_for(std::string_view name);

  std::string bytes_;
  std::set<std::u16string> long_names_;
  std::set<std::string> short_names_;
};

}  // namespace ledcade::fat
