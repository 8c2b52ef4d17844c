// The colours that plain LEDs come in, as a part's option.
#pragma once

#include "emu/core/options.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade {

struct LedColour {
  std::string_view name;
  Rgb pixel;  // that stands for it in a picture
  Light light;
};

inline constexpr auto kLedColours = std::to_array<LedColour>({
    {"red", {255, 0, 0}, {1.15F, 0.012F, 0.01F}},
    {"orange", {255, 128, 0}, {1.15F, 0.2F, 0.003F}},
    {"yellow", {255, 255, 0}, {1.1F, 0.68F, 0.004F}},
    {"green", {0, 255, 0}, {0.03F, 1, 0.04F}},
    {"blue", {0, 0, 255}, {0.015F, 0.11F, 1.3F}},
    {"white", {255, 255, 255}, {0.95F, 0.97F, 1.05F}},
});

[[nodiscard]] inline Option colour_option() {
  std::vector<std::string> names;
  names.reserve(kLedColours.size());
  for (const LedColour& colour : kLedColours) names.emplace_back(colour.name);
  return Option::choice("colour", names, "Of the light");
}

[[nodiscard]] inline const LedColour& colour_of(const Options& options) {
  return kLedColours[options["colour"]];
}

}  // namespace ledcade
