// The rhythm machine's wires, as docs/rhythm.md has them.

#include <algorithm>
#include <array>

#include "emu/protocols/protocols.hpp"

namespace ledcade::protocols {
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

// The bus has an event for each net that moved, with "; " between them.
void remark_on_events(const Transaction& transaction, Meaning& meaning) {
  std::size_t end = 0;
  for (std::size_t n = 0; n < meaning.fields.size(); ++n) {
    if ((transaction.context >> n & 1) == 0) continue;
    end = std::min(meaning.text.find("; ", end + 1), meaning.text.size());
    const std::string sense = explain_rhythm(meaning, meaning.fields[n].name);
    if (sense.empty()) continue;
    meaning.text.insert(end, ": " + sense);
    end += 2 + sense.size();
  }
}

}  // namespace

void add_rhythm(MachineProtocols& all) {
  all.protocols.push_back({"rhythm", "gpio", {}, remark_on_events});
}

}  // namespace ledcade::protocols
