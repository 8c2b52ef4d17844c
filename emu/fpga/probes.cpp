#include "emu/fpga/probes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade::fpga {
namespace {

constexpr std::size_t kMostNamesListed = 200;

}  // namespace

Probes::Probes(std::span<const Signal> all, std::span<const std::string> patterns) {
  for (const std::string& pattern : patterns) {
    std::vector<std::string_view> others;
    for (const Signal& signal : all) {
      if (pattern != signal.path && !matches_pattern(signal.path, pattern)) {
        others.emplace_back(signal.path);
      } else if (std::ranges::none_of(signals_, [&](const Signal* chosen) {
                   return std::strcmp(chosen->path, signal.path) == 0;
                 })) {
        signals_.push_back(&signal);
        seen_.insert(seen_.end(), signal.storage.begin(), signal.storage.end());
      }
    }
    if (others.size() < all.size()) continue;
    std::ranges::sort(others);
    others.erase(std::unique(others.begin(), others.end()), others.end());
    const bool cut = others.size() > kMostNamesListed;
    others.resize(std::min(others.size(), kMostNamesListed));
    throw InputError(fmt::format("the FPGA has no signal {}; it has {}{}", quote(pattern),
                                 join(others), cut ? " and more" : ""));
  }
}

void Probes::compare(Time time) {
  std::byte* seen = seen_.data();
  for (std::size_t index = 0; index < signals_.size(); ++index) {
    const std::span<const std::byte> present = signals_[index]->storage;
    if (std::memcmp(seen, present.data(), present.size()) != 0) {
      std::memcpy(seen, present.data(), present.size());
      if (listener_) listener_(time, index);
    }
    seen += present.size();
  }
}

std::string digits_of(const Signal& signal, unsigned bits_per_digit) {
  std::string digits;
  for (unsigned left = (signal.width + bits_per_digit - 1) / bits_per_digit; left > 0; --left) {
    const unsigned lowest = (left - 1) * bits_per_digit;
    digits +=
        "0123456789abcdef"[std::to_integer<unsigned>(signal.storage[lowest / 8]) >> lowest % 8 &
                           ((1U << bits_per_digit) - 1)];
  }
  return digits;
}

}  // namespace ledcade::fpga
