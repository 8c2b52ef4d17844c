#include "emu/core/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade {
namespace {

using namespace std::string_view_literals;

// What editors and word processors put in place of plain characters.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kPlainSpellings{{
    {"\r\n", "\n"},
    {"\r", "\n"},
    {"\uFEFF", ""},
    {"\u00A0", " "},
    {"\u2212", "-"},
    {"\x1A", ""},
}};

std::string spell_plainly(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    std::pair spelling{text.substr(0, 1), text.substr(0, 1)};
    if (text[0] < ' ' || text[0] > '~') {
      const auto* found = std::ranges::find_if(
          kPlainSpellings, [&](const auto& entry) { return text.starts_with(entry.first); });
      if (found != kPlainSpellings.end()) spelling = *found;
    }
    plain += spelling.second;
    text.remove_prefix(spelling.first.size());
  }
  return plain;
}

[[noreturn]] void refuse_size(const std::filesystem::path& path, std::size_t limit) {
  const bool vast = limit >= 1024 * kMebibyte;
  throw InputError(path, fmt::format("it is larger than the limit of {} {} for such a file",
                                     limit / kMebibyte / (vast ? 1024 : 1), vast ? "GiB" : "MiB"));
}

}  // namespace

// Our formats all open with an ASCII character, which gives away UTF-16 that has no mark.
std::string_view utf16_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return {};
}

TextFile::TextFile(std::filesystem::path path, std::string_view bytes) : path_(std::move(path)) {
  const std::string encoding(utf16_encoding(bytes));
  const std::optional<std::string> utf8 =
      encoding.empty() ? std::string(bytes) : utf8_from(encoding, std::string(bytes));
  if (!utf8 || utf8->find('\0') != std::string::npos) {
    throw InputError(path_, "this is not a text file; save it as UTF-8");
  }
  text_ = spell_plainly(*utf8);
}

TextFile TextFile::read(const std::filesystem::path& path, std::size_t size_limit) {
  return {path, read_bytes(path, size_limit)};
}

void require_size_within(const std::filesystem::path& path, std::size_t limit) {
  std::error_code unknown;
  if (const std::uintmax_t size = file_size(path, unknown); !unknown && size > limit)
    refuse_size(path, limit);
}

std::string read_bytes(const std::filesystem::path& path, std::size_t size_limit) {
  const auto unreadable = [&] {
    return InputError(path, fmt::format("cannot read it: {}", std::strerror(errno)));
  };
  const FileHandle file(std::fopen(path.c_str(), "rbe"));
  if (!file) throw unreadable();

  require_size_within(path, size_limit);
  std::string bytes;
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > size_limit) refuse_size(path, size_limit);
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

void TextFile::for_each_line(const std::function<void(std::string_view)>& visit) const {
  std::string_view rest = text_;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), whole.size() + 1));
    const std::string_view content = trim(whole.substr(0, whole.find('#')));
    try {
      if (!content.empty()) visit(content);
    } catch (const InputError& error) {
      throw InputError(path_, number, error.what());
    }
  }
}

std::optional<std::int64_t> TextFile::version(std::string_view format) const {
  const std::string_view text = trim(text_);
  if (!text.starts_with('#')) return std::nullopt;
  const std::string first_line = to_lower(text.substr(1, text.find('\n') - 1));
  const std::vector<std::string_view> words = split_words(first_line);
  if (words.size() < 3 || words[0] != "ledcade"sv || words[1] != format) return std::nullopt;
  return parse_decimal(words[2], 1);
}

}  // namespace ledcade
