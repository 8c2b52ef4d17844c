#include "emu/core/warnings.hpp"

#include <algorithm>

namespace ledcade {

void Warnings::raise(Time time, std::string_view key, std::string_view text) {
  if (has(key)) return;
  const auto added = raised_.insert(std::ranges::upper_bound(raised_, time, {}, &Warning::time),
                                    {time, std::string(key), std::string(text)});
  if (listener_) listener_(*added);
}

bool Warnings::has(std::string_view key) const {
  return std::ranges::any_of(raised_, [&](const Warning& warning) { return warning.key == key; });
}

void Warnings::copy_state(StateCopier& copier) {
  copier.copy_size(raised_);
  for (Warning& warning : raised_) {
    copier.copy(warning.time);
    copier.copy_resizable(warning.key);
    copier.copy_resizable(warning.text);
  }
}

}  // namespace ledcade
