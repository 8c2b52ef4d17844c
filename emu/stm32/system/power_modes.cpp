#include "emu/stm32/system/power_modes.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32 {
namespace {

// The data sheet's typical times, by PowerMode.
constexpr std::array<Time, 7> kWakeTimes{0,
                                         0,
                                         4 * kMicrosecond,
                                         7 * kMicrosecond,
                                         8 * kMicrosecond,
                                         20 * kMicrosecond,
                                         260 * kMicrosecond};

constexpr UserOption permission_for(PowerMode mode) {
  if (mode == PowerMode::Shutdown) return UserOption::MayShutDown;
  return mode == PowerMode::Standby ? UserOption::MayStandBy : UserOption::MayStop;
}

}  // namespace

PowerModes::PowerModes(const Chip& chip, const Parts& parts, Hooks hooks)
    : chip_(chip),
      parts_(parts),
      hooks_(std::move(hooks)),
      awake_(chip.circuit.scheduler, [this] { finish_waking(); }) {
  parts.pwr.on_wake_flag([this] {
    if (mode_ >= PowerMode::Standby && parts_.pwr.wake_flagged()) begin_waking();
  });
}

void PowerModes::core_sleeps(bool deep) {
  const PowerMode mode = deep ? parts_.pwr.deep_mode() : PowerMode::Sleep;
  if (mode == PowerMode::Sleep) {
    parts_.rcc.set_mode(mode_ = mode);
  } else if (!parts_.flash.options().has(permission_for(mode))) {
    hooks_.request_reset(ResetCause::ForbiddenSleep);
  } else if (mode < PowerMode::Standby) {
    stop(mode);
  } else {
    power_down(mode);
  }
}

void PowerModes::stop(PowerMode mode) {
  if (const std::optional<unsigned> line = parts_.exti.pending_line()) {
    chip_.warn(parts_.pwr, "pending",
               fmt::format("the chip does not enter Stop, as EXTI line {} is pending; first clear "
                           "its bit in EXTI->PR1",
                           *line));
    mode = PowerMode::Sleep;
  } else {
    parts_.iwdg.set_frozen(!parts_.flash.options().has(UserOption::WatchdogRunsInStop));
  }
  parts_.rcc.set_mode(mode_ = mode);
}

void PowerModes::power_down(PowerMode mode) {
  parts_.flash.let_operation_end();
  parts_.pwr.hold_pins(true);
  hooks_.reset_core();
  hooks_.lose_ram(mode == PowerMode::Standby && parts_.pwr.retains_sram2());
  parts_.pwr.check_wake_pins();
  parts_.iwdg.set_frozen(mode == PowerMode::Shutdown ||
                         !parts_.flash.options().has(UserOption::WatchdogRunsInStandby));
  parts_.rcc.set_mode(mode_ = mode);
  if (mode == PowerMode::Standby) parts_.pwr.note_standby();
  if (!parts_.pwr.wake_flagged()) return;
  chip_.warn(parts_.pwr, "wake-flag",
             "the chip leaves Standby or Shutdown at once, as a wake-up flag is still set; first "
             "clear WUFx through PWR->SCR, and the RTC's flags in RTC->ISR");
  begin_waking();
}

void PowerModes::core_wakes() {
  if (mode_ == PowerMode::Sleep) {
    parts_.rcc.set_mode(mode_ = PowerMode::Run);
  } else if (mode_ != PowerMode::Run && mode_ < PowerMode::Standby) {
    parts_.exti.check_wake_line();
    begin_waking();
  }
}

void PowerModes::begin_waking() {
  if (!awake_.is_set()) awake_.set_after(kWakeTimes[static_cast<std::size_t>(mode_)]);
}

void PowerModes::finish_waking() {
  const PowerMode mode = mode_;
  end_mode();
  if (mode == PowerMode::Shutdown) {
    hooks_.power_on();
  } else if (mode == PowerMode::Standby) {
    parts_.flash.load_options();
    hooks_.reset_core();
  } else {
    parts_.rcc.set_mode(PowerMode::Run);
  }
}

void PowerModes::end_mode() {
  awake_.cancel();
  parts_.iwdg.set_frozen(false);
  if (std::exchange(mode_, PowerMode::Run) >= PowerMode::Standby) parts_.pwr.hold_pins(false);
}

}  // namespace ledcade::stm32
