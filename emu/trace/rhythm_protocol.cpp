#include "emu/trace/rhythm_protocol.hpp"

#include <algorithm>
#include <array>

namespace ledcade {
namespace {

std::string explain_rhythm(const Meaning& levels, std::string_view moved) {
  const auto level = [&](std::string_view net) -> std::size_t {
    const auto found = std::ranges::find(levels.fields, net, &BitField::name);
    return found == levels.fields.end() ? 0 : found->value;
  };
  if (moved.starts_with("round")) {
    return std::array{"round one", "round two", "round three",
                      "the player has won"}[2 * level("round1") + level("round0")];
  }
  if (level(moved) == 0) return "";
  if (moved == "gameover") return "the player has lost";
  if (moved == "beatclk") {
    return std::array{"the beats fall", "a beat starts on the right", "a beat starts on the left",
                      "beats start on both sides"}[2 * level("beatl") + level("beatr")];
  }
  const std::string side = moved.ends_with('l') ? " on the left" : " on the right";
  if (moved.starts_with("hit")) return "a hit" + side;
  return moved.starts_with("miss") ? "a miss" + side : "";
}

}  // namespace

constinit const GpioProtocol kRhythmProtocol{"rhythm", explain_rhythm};

}  // namespace ledcade
