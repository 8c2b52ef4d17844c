// Makes the hat's text animations from pictures.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "emu/core/error.hpp"

namespace ledcade {

enum class Fit : std::uint8_t { Contain, Cover, Stretch };
inline constexpr std::array<std::string_view, 3> kFitNames{"contain", "cover", "stretch"};

struct Conversion {
  Fit fit = Fit::Contain;
  std::optional<int> threshold;  // in percent of white
  bool dither = false;
  bool invert = false;
  bool stop = false;
};

// Throws InputError.
[[nodiscard]] std::string animation_from_image(const std::filesystem::path& image,
                                               const Conversion& conversion, const Notify& notify);

}  // namespace ledcade
