#include "emu/machine/flash_file.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>
#include <fstream>
#include <regex>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/flash_merge.hpp"

namespace ledcade {
namespace {

using stm32::FlashContents;

constexpr StoredFile::Format kFormat{"flash", 1};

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

// A flash file that has lost its first line still has its other lines, and one that a crash has
// emptied has nothing, or zeros.
void require_flash_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored) || to_lower(path.extension().string()) == ".flash") return;
  constexpr std::string_view kOpening = "# ledcade flash";
  constexpr std::size_t kEnough = 4096;
  std::ifstream file(path, std::ios::binary);
  if (!file) return;
  // No flash file is as long as this.
  std::string start(kMebibyte, '\0');
  file.read(start.data(), std::ssize(start));
  std::erase(start, '\0');
  start.resize(std::min(start.size(), kEnough));
  start = to_lower(start);
  static const std::regex own_line(
      R"((^|\n)(080[0-3][0-9a-f]{4} [0-9a-f]{16}|crc32 [0-9a-f]{8})\s)");
  if ((file.eof() && kOpening.starts_with(trim(start))) || start.find(kOpening) < 8 ||
      std::regex_search(start, own_line))
    return;
  throw InputError(path,
                   "this is not a flash file, and is left as it is; give --flash a new name, or "
                   "a file that it has written");
}

FlashFile::FlashFile(std::filesystem::path path, Notify notify,
                     std::vector<std::int64_t> record_pages)
    : path_(std::move(path)),
      notify_(std::move(notify)),
      record_pages_(std::move(record_pages)),
      file_(path_, kFormat, notify_) {}

FlashContents FlashFile::load() {
  return saved_ = read().value_or(FlashContents());
}

bool FlashFile::save(const FlashContents& contents) {
  const FolderLock lock(path_);
  std::optional<FlashContents> merged =
      merge_flash(saved_, contents, read().value_or(saved_), record_pages_);
  if (!merged) {
    const std::filesystem::path own = unused_path(path_.string() + ".conflict", "");
    notify_(
        fmt::format("{}: another run has written the same page, so this run's flash is kept as {}",
                    path_.string(), own.string()));
    file_ = StoredFile(path_ = own, kFormat, notify_);
    merged = contents;
  }
  if (!file_.save(fmt::format("{}crc32 {:08x}\n", list(*merged), checksum(*merged)))) return false;
  saved_ = contents;
  return true;
}

std::optional<FlashContents> FlashFile::read() {
  std::optional<FlashContents> contents;
  file_.load([&](const TextFile& file) { contents = parse(file); });
  return contents;
}

std::string unique_name(const Description& project) {
  return fmt::format("{}-{:08x}", project.name, crc32(weakly_canonical(project.file)));
}

std::filesystem::path default_flash_path(const Description& machine) {
  if (machine.built_in) return data_folder() / (machine.name + ".flash");
  return data_folder() / "projects" / (unique_name(machine) + ".flash");
}

}  // namespace ledcade
