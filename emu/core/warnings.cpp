#include "emu/core/warnings.hpp"

#include <algorithm>

namespace ledcade {

void Warnings::raise(Time time, std::string_view key, std::string_view text) {
  if (has(key)) return;
  raised_.push_back({time, std::string(key), std::string(text)});
  if (listener_) listener_(raised_.back());
}

bool Warnings::has(std::string_view key) const {
  return std::ranges::any_of(raised_, [&](const Warning& warning) { return warning.key == key; });
}

void Warnings::copy_state(StateCopier& copier) {
  std::size_t count = raised_.size();
  copier.copy(count);
  raised_.resize(std::min(count, raised_.size()));
}

}  // namespace ledcade
