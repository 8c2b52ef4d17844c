#include "emu/machine/flash_file.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

using stm32::FlashContents;

std::string list(const FlashContents& contents) {
  std::string text;
  for (const auto& [address, value] : contents) text += flash_record(address, value) + '\n';
  return text;
}

std::uint32_t crc32(const std::string& text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return crc.checksum();
}

// Of the lines as ledcade writes them, so that an editor's line endings do no harm.
std::uint32_t checksum(const FlashContents& contents) {
  return crc32(list(contents));
}

FlashContents parse(const TextFile& file) {
  FlashContents contents;
  std::optional<std::uint64_t> stored_checksum;
  file.for_each_line([&](std::string_view line) {
    const std::vector<std::string_view> words = split_words(line);
    const auto value = words.size() == 2 ? parse_hex(words[1]) : std::nullopt;
    if (value && equal_ignoring_case(words[0], "crc32")) {
      stored_checksum = value;
      return;
    }
    add_flash_record(words, contents);
  });
  if (!stored_checksum) throw InputError(file.path(), "it is cut short before its checksum");
  if (*stored_checksum != checksum(contents)) {
    throw InputError(file.path(), "its checksum does not match");
  }
  return contents;
}

}  // namespace

std::string flash_record(stm32::Word address, std::uint64_t value) {
  return fmt::format("{:08x} {:016x}", address, value);
}

void add_flash_record(std::span<const std::string_view> words, FlashContents& contents) {
  const auto value = words.size() == 2 ? parse_hex(words[1]) : std::nullopt;
  const std::uint64_t address = value ? parse_hex(words[0]).value_or(0) : 0;
  if (!value || address % 8 != 0 || address - stm32::kFlashStart >= stm32::kFlashSize) {
    throw InputError("expected a flash address and its double word");
  }
  contents[static_cast<stm32::Word>(address)] = *value;
}

FlashFile::FlashFile(std::filesystem::path path, Notify notify)
    : file_(std::move(path), {"flash", 1}, std::move(notify)) {}

FlashContents FlashFile::load() {
  FlashContents contents;
  file_.load([&](const TextFile& file) { contents = parse(file); });
  return contents;
}

bool FlashFile::save(const FlashContents& contents) {
  return file_.save(fmt::format("{}crc32 {:08x}\n", list(contents), checksum(contents)));
}

std::string unique_name(const Description& project) {
  return fmt::format("{}-{:08x}", project.name, crc32(weakly_canonical(project.file)));
}

std::filesystem::path default_flash_path(const Description& machine) {
  if (machine.built_in) return data_folder() / (machine.name + ".flash");
  return data_folder() / "projects" / (unique_name(machine) + ".flash");
}

}  // namespace ledcade
