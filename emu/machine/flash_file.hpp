// The MCU's flash, kept between runs. docs/formats.md has the format.
#pragma once

#include <span>

#include "emu/core/stored_file.hpp"
#include "emu/machine/description.hpp"
#include "emu/stm32/memory/flash.hpp"

namespace ledcade {

// An address and its double word, as flash files and input scripts have them.
[[nodiscard]] std::string flash_record(stm32::Word address, std::uint64_t value);
// Throws InputError.
void add_flash_record(std::span<const std::string_view> words, stm32::FlashContents& contents);

// Throws InputError if there is a file that never was a flash file. A damaged one passes.
void require_flash_file(const std::filesystem::path& path);

// Several runs may have one file at once.
class FlashFile {
 public:
  FlashFile(std::filesystem::path path, Notify notify, std::vector<std::int64_t> record_pages = {});

  // Blank if there is no file, or a damaged one.
  [[nodiscard]] stm32::FlashContents load();
  // Keeps what other runs have saved since, or else goes on in a file of its own.
  // Returns false, after a message, if it fails.
  bool save(const stm32::FlashContents& contents);

 private:
  [[nodiscard]] std::optional<stm32::FlashContents> read();

  std::filesystem::path path_;
  Notify notify_;
  std::vector<std::int64_t> record_pages_;
  StoredFile file_;
  stm32::FlashContents saved_;  // this run's flash, as of its last load or save
};

// For files of its own: two projects may have folders of the same name.
[[nodiscard]] std::string unique_name(const Description& project);

// Where a window run keeps a machine's flash, unless it is told otherwise.
[[nodiscard]] std::filesystem::path default_flash_path(const Description& machine);

}  // namespace ledcade
