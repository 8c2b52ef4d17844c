// Beats the best scores of games 1, 2 and 3 by a point, in turn, and pulses PA0 after each.

#include "src/drivers/score_store.hpp"
#include "src/stm32/gpio.hpp"

int main() {
  const hal::Pin stored(hal::Port::A, 0);
  stored.make_output();
  drivers::ScoreStore scores;
  while (true) {
    for (std::uint16_t key = 1; key <= 3; ++key) {
      scores.offer(key, scores.best(key) + 1);
      stored.write(true);
      stored.write(false);
    }
  }
}
