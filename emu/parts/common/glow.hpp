// One LED's light as the eye takes it, where there is no scan to go by. An LED that rests is lit or
// dark at once. One that switches faster than the eye follows gives its share of on-time over whole
// periods, which is steady whenever it is looked at.
#pragma once

#include <cstdint>

#include "emu/core/circuit.hpp"

namespace ledcade {

class Glow {
 public:
  // A level that lasts longer is seen as it is. A period of 50 Hz just fits.
  static constexpr Time kPersistence = 21 * kMillisecond;

  void set(Time time, bool lit);
  [[nodiscard]] bool lit() const { return lit_; }
  // From 0 to 1.
  [[nodiscard]] double share(Time now) const;

 private:
  void begin_period(Time time, Time gap);

  bool lit_ = false;
  Time changed_at_ = kLongAgo;
  int edges_ = 0;          // since it rested, up to 2
  bool averaged_ = false;  // a window has closed since then
  double share_ = 0;
  // The whole periods that are being added up.
  Time window_began_ = kNever;
  Time on_time_ = 0;
  Time longest_gap_ = 0;
};

// A pin with an LED between it and a supply rail.
class LedPin {
 public:
  // The LED draws a net that nothing drives to the level that leaves it dark.
  LedPin(Circuit& circuit, const Wiring& wiring, const std::string& pin, bool active_high);
  LedPin(Net net, bool active_high) : net_(net), active_high_(active_high) {}

  [[nodiscard]] Net net() const { return net_; }
  [[nodiscard]] bool active_in(NetMask levels) const {
    return net_.wired() && net_.in(levels) == active_high_;
  }

 private:
  Net net_;
  bool active_high_;
};

}  // namespace ledcade
