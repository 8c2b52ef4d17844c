#include "emu/stm32/system/rng.hpp"

#include <fmt/core.h>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kSr = 0x04;
constexpr Word kDr = 0x08;
constexpr std::array kRegisters{Register{kCr, "CR"}, Register{kSr, "SR"}, Register{kDr, "DR"}};

constexpr Word kGenerate = bit(2);
constexpr Word kInterrupt = bit(3);
constexpr Word kReady = bit(0);
constexpr Word kClockIsSlow = bit(1);
constexpr Word kClockWasSlow = bit(5);

constexpr IrqLine kIrq{80};
constexpr std::int64_t kCyclesPerNumber = 42;

}  // namespace

Rng::Rng(const Chip& chip)
    : Peripheral({"RNG", 0x5006'0800, ClockGate{Gates::Ahb2, 18}}, kRegisters),
      chip_(chip),
      next_number_(chip.circuit.scheduler, [this] { finish_number(); }) {}

void Rng::reset() {
  state_ = {.seed = state_.seed};
  update();
}

Word Rng::peek(Word offset) const {
  if (offset == kDr) return when(any(state_.status, kReady), static_cast<Word>(state_.seed >> 32));
  return offset == kCr ? state_.control : state_.status;
}

Word Rng::read(Word offset, Word /*size*/) {
  const Word value = peek(offset);
  if (offset == kCr) return value;
  if (any(state_.status, kClockIsSlow)) {
    chip_.warn(
        *this, "no-clock",
        fmt::format("the RNG makes no numbers, as its clock is {:g} MHz and must be at least "
                    "HCLK / 16; set HSI48ON in RCC->CRRCR, or choose another with CLK48SEL "
                    "in RCC->CCIPR",
                    chip_.clocks.rng / 1e6));
  } else if (offset == kDr && !any(state_.status, kReady)) {
    chip_.warn(*this, "not-ready",
               "RNG->DR is read with no number ready, and gives 0; set RNGEN, and wait for DRDY in "
               "RNG->SR before each read");
  }
  if (offset == kDr) {
    state_.status &= ~kReady;
    update();
  }
  return value;
}

void Rng::write(Word offset, Word value, Word /*size*/) {
  if (offset == kCr) state_.control = value & (kGenerate | kInterrupt);
  if (offset == kSr) state_.status &= value | ~kClockWasSlow;
  update();
}

Time Rng::steady_until(Word offset) const {
  return offset == kDr ? kLongAgo : kNever;
}

void Rng::finish_number() {
  state_.seed = state_.seed * 6364136223846793005 + 1442695040888963407;
  state_.status |= kReady;
  update();
}

void Rng::update() {
  const bool on = any(state_.control, kGenerate);
  const bool slow = on && chip_.clocks.rng < chip_.clocks.hclk / 16;
  if (slow && !any(state_.status, kClockIsSlow)) state_.status |= kClockIsSlow | kClockWasSlow;
  if (!slow) state_.status &= ~kClockIsSlow;

  if (!on || slow || chip_.clocks.stopped() || any(state_.status, kReady)) {
    next_number_.cancel();
  } else if (!next_number_.is_set()) {
    next_number_.set_after(duration_of(kCyclesPerNumber, chip_.clocks.rng));
  }
  chip_.nvic.set_line(
      kIrq, on && any(state_.control, kInterrupt) && any(state_.status, kReady | kClockWasSlow));
}

}  // namespace ledcade::stm32
