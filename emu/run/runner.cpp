#include "emu/run/runner.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {

Runner::Runner(const Description& description, Setup setup, Messages& messages)
    : setup_(std::move(setup)), messages_(messages), outputs_(messages) {
  power_on(description, open_flash_file(description));
}

void Runner::run_until(Time time) {
  advance(time, true);
}

void Runner::set_controls(const Controls& controls) {
  if (in_past() || rig_->following_script() || controls == rig_->live_controls()) return;
  rig_->add_input(controls);
}

void Runner::intervene(Rig::Input input) {
  drop_future();
  rig_->add_input(std::move(input));
  advance(now() + 1, false);  // so that it shows even while paused
}

void Runner::reset() {
  drop_future();
  const stm32::Mcu* mcu = machine().mcu();
  power_on(Description(machine().description()),
           mcu != nullptr ? mcu->flash().contents() : stm32::FlashContents());
}

void Runner::switch_to(const Description& description) {
  drop_future();
  setup_.machine = {.skip_idle = setup_.machine.skip_idle};
  power_on(description, open_flash_file(description));
}

void Runner::go_to(Time time) {
  if (checkpoints_.empty()) return;
  time = std::min(time, frontier_);
  const auto& [saved_at, snapshot] = checkpoints_.nearest(time);
  if (time < now() || saved_at > now()) rig_->restore(snapshot);
  advance(time, false);
}

void Runner::drop_future() {
  if (!in_past()) return;
  const Time present = frontier_ = now();
  rig_->drop_inputs_to_come();
  checkpoints_.drop_after(present);
  marks_.erase(marks_.upper_bound(present), marks_.end());
  for (Observer* observer : {recorder_, follower_}) {
    if (observer != nullptr) observer->on_future_dropped(present);
  }
  // The files' sizes are known only at checkpoints, so they are written again from the last one.
  rig_->restore(checkpoints_.nearest(present).second);
  written_until_ = now();
  outputs_.cut_back(marks_.at(now()), rig_->sample());
  advance(present, false);
  saved_flash_revision_ = flash_revision();
  fault_told_ = machine().fault().has_value();
}

void Runner::forget_before(Time time) {
  checkpoints_.drop_before(std::min(time, now()));
  marks_.erase(marks_.begin(), marks_.lower_bound(earliest()));
}

void Runner::scout(Time from, const std::function<void(Rig&)>& excursion) {
  const Snapshot present = rig_->save();
  if (from != now() && !checkpoints_.empty()) {
    const auto& [saved_at, snapshot] = checkpoints_.nearest(from);
    if (from < now() || saved_at > now()) rig_->restore(snapshot);
    if (from > now()) rig_->run_until(from);
  }
  excursion(*rig_);
  rig_->restore(present);
}

void Runner::set_observers(Observer* recorder, Observer* follower) {
  recorder_ = recorder;
  follower_ = follower;
}

void Runner::power_on(const Description& description, stm32::FlashContents flash) {
  Machine::Setup setup = setup_.machine;
  setup.power_on = frontier_;
  setup.flash = std::move(flash);
  const Controls controls = rig_ ? rig_->controls() : Controls();
  rig_.reset();  // firmware with literal addresses needs the old one's memory
  rig_ = std::make_unique<Rig>(description, std::move(setup), setup_.input, controls);
  frames_ = Clock(now(), kFramesPerSecond);
  checkpoints_ = Checkpoints();
  marks_.clear();
  saved_flash_revision_ = 0;
  fault_told_ = false;

  for (const Warning& early : machine().circuit().warnings.all()) messages_.warn(early);
  outputs_.follow(*rig_);
  for (Observer* observer : {recorder_, follower_}) {
    if (observer != nullptr) observer->on_power_on();
  }
}

// In stretches, within each of which the same observers listen.
void Runner::advance(Time time, bool audible) {
  while (now() < time && !machine().ended()) {
    Time until = std::min(time, keep_checkpoint());
    for (const Time boundary : {written_until_, frontier_}) {
      if (boundary > now()) until = std::min(until, boundary);
    }
    const Sound sound = run_stretch(until);
    if (audible && sound_listener_) sound_listener_(sound);
  }
}

// Returns when the next one is due.
Time Runner::keep_checkpoint() {
  if (!setup_.keep_past) return kNever;
  const Time since_last = (now() - frames_.time_of(0)) % Checkpoints::kInterval;
  if (since_last == 0) {
    if (!checkpoints_.has(now())) checkpoints_.add(now(), rig_->save());
    if (now() >= written_until_) marks_[now()] = outputs_.mark();
  }
  return now() - since_last + Checkpoints::kInterval;
}

Sound Runner::run_stretch(Time until) {
  const bool writing = now() >= written_until_;
  const bool is_new = !in_past();
  std::vector<Observer*> observers{follower_};
  if (writing) observers.push_back(&outputs_);
  if (is_new) observers.insert(observers.end(), {this, recorder_});
  std::erase(observers, nullptr);

  for (Observer* observer : observers) observer->on_stretch_begun(now());
  rig_->run_until(until, observers);
  for (Observer* observer : observers) observer->on_stretch_ended(now());

  Sound sound = rig_->take_sound();
  if (writing) {
    outputs_.add(sound);
    outputs_.check();
    written_until_ = now();
  }
  if (is_new) {
    frontier_ = now();
    report_news();
  }
  return sound;
}

void Runner::report_news() {
  const bool flash_changed =
      std::exchange(saved_flash_revision_, flash_revision()) != flash_revision();
  if (flash_changed && flash_file_ && !flash_file_->save(machine().mcu()->flash().contents())) {
    messages_.fail("the flash is not saved");
  }
  if (const auto fault = machine().fault(); fault && !std::exchange(fault_told_, true)) {
    messages_.fail(fmt::format("stopped by {}: {}", format_moment(now()), *fault));
  }
}

stm32::FlashContents Runner::open_flash_file(const Description& description) {
  flash_file_.reset();
  const std::filesystem::path path = setup_.flash_path ? setup_.flash_path(description) : "";
  if (path.empty() || setup_.machine.words || description.firmware.empty()) return {};
  return flash_file_.emplace(path, messages_.notifier()).load();
}

std::uint64_t Runner::flash_revision() const {
  return machine().mcu() != nullptr ? machine().mcu()->flash().revision() : 0;
}

}  // namespace ledcade
