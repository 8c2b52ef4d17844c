#include "emu/ui/player.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::ui {
namespace {

// Past this the window would feel stuck, so a machine that is too slow falls behind instead.
constexpr Seconds kLongestWork{0.03};
constexpr Time kSlice = 4 * kMillisecond;

}  // namespace

Player::Player(Runner& runner, double speed, Time end) : runner_(runner), end_(end), pace_(speed) {
  runner.set_sound_listener([this](const Sound& sound) {
    if (!paused_) sound_.insert(sound_.end(), sound.begin(), sound.end());
  });
}

Player::~Player() {
  runner_.set_sound_listener({});
}

void Player::advance(int volume) {
  if (paused_) return;
  const HostClock::time_point started = HostClock::now();
  const double elapsed = Seconds(started - last_advance_.value_or(started)).count();
  last_advance_ = started;

  const Time from = runner_.now();
  const Time target = std::min(pace_.next_target(from, runner_.frames(), elapsed), end_);
  while (runner_.now() < target && HostClock::now() - started < kLongestWork) {
    pass_hands();
    runner_.run_until(std::min(target, runner_.now() + kSlice));
  }
  audio_.play(std::exchange(sound_, {}), shortfall_.value_or(pace_.speed()), volume);
  measure(elapsed, runner_.now() - from);
}

void Player::set_paused(bool paused) {
  if (std::exchange(paused_, paused) == paused) return;
  audio_.break_off();
  last_advance_.reset();
  shortfall_.reset();
}

// What a script left held stays so until the hands move.
void Player::pass_hands() {
  Controls controls = hands_.controls_at(runner_.now());
  if (runner_.following_script() || std::exchange(passed_, controls) == controls) return;
  controls.unplugged = runner_.controls().unplugged;
  runner_.set_controls(controls);
}

void Player::measure(double host_seconds, Time emulated) {
  measured_host_seconds_ += host_seconds;
  measured_real_seconds_ += to_seconds(emulated) / pace_.speed();
  if (measured_host_seconds_ < 1) return;
  const double share =
      std::exchange(measured_real_seconds_, 0) / std::exchange(measured_host_seconds_, 0);
  // One stall, such as a window being dragged, is no shortfall.
  const bool short_again = std::exchange(was_short_, share < 0.9) && was_short_;
  shortfall_ = short_again ? std::optional(share * pace_.speed()) : std::nullopt;
}

}  // namespace ledcade::ui
