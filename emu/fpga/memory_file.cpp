#include "emu/fpga/memory_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade::fpga {
namespace {

// Takes the next word off `text`; empty at its end.
std::string_view take_word(std::string_view& text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n\f\v"), text.size()));
    std::size_t comment_end = 0;
    if (text.starts_with("//") || text.starts_with('#')) {
      comment_end = text.find('\n');
    } else if (text.starts_with("/*")) {
      comment_end = std::min(text.find("*/", 2), text.size()) + 2;
    } else {
      const std::string_view word = text.substr(0, text.find_first_of(" \t\n\f\v/#@", 1));
      text.remove_prefix(word.size());
      return word;
    }
    text.remove_prefix(std::min(comment_end, text.size()));
  }
}

// A flip-flop has no x or z, so they give 0. Bits beyond the width are dropped.
void store(std::string_view word, const MemoryLoad& load, std::span<std::byte> place) {
  std::ranges::fill(place, std::byte{0});
  unsigned bit = 0;
  for (auto letter = word.rbegin(); letter != word.rend(); ++letter) {
    if (*letter == '_') continue;
    const bool unknown = std::string_view("xXzZ?").find(*letter) != std::string_view::npos;
    const std::uint64_t digit = unknown ? 0 : parse_hex({&*letter, 1}).value_or(16);
    if (digit >> load.bits_per_digit != 0) {
      throw InputError(fmt::format("{} is not a {} number", quote(word),
                                   load.bits_per_digit == 1 ? "binary" : "hexadecimal"));
    }
    for (unsigned n = 0; n < load.bits_per_digit && bit < load.width; ++n, ++bit)
      place[bit / 8] |= static_cast<std::byte>((digit >> n & 1) << bit % 8);
  }
}

std::uint64_t parse_address(std::string_view word) {
  std::string digits(without_hex_prefix(word.substr(1)));
  std::erase(digits, '_');
  if (const auto address = parse_hex(digits)) return *address;
  throw InputError(fmt::format("{} is not a hexadecimal address", quote(word)));
}

}  // namespace

std::uint64_t load_memory_file(const TextFile& file, const MemoryLoad& load) {
  const std::size_t word_size = load.storage.size() / load.words;
  const bool downwards = load.end && *load.end < load.start;
  std::uint64_t address = load.start;
  const std::uint64_t end = load.end.value_or(0);
  std::uint64_t wanted = (downwards ? load.start - end : end - load.start) + 1;
  bool counted = load.end.has_value();

  std::string_view rest = file.text();
  try {
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      if (word.starts_with('@')) {
        address = parse_address(word);
        counted = false;
        continue;
      }
      if (counted && wanted == 0) break;
      if (address - load.lowest >= load.words) {
        throw InputError(fmt::format("there is no address {} in a memory from {} to {}", address,
                                     load.lowest, load.lowest + load.words - 1));
      }
      store(word, load, load.storage.subspan((address - load.lowest) * word_size, word_size));
      address += downwards ? -1 : 1;
      --wanted;
    }
  } catch (const InputError& mistake) {
    throw InputError(file.path(), 1 + std::count(file.text().data(), rest.data(), '\n'),
                     mistake.what());
  }
  return counted ? wanted : 0;
}

}  // namespace ledcade::fpga
