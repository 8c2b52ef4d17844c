#include "emu/parts/common/glow.hpp"

#include <algorithm>
#include <utility>

namespace ledcade {
namespace {

constexpr Time kShortestWindow = 12 * kMillisecond;
constexpr Time kLongestWindow = 2 * Glow::kPersistence;

}  // namespace

void Glow::set(Time time, bool lit) {
  if (std::exchange(lit_, lit) == lit) return;
  const Time lasted = time - std::exchange(changed_at_, time);
  if (lasted > kPersistence) {
    edges_ = 1;
    averaged_ = false;
    window_began_ = kNever;
    share_ = lit ? 1 : 0;
  } else if (edges_ == 1) {
    // So far a single flash, or a single gap.
    edges_ = 2;
    const double part = to_seconds(lasted) / to_seconds(kPersistence);
    share_ = lit ? 1 - part : part;
  }
  if (lit) {
    begin_period(time, lasted);
  } else {
    on_time_ += std::min(lasted, kPersistence);
  }
}

// A pattern may have several pulses, as with PWM inside a scan. Its longest gap shows where it
// repeats.
void Glow::begin_period(Time time, Time gap) {
  if (window_began_ != kNever) {
    const Time length = time - window_began_;
    longest_gap_ = std::max(longest_gap_, gap);
    const bool repeats = gap >= longest_gap_ - longest_gap_ / 4;
    const bool closes = length >= (repeats ? kShortestWindow : kLongestWindow);
    if (length > 0 && (closes || (repeats && !averaged_)))
      share_ = to_seconds(on_time_) / to_seconds(length);
    if (!closes) return;
    averaged_ = true;
  }
  window_began_ = time;
  on_time_ = 0;
  longest_gap_ = gap > kPersistence ? 0 : gap;
}

double Glow::share(Time now) const {
  if (now - changed_at_ <= kPersistence) return share_;
  return lit_ ? 1 : 0;
}

LedPin::LedPin(Circuit& circuit, const Wiring& wiring, const std::string& pin, bool active_high)
    : LedPin(wiring[pin], active_high) {
  if (!active_high)
    circuit.nets.drive(circuit.nets.add_driver(net_, wiring.name + "." + pin), Drive::PullUp);
}

}  // namespace ledcade
