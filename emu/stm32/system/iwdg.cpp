#include "emu/stm32/system/iwdg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kKr = 0x00;
constexpr Word kPr = 0x04;
constexpr Word kRlr = 0x08;
constexpr Word kSr = 0x0C;
constexpr Word kWinr = 0x10;
constexpr std::array kRegisters{Register{kKr, "KR"}, Register{kPr, "PR"}, Register{kRlr, "RLR"},
                                Register{kSr, "SR"}, Register{kWinr, "WINR"}};

constexpr Word kUnlockKey = 0x5555;
constexpr Word kReloadKey = 0xAAAA;
constexpr Word kStartKey = 0xCCCC;
constexpr std::int64_t kCyclesToUpdate = 5;

}  // namespace

Iwdg::Iwdg(const Chip& chip, Rcc& rcc, WatchdogBite bite)
    : Peripheral({"IWDG", 0x4000'3000}, kRegisters),
      chip_(chip),
      rcc_(rcc),
      bite_(std::move(bite)),
      expiry_(chip.circuit.scheduler, [this] {
        bite_(
            fmt::format("it is not refreshed for {}; write 0xAAAA to IWDG->KR more often, or raise "
                        "PR or RLR",
                        format_duration(duration_of(divider() * (state_.reload + 1),
                                                    std::max<Word>(chip_.clocks.lsi, 1)))));
      }) {}

void Iwdg::take_system_reset(bool starts) {
  state_ = {};
  rcc_.set_watchdog_running(starts);
  if (starts) start();
  clocks_changed();
}

void Iwdg::set_frozen(bool frozen) {
  state_.frozen = frozen;
  clocks_changed();
}

void Iwdg::clocks_changed() {
  state_.lsi.set_rate(chip_.circuit.now(), when(!state_.frozen, chip_.clocks.lsi));
  set_alarm();
}

Word Iwdg::peek(Word offset) const {
  switch (offset) {
    case kPr: return state_.prescaler;
    case kRlr: return state_.reload;
    case kWinr: return state_.window;
    case kSr: {
      Word updating = 0;
      for (unsigned n = 0; n < state_.updated_at.size(); ++n)
        updating |= when(cycle() < state_.updated_at[n], bit(n));
      return updating;
    }
    default: return 0;
  }
}

Time Iwdg::steady_until(Word offset) const {
  return offset == kSr && peek(kSr) != 0 ? state_.lsi.time_of(cycle() + 1) : kNever;
}

bool Iwdg::settled(Word offset) const {
  return offset != kSr || peek(kSr) == 0 || (chip_.clocks.lsi == 0 && rcc_.settled(0));
}

void Iwdg::write(Word offset, Word value, Word /*size*/) {
  if (offset == kKr) {
    take_key(value & 0xFFFF);
  } else if (offset != kSr) {
    write_setting(offset, value);
  }
  set_alarm();
}

void Iwdg::take_key(Word key) {
  state_.unlocked = key == kUnlockKey;
  if (key == kStartKey) start();
  if (key != kReloadKey) return;
  if (state_.running && count() > state_.window)
    bite_("it is refreshed while its count is above IWDG->WINR; refresh it later, or raise WINR");
  count_from(state_.reload);
}

void Iwdg::start() {
  if (state_.running) return;
  count_from(count());
  state_.running = true;
  rcc_.set_watchdog_running(true);
}

void Iwdg::write_setting(Word offset, Word value) {
  RegisterWrite write(chip_, *this, offset, value);
  if (!state_.unlocked) {
    write.protect({"it is locked", "first write 0x5555 to IWDG->KR"});
    return;
  }
  std::int64_t& updated_at = state_.updated_at[offset == kWinr ? 2 : offset / 4 - 1];
  if (state_.running && cycle() < updated_at)
    write.forbid({"its last value is still on its way", "first wait for IWDG->SR to be 0"});
  updated_at = cycle() + kCyclesToUpdate;
  if (offset == kPr) {
    count_from(count());
    state_.prescaler = write.fitted(3);
  } else if (offset == kRlr) {
    state_.reload = write.fitted(12);
  } else {
    state_.window = write.fitted(12);
    count_from(state_.reload);
  }
}

std::int64_t Iwdg::divider() const {
  return 4 << std::min<Word>(state_.prescaler, 6);
}

Word Iwdg::count() const {
  const std::int64_t steps = state_.running ? (cycle() - state_.counted_at) / divider() : 0;
  return static_cast<Word>(std::max<std::int64_t>(state_.count - steps, 0));
}

void Iwdg::count_from(Word count) {
  state_.count = count;
  state_.counted_at = cycle();
}

void Iwdg::set_alarm() {
  expiry_.set_at(state_.running
                     ? state_.lsi.time_of(state_.counted_at + divider() * (state_.count + 1))
                     : kNever);
}

}  // namespace ledcade::stm32
