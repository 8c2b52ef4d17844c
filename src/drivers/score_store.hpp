// Best scores, in the flash's last two pages. docs/formats.md has the layout.
//
// A new best is appended as a record, and a game's best is the highest of its records in either
// page. A full page's bests move to the other before it is erased, so a power cut loses none.
// A slot that a power cut has torn is passed over, like any other that holds no valid record.
#pragma once

#include "src/games/game.hpp"

namespace drivers {

class ScoreStore final : public games::Scores {
 public:
  [[nodiscard]] std::uint32_t best(std::uint16_t key) const override;
  void offer(std::uint16_t key, std::uint32_t score) override;
};

}  // namespace drivers
