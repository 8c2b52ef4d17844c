#include "emu/parts/common/segments.hpp"

#include <algorithm>
#include <vector>

#include "emu/core/text.hpp"

namespace ledcade::segments {
namespace {

struct Glyph {
  constexpr Glyph(char shown, std::string_view lit) : character(shown) {
    for (const char segment : lit) pattern |= 0x80 >> (segment - 'A');
  }

  char character;
  std::uint8_t pattern = 0;
};

// A character's usual shape comes first.
constexpr auto kGlyphs = std::to_array<Glyph>({
    {'0', "ABCDEF"}, {'1', "BC"},     {'2', "ABDEG"},  {'3', "ABCDG"},   {'4', "BCFG"},
    {'5', "ACDFG"},  {'6', "ACDEFG"}, {'7', "ABC"},    {'8', "ABCDEFG"}, {'9', "ABCDFG"},
    {'7', "ABCF"},   {'9', "ABCFG"},  {'A', "ABCEFG"}, {'b', "CDEFG"},   {'C', "ADEF"},
    {'c', "DEG"},    {'d', "BCDEG"},  {'E', "ADEFG"},  {'F', "AEFG"},    {'H', "BCEFG"},
    {'h', "CEFG"},   {'J', "BCDE"},   {'L', "DEF"},    {'n', "CEG"},     {'o', "CDEG"},
    {'P', "ABEFG"},  {'r', "EG"},     {'t', "DEFG"},   {'U', "BCDEF"},   {'u', "CDE"},
    {'y', "BCDFG"},  {'-', "G"},      {'_', "D"},
});

}  // namespace

std::uint8_t pattern_of(char character) {
  const auto* const glyph = std::ranges::find(kGlyphs, character, &Glyph::character);
  return glyph == kGlyphs.end() ? 0 : glyph->pattern;
}

std::string read(std::uint8_t pattern) {
  if (pattern == 0) return "blank";
  const auto* const glyph = std::ranges::find(kGlyphs, pattern & 0xFE, &Glyph::pattern);
  if (glyph != kGlyphs.end()) return glyph->character + std::string(has(pattern, 7) ? "." : "");
  std::vector<std::string_view> names;
  for (int n = 0; n < kCount; ++n) {
    if (has(pattern, n)) names.push_back(kNames[n]);
  }
  return "segments " + join(names, "+");
}

}  // namespace ledcade::segments
