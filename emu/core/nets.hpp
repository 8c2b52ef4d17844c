// A bank of wires. All their levels fit one word, so a moment on the wires is a Sample, and parts,
// decoders and traces all read the same runs of samples. Few machines need a second bank.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/core/scheduler.hpp"
#include "emu/core/warnings.hpp"

namespace ledcade {

using NetMask = std::uint64_t;
inline constexpr std::size_t kNetsPerBank = 64;
inline constexpr NetMask kAllNets = ~NetMask{0};

// One wire. The default is no wire at all, which reads low.
struct Net {
  NetMask mask = 0;
  std::size_t bank = 0;

  [[nodiscard]] bool wired() const { return mask != 0; }
  [[nodiscard]] bool in(NetMask levels) const { return (levels & mask) != 0; }
  [[nodiscard]] bool rose(NetMask before, NetMask after) const { return in(~before & after); }
  [[nodiscard]] bool fell(NetMask before, NetMask after) const { return in(before & ~after); }
  bool operator==(const Net&) const = default;
};

struct Sample {
  Time time;
  NetMask levels;

  bool operator==(const Sample&) const = default;
};

// What a pin does to its net. Low and High beat the pulls; an undriven net reads low. A forced net
// is cut off from its other drivers, as by a jumper on the bench.
enum class Drive : std::uint8_t { None, PullDown, PullUp, Low, High, ForceLow, ForceHigh };

[[nodiscard]] constexpr Drive push_pull(bool level) {
  return level ? Drive::High : Drive::Low;
}

class NetListener {
 public:
  // A run of changes in time order; some may be of nets that the listener does not watch.
  // A listener does not drive a net from here: it sets an alarm, as a real output takes time.
  virtual void on_samples(NetMask before, std::span<const Sample> samples) = 0;
  // Whether it never answers these nets, and so may hear of their changes late.
  [[nodiscard]] virtual bool only_observes(NetMask /*nets*/) const { return false; }
  // Whether it answers within a bit's time, so that the FPGA must not run far behind.
  [[nodiscard]] virtual bool answers_at_once() const { return false; }

 protected:
  ~NetListener() = default;
};

// The device that may run behind emulated time until somebody needs the wires: the FPGA.
class LaggingDevice {
 public:
  virtual void catch_up() = 0;
  // One of its inputs has just changed level, or has gained or lost a clock.
  virtual void inputs_changed() = 0;

 protected:
  ~LaggingDevice() = default;
};

// Contacts between nets, which pass each one's drive on to the others with no delay.
class Bridge {
 public:
  // A pin on one of its nets is changing. It stages its own to suit, and does not settle them.
  virtual void restage() = 0;

 protected:
  ~Bridge() = default;
};

inline constexpr int kSupplyMillivolts = 3300;

class AnalogueSource {
 public:
  [[nodiscard]] virtual int millivolts(Time now) const = 0;
  [[nodiscard]] virtual bool drives() const { return true; }

 protected:
  ~AnalogueSource() = default;
};

class Nets : Pinned {
 public:
  // What the other pins do to the lagging device's two-way nets.
  struct Outside {
    NetMask high = 0;
    NetMask held = 0;  // driven or pulled
    NetMask strong = 0;
  };

  // A pin that can drive a net.
  using Driver = std::size_t;

  Nets(Scheduler& scheduler, Warnings& warnings, std::size_t bank)
      : scheduler_(scheduler), warnings_(warnings), bank_(bank) {}

  // There is room for kNetsPerBank.
  Net add(std::string name);
  Driver add_driver(Net net, std::string pin_name);
  void listen(NetListener& listener, NetMask watched);
  void stop_listening(const NetListener& listener);
  void add_bridge(Bridge& bridge, NetMask nets);
  // `two_way` are the outputs that it drives only at times. There it is told what the other pins
  // do, and passes that on while it lets go.
  void attach_lagging(LaggingDevice& device, NetMask inputs, NetMask outputs, NetMask two_way = 0);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] const std::string& name(Net net) const;
  [[nodiscard]] Net at(std::size_t index) const { return {NetMask{1} << index, bank_}; }
  // Without regard to case; not wired if there is none.
  [[nodiscard]] Net find(std::string_view name) const;

  void drive(Driver driver, Drive drive) {
    stage(driver, drive);
    settle();
  }
  // Pins that change at one instant are staged one by one, then settled together.
  void stage(Driver driver, Drive drive);
  void settle();

  // What the other pins do to its net. A two-way pin of the lagging device shows only where it
  // overrules the rest.
  [[nodiscard]] Drive others_drive(Driver driver) const;
  // Whether its net has no other pin at work.
  [[nodiscard]] bool drives_alone(Driver driver) const;
  [[nodiscard]] bool only_observed(NetMask nets) const;
  [[nodiscard]] bool answered_at_once(NetMask nets) const;
  // For nets that are driven alone and only observed: moves them, and time, through `burst`, which
  // ends by the scheduler's quiet_until(). Listeners get it as one run. Their drivers must then be
  // given the last levels.
  void play_burst(NetMask nets, std::span<const Sample> burst);

  // A clock is too fast to move edge by edge, so its net carries a description instead: `edges`
  // ticks at every edge, and odd ticks rise. A stopped Clock takes it off again.
  void drive_clock(Net net, Clock edges);
  [[nodiscard]] const Clock& clock_on(Net net) const;
  [[nodiscard]] NetMask clocked() const { return state_.clocked; }
  // Goes up whenever a clock starts, stops or changes.
  [[nodiscard]] int clock_revision() const { return state_.clock_revision; }

  // A net has the voltage of its level, unless a part gives it one that changes by itself.
  void drive_analogue(Net net, const AnalogueSource& source) {
    analogue_.emplace_back(net, &source);
  }
  [[nodiscard]] int millivolts(Net net);

  // The lagging device's outputs since it last published. Other bits of `samples` are filled in.
  void publish(std::span<Sample> samples);
  [[nodiscard]] const Outside& outside() const { return state_.outside; }

  void catch_up() {
    if (lagging_ != nullptr) lagging_->catch_up();
  }
  // The present levels; only those in `wanted` are sure to be up to date.
  NetMask sense(NetMask wanted) {
    if ((wanted & lagging_outputs_) != 0) catch_up();
    return state_.levels;
  }
  bool sense(Net net) { return net.in(sense(net.mask)); }
  [[nodiscard]] NetMask last_levels() const { return state_.levels; }
  [[nodiscard]] bool floating(Net net) const;
  [[nodiscard]] bool pulled(Net net) const;
  // Those whose changes may be heard of late.
  [[nodiscard]] NetMask lagging() const { return lagging_outputs_; }

  void copy_state(StateCopier& copier);

 private:
  struct Subscription {
    NetListener* listener;
    NetMask watched;
  };
  struct State {
    NetMask levels = 0;
    NetMask clocked = 0;
    int clock_revision = 0;
    Outside outside;
  };

  bool resolve(Net net);
  void note_outside(Net net, unsigned present);
  void warn_of_short(Net net);
  void change_levels(NetMask levels);
  void notify(NetMask changed, std::span<const Sample> samples);

  Scheduler& scheduler_;
  Warnings& warnings_;
  std::size_t bank_;
  std::vector<std::string> names_;
  std::vector<std::vector<Driver>> drivers_of_net_;
  std::vector<Net> net_of_driver_;
  std::vector<std::string> pin_of_driver_;
  std::vector<Subscription> subscriptions_;
  std::vector<std::pair<Net, const AnalogueSource*>> analogue_;
  std::vector<Bridge*> bridges_;
  NetMask bridged_ = 0;
  LaggingDevice* lagging_ = nullptr;
  NetMask lagging_inputs_ = 0;
  NetMask lagging_outputs_ = 0;
  NetMask two_way_ = 0;
  NetMask staged_ = 0;
  bool in_burst_ = false;
  NetMask changed_in_burst_ = 0;
  std::vector<Sample> held_back_;

  State state_;
  std::vector<Drive> drives_;
  std::vector<Clock> clocks_;
};

}  // namespace ledcade
