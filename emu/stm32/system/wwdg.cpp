#include "emu/stm32/system/wwdg.hpp"

#include <algorithm>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kCfr = 0x04;
constexpr Word kSr = 0x08;
constexpr std::array kRegisters{Register{kCr, "CR"}, Register{kCfr, "CFR"}, Register{kSr, "SR"}};

constexpr Word kCountBits = bits(6, 0);
constexpr Word kLastCount = 0x40;
constexpr Word kActivate = bit(7);
constexpr Word kEarlyInterrupt = bit(9);

constexpr IrqLine kIrq{0};

}  // namespace

Wwdg::Wwdg(const Chip& chip, WatchdogBite bite)
    : Peripheral({"WWDG", 0x4000'2C00, ClockGate{Gates::Apb1First, 11}}, kRegisters),
      chip_(chip),
      bite_(std::move(bite)),
      alarm_(chip.circuit.scheduler, [this] { ring(); }) {}

void Wwdg::reset() {
  state_ = {};
  clocks_changed();
}

void Wwdg::start_by_hardware() {
  state_.active = state_.by_hardware = true;
  plan();
  clocks_changed();
}

void Wwdg::clocks_changed() {
  const bool fed = state_.by_hardware || chip_.clocks.feeds(*identity().gate);
  state_.pclk.set_rate(chip_.circuit.now(), when(fed, chip_.clocks.pclk1));
  update();
}

std::int64_t Wwdg::divider() const {
  return 4096 << field(state_.configuration, 8, 7);
}

Word Wwdg::count() const {
  return (state_.count - static_cast<Word>(step() - state_.counted_at)) & kCountBits;
}

Word Wwdg::peek(Word offset) const {
  if (offset == kCr) return count() | when(state_.active, kActivate);
  return offset == kCfr ? state_.configuration : when(state_.warned, 1);
}

Time Wwdg::steady_until(Word offset) const {
  return offset == kCr ? state_.pclk.time_of((step() + 1) * divider()) : kNever;
}

void Wwdg::write(Word offset, Word value, Word /*size*/) {
  if (offset == kCr) {
    write_cr(value);
  } else if (offset == kCfr) {
    state_.count = count();
    state_.configuration = (value & bits(9, 0)) | (state_.configuration & kEarlyInterrupt);
    state_.counted_at = step();
  } else if (!any(value, 1)) {
    state_.warned = false;
  }
  plan();
  update();
}

void Wwdg::write_cr(Word value) {
  const bool too_soon = state_.active && count() > (state_.configuration & kCountBits);
  state_.active = state_.active || any(value, kActivate);
  state_.count = value & kCountBits;
  state_.counted_at = step();
  if (too_soon) {
    bite_("it is refreshed while its count is above the window in WWDG->CFR; refresh it later");
  } else if (state_.active && state_.count < kLastCount) {
    bite_("WWDG->CR is written with T6 clear; give it a count of 0x40 to 0x7F");
  }
}

void Wwdg::ring() {
  if (count() == kLastCount) {
    state_.warned = true;
    plan();
  } else {
    bite_("its count has passed 0x40; refresh WWDG->CR more often, or raise WDGTB in WWDG->CFR");
    state_.next_step = 0;
  }
  update();
}

void Wwdg::plan() {
  const Word now = count();
  state_.next_step = now < kLastCount ? 0 : step() + std::max<Word>(now - kLastCount, 1);
}

void Wwdg::update() {
  chip_.nvic.set_line(kIrq, state_.warned && any(state_.configuration, kEarlyInterrupt));
  alarm_.set_at(state_.active && state_.next_step != 0
                    ? state_.pclk.time_of(state_.next_step * divider())
                    : kNever);
}

}  // namespace ledcade::stm32
