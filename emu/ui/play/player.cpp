#include "emu/ui/play/player.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::ui {
namespace {

// Past this the window would feel stuck, so a machine that is too slow falls behind instead.
constexpr Seconds kLongestWork{0.03};
constexpr Time kShortestSlice = 4 * kMicrosecond;
constexpr Time kLongestSlice = 4 * kMillisecond;
// A step gets this far at once. If that is not enough it goes on in real time, for the player to
// press whatever the firmware is waiting for.
constexpr Time kLeap = 600 * kMillisecond;

}  // namespace

Player::Player(Debugger& debugger, const Recorder& recorder, double speed, Time end)
    : Transport(debugger, speed), runner_(debugger.runner()), recorder_(recorder), end_(end) {
  runner_.set_sound_listener([this](const Sound& sound) {
    if (!paused()) sound_.insert(sound_.end(), sound.begin(), sound.end());
  });
}

Player::~Player() {
  runner_.set_sound_listener({});
}

std::optional<Stop> Player::advance(int volume, int audio_delay) {
  if (resting()) return std::nullopt;
  const HostClock::time_point started = HostClock::now();
  std::optional<double> elapsed;
  if (const auto last = std::exchange(last_advance_, started))
    elapsed = Seconds(started - *last).count();

  const Time from = runner_.now();
  const Time target = std::min(next_target(elapsed), end_);
  std::optional<Stop> stop;
  while (!stop && runner_.now() < target && !runner_.machine().ended() && recorder_.keeping_up() &&
         HostClock::now() - started < kLongestWork) {
    const HostClock::time_point slice_started = HostClock::now();
    stop = run_slice(target, audio_delay);
    // However slow the design, a slice ends soon enough for the window to answer.
    const bool was_long = HostClock::now() - slice_started > kLongestWork / 3;
    slice_ = std::clamp(was_long ? slice_ / 2 : slice_ + slice_ / 8, kShortestSlice, kLongestSlice);
  }

  if (!paused()) {
    audio_.play(std::exchange(sound_, {}), shortfall().value_or(pace().speed()), volume);
    measure({elapsed.value_or(0), Seconds(HostClock::now() - started).count(),
             to_seconds(runner_.now() - from), elapsed.value_or(0) * pace().speed()});
  }
  if (stop || runner_.machine().ended()) set_paused(true);
  return stop;
}

void Player::reset() {
  if (runner_.machine().ended()) set_paused(false);
  debugger().cancel_step();
  runner_.reset();
}

void Player::set_paused(bool paused) {
  Transport::set_paused(paused);
  audio_.break_off();
  last_advance_.reset();
  short_seconds_ = 0;
}

// With no end of its own, it stays at a capture's end for the user to look.
bool Player::ended() const {
  return runner_.now() >= end_ || (end_ != kNever && runner_.machine().ended());
}

// One stall, such as a window being dragged, is no shortfall.
std::optional<double> Player::shortfall() const {
  return short_seconds_ >= 2 ? std::optional(measured_.reached) : std::nullopt;
}

Time Player::next_target(std::optional<double> host_seconds) {
  const Time now = runner_.now();
  if (paused()) return now + (host_seconds ? static_cast<Time>(*host_seconds * kSecond) : kLeap);
  const Time target = pace().next_target(now, runner_.frames(), host_seconds.value_or(0));
  if (!skip_quiet || pace().speed() >= kSlowMotion) return target;
  const auto host_second = static_cast<Time>(pace().speed() * kSecond);
  const Time activity = debugger().next_activity(now + 2 * host_second + 20 * kMillisecond);
  // A gap within a transaction is part of what the user wants to see.
  const bool busy = debugger().stepped_bus() != nullptr && debugger().stepped_bus()->busy();
  return !busy && activity - now > 2 * host_second ? std::max(target, activity - host_second)
                                                   : target;
}

// The controls move only as a frame begins. Our firmware reads them a little later, at a moment
// that differs between compilers, so a saved script gives the same game with any of them.
std::optional<Stop> Player::run_slice(Time target, int audio_delay) {
  const Time now = runner_.now();
  const std::int64_t frame = runner_.frames().ticks_by(now);
  if (now == runner_.frames().time_of(frame)) {
    const std::span<const Control> offered = runner_.machine().controls();
    Controls controls = input_.controls_at(now, offered, runner_.replayable().controls());
    if (std::ranges::count(offered, Control::audio_delay()) > 0)
      controls.set(Control::audio_delay(), audio_delay);
    runner_.set_controls(controls);
  }
  return debugger().run_until(
      std::min({target, now + slice_, runner_.frames().time_of(frame + 1)}));
}

void Player::measure(const Tally& turn) {
  tally_ = {tally_.host_seconds + turn.host_seconds, tally_.working_seconds + turn.working_seconds,
            tally_.emulated_seconds + turn.emulated_seconds,
            tally_.wanted_seconds + turn.wanted_seconds};
  if (tally_.host_seconds < 1) return;
  const Tally second = std::exchange(tally_, {});
  measured_ = {second.emulated_seconds / second.host_seconds,
               second.emulated_seconds / second.working_seconds};
  short_seconds_ = second.emulated_seconds < 0.9 * second.wanted_seconds ? short_seconds_ + 1 : 0;
}

}  // namespace ledcade::ui
