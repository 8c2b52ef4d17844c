#include "emu/parts/sd_card/fat_entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>

#include "emu/core/text.hpp"

namespace ledcade::fat {
namespace {

constexpr std::size_t kUnitsPerEntry = 13;
constexpr std::size_t kLongestName = 250;
constexpr std::uint32_t kFirstOfJanuary2020 = 40 << 9 | 1 << 5 | 1;

std::u16string legal_units(std::string_view name) {
  constexpr std::u16string_view kForbidden = u"\"*/:<>?\\|";
  std::u16string units = boost::locale::conv::utf_to_utf<char16_t>(name.begin(), name.end());
  std::ranges::replace_if(
      units,
      [&](char16_t unit) {
        return unit < ' ' || kForbidden.find(unit) != std::u16string_view::npos;
      },
      u'_');
  if (units.size() > kLongestName) units.erase(kLongestName / 2, units.size() - kLongestName);
  if (units.empty() || units.back() == '.' || units.back() == ' ') units += u'_';
  return units;
}

std::u16string in_capitals(std::u16string units) {
  for (char16_t& unit : units) {
    if (unit >= 'a' && unit <= 'z') unit -= 'a' - 'A';
  }
  return units;
}

std::string short_letters(std::string_view text, std::size_t most) {
  std::string letters;
  for (const char16_t unit : in_capitals({text.begin(), text.end()})) {
    const bool plain = (unit >= 'A' && unit <= 'Z') || (unit >= '0' && unit <= '9') || unit == '-';
    if (unit != ' ' && unit != '.' && letters.size() < most)
      letters += plain ? static_cast<char>(unit) : '_';
  }
  return letters;
}

std::uint8_t checksum_of(std::string_view short_name) {
  std::uint8_t sum = 0;
  for (const char letter : short_name)
    sum = static_cast<std::uint8_t>((sum << 7 | sum >> 1) + letter);
  return sum;
}

}  // namespace

void append_number(std::string& bytes, std::uint32_t value, int size) {
  for (int n = 0; n < size; ++n) bytes += static_cast<char>(value >> 8 * n);
}

void FolderWriter::add_short(std::string_view name, const Entry& entry) {
  const std::uint32_t time =
      entry.recency / 1800 % 24 << 11 | entry.recency / 30 % 60 << 5 | entry.recency % 30;
  bytes_ += name;
  append_number(bytes_, entry.attributes, 3);
  append_number(bytes_, kFirstOfJanuary2020 << 16, 4);  // created
  append_number(bytes_, kFirstOfJanuary2020, 2);        // last read
  append_number(bytes_, entry.cluster >> 16, 2);
  append_number(bytes_, kFirstOfJanuary2020 << 16 | time, 4);
  append_number(bytes_, entry.cluster, 2);
  append_number(bytes_, entry.size, 4);
}

// The name's pieces come first, from its end.
void FolderWriter::add_long(std::string_view name, const Entry& entry) {
  std::u16string units = legal_units(name);
  while (!long_names_.insert(in_capitals(units)).second)
    units.insert(std::min(units.rfind('.'), units.size()), 1, u'_');
  const std::string short_name = short_name_for(name);
  const std::size_t pieces = (units.size() + kUnitsPerEntry - 1) / kUnitsPerEntry;
  units += u'\0';
  units.resize(pieces * kUnitsPerEntry, 0xFFFF);
  for (std::size_t piece = pieces; piece > 0; --piece) {
    bytes_ += static_cast<char>(piece | (piece == pieces ? 0x40 : 0));
    for (std::size_t n = 0; n < kUnitsPerEntry; ++n) {
      if (n == 5) append_number(bytes_, 0x0F | checksum_of(short_name) << 16, 3);
      if (n == 11) append_number(bytes_, 0, 2);
      append_number(bytes_, units[(piece - 1) * kUnitsPerEntry + n], 2);
    }
  }
  add_short(short_name, entry);
}

// Firmware without long names finds "a.txt" as A.TXT.
std::string FolderWriter::short_name_for(std::string_view name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  const std::string stem = short_letters(name.substr(0, dot), 8);
  const std::string extension = short_letters(name.substr(dot), 3);
  const bool fits =
      !stem.empty() && equal_ignoring_case(name, extension.empty() ? stem : stem + "." + extension);
  for (int number = fits ? 0 : 1;; ++number) {
    const std::string tail = number == 0 ? "" : fmt::format("~{}", number);
    std::string tried =
        fmt::format("{:<8}{:<3}", stem.substr(0, 8 - tail.size()) + tail, extension);
    if (short_names_.insert(tried).second) return tried;
  }
}

}  // namespace ledcade::fat
