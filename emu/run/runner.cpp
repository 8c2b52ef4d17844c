#include "emu/run/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/machine/card_folder.hpp"

namespace ledcade {
namespace {

// Throws what building the machine would. Two firmwares cannot have the chip's addresses at once,
// so it is tried in halves.
void try_out(Description description, const Machine::Setup& setup) {
  if (!description.firmware.empty())
    stm32::FirmwareImage(std::exchange(description.firmware, {})).make_resident();
  ReplayableMachine(description, setup, {}, {}).run_until(0);
}

}  // namespace

Runner::Runner(const Description& description, Setup setup, Messages& messages)
    : setup_(std::move(setup)),
      messages_(messages),
      schedule_(setup_.input, description),
      outputs_(messages) {
  PowerOn start = setup_.input.start;
  if (setup_.machine.words) start.words = setup_.machine.words;
  if (!setup_.machine.game.empty()) start.game = setup_.machine.game;
  require_game(description, start.game);
  start_machine(description, std::move(start));
}

void Runner::close_outputs() {
  if (!in_past()) replayable_->end_run(timed_messages_);
  timed_messages_.on_stretch_ended(now());
  outputs_.close(furthest_);
}

void Runner::run_until(Time time) {
  while (now() < time && !machine().ended()) advance(std::min(time, prepare_to_run()), true);
}

// Only at a capture's end is it certain that nothing more will come.
void Runner::explain_picture() {
  if (std::exchange(picture_explained_, true)) return;
  for (const Display* display : machine().displays()) {
    if (const std::string finding = display->finding(); !finding.empty()) messages_.tell(finding);
    const std::optional<PictureFlaw> flaw = display->flaw();
    if (!flaw) continue;
    const std::string text =
        fmt::format(machine().ended() ? fmt::runtime("the capture ends after {}, and {}")
                                      : fmt::runtime("after {}, {}"),
                    format_duration(now() - frames_.time_of(0)), flaw->text);
    if (machine().ended() && !flaw->may_be_meant) {
      messages_.warn({now(), "picture", text});
    } else {
      messages_.tell(text);
    }
  }
}

Time Runner::prepare_to_run() {
  while (schedule_.next_time() <= now()) cycle_power(schedule_.take());
  return schedule_.next_time();
}

void Runner::set_controls(const Controls& controls) {
  if (in_past() || following_script() || controls == replayable_->live_controls()) return;
  replayable_->add_input(controls);
}

void Runner::intervene(Input input) {
  drop_future();
  prepare_to_run();
  replayable_->add_input(std::move(input));
  advance(now() + 1, false);  // so that it shows even while paused
}

void Runner::reset() {
  drop_future();
  cycle_power({now()});
}

void Runner::switch_to(const Description& description) {
  if (!description.built_in) try_out(description, {});
  drop_future();
  setup_.machine = {.skip_idle = setup_.machine.skip_idle};
  start_machine(description, {now()});
}

void Runner::reload(const Description& description) {
  try_out(description, setup_.machine);
  drop_future();
  start_machine(description, {.time = now(),
                              .words = setup_.machine.words,
                              .game = setup_.machine.game,
                              .card = start_.card});
}

void Runner::go_to(Time time) {
  if (checkpoints_.empty()) return;
  time = std::min(time, furthest_);
  restore_on_way_to(time);
  advance(time, false);
}

void Runner::drop_future() {
  if (!in_past()) return;
  const Time present = furthest_ = now();
  replayable_->drop_inputs_to_come();
  checkpoints_.drop_after(present);
  marks_.erase(marks_.upper_bound(present), marks_.end());
  for (Observer* observer : {once_observer_, replay_observer_}) {
    if (observer != nullptr) observer->on_future_dropped(present);
  }
  // The files' sizes are known only at checkpoints, so they are written again from the last one.
  replayable_->restore(checkpoints_.nearest(present).second);
  written_until_ = now();
  outputs_.cut_back(marks_.at(now()), *replayable_);
  FrameTap* const tap = std::exchange(tap_, nullptr);
  advance(present, false);
  tap_ = tap;
  if (tap_ != nullptr) tap_->start_afresh();
  saved_flash_revision_ = flash_revision();
  fault_told_ = fault_number();
}

void Runner::forget_before(Time time) {
  checkpoints_.drop_before(std::min(time, now()));
  marks_.erase(marks_.begin(), marks_.lower_bound(earliest()));
  replayable_->forget_inputs_before(earliest());
}

void Runner::scout(Time from, const std::function<void(ReplayableMachine&)>& excursion) {
  const Snapshot present = replayable_->save();
  if (from != now() && !checkpoints_.empty()) {
    restore_on_way_to(from);
    if (from > now()) replayable_->run_until(from);
  }
  excursion(*replayable_);
  replayable_->restore(present);
}

void Runner::set_observers(Observer* once_observer, Observer* replay_observer) {
  once_observer_ = once_observer;
  replay_observer_ = replay_observer;
}

bool Runner::following_script() const {
  return replayable_->following_script() || power_cycle_to_come() ||
         now() < setup_.input.end.value_or(0);
}

void Runner::cycle_power(const PowerOn& cycle) {
  if (cycle.flash || !cycle.machine.empty()) flash_file_.reset();
  if (cycle.machine.empty()) {
    power_on(Description(machine().description()), cycle);
    return;
  }
  if (cycle.machine != name_in_script(machine().description().name)) setup_.machine.probed.clear();
  PowerOn start = cycle;
  if (!start.flash) start.flash.emplace();
  start_machine(schedule_.machine(cycle.machine), std::move(start));
}

// Fills in all that the machine starts with, so that a saved script has it.
void Runner::start_machine(const Description& description, PowerOn start) {
  setup_.machine.words = start.words;
  setup_.machine.game = start.game;
  start.machine = description.name;
  if (!start.flash) start.flash = open_flash_file(description);
  start_ = std::move(start);
  power_on(description, start_);
}

// What `cause` leaves open stays as it is.
void Runner::power_on(const Description& description, const PowerOn& cause) {
  if (cause.words) setup_.machine.words = cause.words;
  if (!cause.game.empty()) setup_.machine.game = cause.game;
  Machine::Setup setup = setup_.machine;
  setup.power_on = furthest_;
  if (cause.flash) {
    setup.flash = *cause.flash;
  } else if (machine().mcu() != nullptr) {
    setup.flash = machine().mcu()->flash().contents();
    setup.torn = machine().mcu()->flash().torn_by_power_cut();
  }
  setup.card = card_for(description, cause);
  const Controls controls = replayable_ ? replayable_->controls() : Controls();
  replayable_.reset();  // firmware with literal addresses needs the old one's memory
  replayable_ = std::make_unique<ReplayableMachine>(description, std::move(setup),
                                                    setup_.input.events, controls);
  frames_ = Clock(now(), kFramesPerSecond);
  checkpoints_ = Checkpoints();
  marks_.clear();
  saved_flash_revision_ = 0;
  fault_told_ = 0;
  picture_explained_ = false;

  for (const Warning& early : machine().circuit().warnings.all()) messages_.warn(early);
  messages_.print_result(replayable_->first_rtl_output());
  outputs_.follow(*replayable_, cause);
  for (Observer* observer : {once_observer_, replay_observer_}) {
    if (observer != nullptr) observer->on_power_on();
  }
  if (tap_ != nullptr) tap_->start_afresh();
}

// Restores the checkpoint nearest to `time`, unless running on from now is the shorter way there.
void Runner::restore_on_way_to(Time time) {
  const auto& [saved_at, snapshot] = checkpoints_.nearest(time);
  if (time < now() || saved_at > now()) replayable_->restore(snapshot);
}

// In stretches, within each of which the same observers listen.
void Runner::advance(Time time, bool audible) {
  while (now() < time && !machine().ended()) {
    Time until = std::min(time, keep_checkpoint());
    for (const Time boundary : {written_until_, furthest_}) {
      if (boundary > now()) until = std::min(until, boundary);
    }
    const Time from = now();
    const Sound sound =
        run_stretch(tap_ != nullptr ? std::min(until, tap_->next_stop(from)) : until);
    if (audible && sound_listener_) sound_listener_(sound);
    if (tap_ != nullptr) tap_->take(from, sound);
  }
}

// Returns when the next one is due.
Time Runner::keep_checkpoint() {
  if (!setup_.keep_past) return kNever;
  const Time since_last = (now() - frames_.time_of(0)) % Checkpoints::kInterval;
  if (since_last == 0) {
    if (!checkpoints_.has(now())) checkpoints_.add(now(), replayable_->save());
    if (now() >= written_until_) marks_[now()] = outputs_.mark();
  }
  return now() - since_last + Checkpoints::kInterval;
}

Sound Runner::run_stretch(Time until) {
  const bool writing = now() >= written_until_;
  const bool is_new = !in_past();
  std::vector<Observer*> observers{replay_observer_};
  if (writing) observers.push_back(&outputs_);
  if (is_new) observers.insert(observers.end(), {&timed_messages_, once_observer_});
  std::erase(observers, nullptr);

  for (Observer* observer : observers) observer->on_stretch_begun(now());
  replayable_->run_until(until, observers);
  for (Observer* observer : observers) observer->on_stretch_ended(now());

  Sound sound = replayable_->take_sound();
  if (writing) {
    outputs_.add(sound);
    outputs_.check();
    written_until_ = now();
  }
  if (is_new) {
    furthest_ = now();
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
  if (const int fault = fault_number(); std::exchange(fault_told_, fault) != fault && fault != 0) {
    messages_.fail(fmt::format("stopped by {}: {}", format_moment(now()), *machine().fault()));
  }
  // Somebody may be watching, and by now any driver has started.
  const bool overdue =
      setup_.keep_past && !setup_.machine.stimulus && now() - frames_.time_of(0) >= 3 * kSecond;
  if (overdue || machine().ended()) explain_picture();
}

stm32::FlashContents Runner::open_flash_file(const Description& description) {
  flash_file_.reset();
  const std::filesystem::path path = setup_.flash_path ? setup_.flash_path(description) : "";
  if (path.empty() || setup_.machine.words || description.firmware.empty()) return {};
  return flash_file_.emplace(path, messages_.notifier(), description.record_pages).load();
}

// A reset leaves the card as it is.
std::optional<CardFiles> Runner::card_for(const Description& description,
                                          const PowerOn& cause) const {
  if (cause.machine.empty() && cause.card.empty()) {
    return machine().card() != nullptr ? std::optional(*machine().card()) : std::nullopt;
  }
  const std::filesystem::path& folder = cause.card.empty() ? description.card : cause.card;
  return folder.empty() ? std::nullopt : read_card_folder(folder, messages_.notifier());
}

// 0 for none. One fault may follow another between two looks, with only a reset of the MCU between.
int Runner::fault_number() const {
  if (!machine().fault()) return 0;
  return 1 + (machine().mcu() != nullptr ? machine().mcu()->resets() : 0);
}

std::uint64_t Runner::flash_revision() const {
  return machine().mcu() != nullptr ? machine().mcu()->flash().revision() : 0;
}

}  // namespace ledcade
