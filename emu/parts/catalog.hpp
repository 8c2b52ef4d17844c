// The kinds of part that a machine.toml can name.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "emu/parts/options.hpp"
#include "emu/parts/part.hpp"

namespace ledcade {

struct PartKind {
  std::string_view name;
  std::span<const std::string_view> pins;
  bool is_display;  // that only listens, so that a capture can drive it
  bool named_as_control;
  bool always_drives;  // all its pins

  std::unique_ptr<Part> (*make)(Circuit& circuit, const Wiring& wiring, const Options& options);
  std::span<const Option> options;
};

[[nodiscard]] std::span<const PartKind> part_kinds();

}  // namespace ledcade
