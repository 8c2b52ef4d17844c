// A low-power timer's counter and waveform, which can be moved on by any number of steps at once.
#pragma once

#include <algorithm>

#include "emu/stm32/word.hpp"

namespace ledcade::stm32 {

struct LptimCounter {
  // Flags of ISR.
  static constexpr Word kCompareMatch = bit(0);
  static constexpr Word kReloadMatch = bit(1);

  struct Limits {
    Word compare = 0;
    Word reload = 1;

    bool operator==(const Limits&) const = default;
  };

  Limits written;
  Limits active;  // with PRELOAD, these follow at the end of a period
  Word count = 0;
  bool counting = false;
  bool one_shot = false;
  bool has_passed = false;  // the compare value

  // One that has missed ARR goes round.
  [[nodiscard]] Word top() const { return count > active.reload ? 0xFFFF : active.reload; }
  [[nodiscard]] bool pulsing() const { return counting && count > active.compare; }

  // Until a flag or the output changes.
  [[nodiscard]] Word steps_to_event() const {
    const Word goal = count <= active.compare ? std::min(active.compare, top()) : top();
    return std::max<Word>(goal - count, 1);
  }

  // Both return the flags that they raise.
  Word advance(std::int64_t steps) {
    Word flags = 0;
    while (steps > 0 && counting) {
      const std::int64_t period = active.reload + 1;
      // One whole period raises all that any number would.
      if (count == 0 && active == written && steps > 2 * period) steps = period + steps % period;
      const Word stride = static_cast<Word>(std::min<std::int64_t>(steps, steps_to_event()));
      steps -= stride;
      if (count == top()) {
        count = 0;
        active = written;
        counting = !one_shot;
      } else {
        count += stride;
      }
      has_passed = has_passed || pulsing();
      flags |= when(counting, matches());
    }
    return flags;
  }
  Word step_down() {
    count = count == 0 ? active.reload : count - 1;
    return matches();
  }

 private:
  [[nodiscard]] Word matches() const {
    return when(count == active.compare, kCompareMatch) |
           when(count == active.reload, kReloadMatch);
  }
};

}  // namespace ledcade::stm32
