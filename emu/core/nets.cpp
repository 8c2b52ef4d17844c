#include "emu/core/nets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

std::size_t index_of(Net net) {
  return static_cast<std::size_t>(std::countr_zero(net.mask));
}

constexpr unsigned flag(Drive drive) {
  return 1U << static_cast<unsigned>(drive);
}

constexpr unsigned kStrong = flag(Drive::Low) | flag(Drive::High);

// `present` has a flag for each drive that a net has.
bool level_of(unsigned present) {
  if (present >= flag(Drive::ForceLow)) return present >= flag(Drive::ForceHigh);
  if ((present & flag(Drive::Low)) != 0) return false;
  return (present & (flag(Drive::High) | flag(Drive::PullUp))) != 0;
}

}  // namespace

Net Nets::add(std::string name) {
  names_.push_back(std::move(name));
  drivers_of_net_.emplace_back();
  clocks_.emplace_back();
  return at(names_.size() - 1);
}

Nets::Driver Nets::add_driver(Net net, std::string pin_name) {
  const Driver driver = drives_.size();
  drives_.push_back(Drive::None);
  net_of_driver_.push_back(net);
  pin_of_driver_.push_back(std::move(pin_name));
  if (net.wired()) drivers_of_net_[index_of(net)].push_back(driver);
  return driver;
}

void Nets::listen(NetListener& listener, NetMask watched) {
  subscriptions_.push_back({&listener, watched});
}

void Nets::stop_listening(const NetListener& listener) {
  std::erase_if(subscriptions_,
                [&](const Subscription& entry) { return entry.listener == &listener; });
}

void Nets::add_bridge(Bridge& bridge, NetMask nets) {
  bridges_.push_back(&bridge);
  bridged_ |= nets;
}

void Nets::attach_lagging(LaggingDevice& device, NetMask inputs, NetMask outputs, NetMask two_way) {
  lagging_ = &device;
  lagging_inputs_ = inputs;
  lagging_outputs_ = outputs;
  two_way_ = two_way;
  for (NetMask left = two_way; left != 0; left &= left - 1) resolve({left & -left});
}

const std::string& Nets::name(Net net) const {
  return names_.at(index_of(net));
}

Net Nets::find(std::string_view name) const {
  for (std::size_t n = 0; n < names_.size(); ++n) {
    if (equal_ignoring_case(names_[n], name)) return at(n);
  }
  return {};
}

void Nets::stage(Driver driver, Drive drive) {
  if (std::exchange(drives_[driver], drive) != drive) staged_ |= net_of_driver_[driver].mask;
}

void Nets::settle() {
  if (staged_ == 0) return;
  catch_up();  // keeps all samples in time order
  if ((staged_ & bridged_) != 0) [[unlikely]] {
    for (Bridge* bridge : bridges_) bridge->restage();
  }
  NetMask levels = state_.levels;
  const bool two_way = (staged_ & two_way_) != 0;
  for (; staged_ != 0; staged_ &= staged_ - 1) {
    const Net net{staged_ & -staged_};
    levels = resolve(net) ? levels | net.mask : levels & ~net.mask;
  }
  change_levels(levels);
  if (two_way) lagging_->inputs_changed();
}

Drive Nets::others_drive(Driver driver) const {
  const Net net = net_of_driver_[driver];
  if (!net.wired()) return Drive::None;
  if (net.in(lagging_outputs_ & (~two_way_ | (state_.levels ^ state_.outside.high))))
    return push_pull(net.in(state_.levels));
  Drive strongest = Drive::None;
  for (const Driver other : drivers_of_net_[index_of(net)]) {
    if (other != driver) strongest = std::max(strongest, drives_[other]);
  }
  return strongest >= Drive::ForceLow ? push_pull(strongest == Drive::ForceHigh) : strongest;
}

bool Nets::drives_alone(Driver driver) const {
  const Net net = net_of_driver_[driver];
  return net.wired() && !net.in(lagging_outputs_ | bridged_) &&
         std::ranges::all_of(drivers_of_net_[index_of(net)], [&](Driver other) {
           return other == driver || drives_[other] == Drive::None;
         });
}

bool Nets::only_observed(NetMask nets) const {
  return std::ranges::all_of(subscriptions_, [&](const Subscription& entry) {
    return (entry.watched & nets) == 0 || entry.listener->only_observes(nets);
  });
}

bool Nets::answered_at_once(NetMask nets) const {
  return std::ranges::any_of(subscriptions_, [&](const Subscription& entry) {
    return (entry.watched & nets) != 0 && entry.listener->answers_at_once();
  });
}

void Nets::play_burst(NetMask nets, std::span<const Sample> burst) {
  catch_up();
  const NetMask before = state_.levels;
  in_burst_ = true;
  for (const Sample& sample : burst) {
    scheduler_.move_on_to(sample.time);
    catch_up();
    change_levels((state_.levels & ~nets) | sample.levels);
  }
  in_burst_ = false;
  state_.levels = before;
  if (!held_back_.empty()) notify(std::exchange(changed_in_burst_, 0), held_back_);
  held_back_.clear();
}

void Nets::change_levels(NetMask levels) {
  const NetMask changed = levels ^ state_.levels;
  if (changed == 0) return;
  const Sample sample{scheduler_.now(), levels};
  notify(changed, {&sample, 1});
  if ((changed & lagging_inputs_) != 0) lagging_->inputs_changed();
}

bool Nets::resolve(Net net) {
  unsigned present = 0;
  for (const Driver driver : drivers_of_net_[index_of(net)]) present |= flag(drives_[driver]);

  if (net.in(lagging_outputs_ & ~two_way_)) {
    if ((present & kStrong) != 0) warn_of_short(net);
    return net.in(state_.levels);
  }
  if ((present & kStrong) == kStrong && present < flag(Drive::ForceLow)) warn_of_short(net);
  if (!net.in(two_way_)) return level_of(present);
  note_outside(net, present);
  return net.in(state_.levels);
}

void Nets::note_outside(Net net, unsigned present) {
  const auto put = [&](NetMask& nets, bool member) {
    nets = member ? nets | net.mask : nets & ~net.mask;
  };
  put(state_.outside.high, level_of(present));
  put(state_.outside.held, present > flag(Drive::None));
  put(state_.outside.strong, (present & kStrong) != 0);
}

void Nets::warn_of_short(Net net) {
  std::vector<std::string> pins;
  if (net.in(lagging_outputs_)) pins.emplace_back("the FPGA");
  for (const Driver driver : drivers_of_net_[index_of(net)]) {
    if (drives_[driver] >= Drive::Low) pins.push_back(pin_of_driver_[driver]);
  }
  warnings_.raise(scheduler_.now(), name(net) + ".short",
                  fmt::format("{} drive net {} against each other; make one an input or open-drain",
                              join(pins, " and "), name(net)));
}

void Nets::drive_clock(Net net, Clock edges) {
  if (!net.wired() || (!edges.running() && !net.in(state_.clocked))) return;
  catch_up();
  clocks_[index_of(net)] = edges;
  ++state_.clock_revision;
  state_.clocked = edges.running() ? state_.clocked | net.mask : state_.clocked & ~net.mask;
  if (net.in(lagging_inputs_)) lagging_->inputs_changed();
}

const Clock& Nets::clock_on(Net net) const {
  return clocks_.at(index_of(net));
}

int Nets::millivolts(Net net) {
  for (const auto& [driven, source] : analogue_) {
    if (driven == net && net.wired() && source->drives())
      return source->millivolts(scheduler_.now());
  }
  return sense(net) ? kSupplyMillivolts : 0;
}

void Nets::publish(std::span<Sample> samples) {
  NetMask changed = 0;
  for (Sample& sample : samples) {
    sample.levels = (sample.levels & lagging_outputs_) | (state_.levels & ~lagging_outputs_);
    changed |= sample.levels ^ state_.levels;
    const NetMask overruled = (sample.levels ^ state_.outside.high) & state_.outside.strong;
    if (overruled != 0) [[unlikely]]
      warn_of_short({overruled & -overruled});
  }
  if (changed != 0) notify(changed, samples);
}

void Nets::notify(NetMask changed, std::span<const Sample> samples) {
  const NetMask before = std::exchange(state_.levels, samples.back().levels);
  if (in_burst_) {
    changed_in_burst_ |= changed;
    for (const Sample& sample : samples) held_back_.push_back({sample.time, sample.levels});
    return;
  }
  for (const Subscription& entry : subscriptions_) {
    if ((entry.watched & changed) != 0) entry.listener->on_samples(before, samples);
  }
}

bool Nets::floating(Net net) const {
  if (!net.wired()) return true;
  return !net.in(lagging_outputs_) &&
         std::ranges::all_of(drivers_of_net_[index_of(net)],
                             [&](Driver driver) { return drives_[driver] == Drive::None; });
}

bool Nets::pulled(Net net) const {
  return net.wired() && std::ranges::any_of(drivers_of_net_[index_of(net)], [&](Driver driver) {
           return drives_[driver] == Drive::PullUp || drives_[driver] == Drive::PullDown;
         });
}

void Nets::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(drives_);
  copier.copy(clocks_);
}

}  // namespace ledcade
