// A replayable machine with what surrounds it in a run: its flash file, outputs and messages, and
// its past. It knows nothing of windows or of the host's clock.
//
// Going back restores a checkpoint and replays the input. Files and messages get each moment once:
// they hear nothing until the run passes the furthest that it has been.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "emu/machine/flash_file.hpp"
#include "emu/run/checkpoints.hpp"
#include "emu/run/frame_tap.hpp"
#include "emu/run/outputs.hpp"
#include "emu/run/power_schedule.hpp"
#include "emu/run/timed_messages.hpp"

namespace ledcade {

inline constexpr int kFramesPerSecond = 60;

class Runner final : Pinned {
 public:
  struct Setup {
    Machine::Setup machine{};
    InputScript input{};
    // Where to keep a machine's flash. With none, or an empty path, it starts blank and is lost.
    // Flash that the input script brings is never kept.
    std::function<std::filesystem::path(const Description&)> flash_path{};
    bool keep_past = false;
  };

  // Throws InputError.
  Runner(const Description& description, Setup setup, Messages& messages);

  // Throws RunError.
  void open_outputs(const OutputPaths& paths) { outputs_.open(paths, *replayable_, start_); }
  void close_outputs();

  void run_until(Time time);
  // Says why the display's picture is black or partial, if it is. Once for each power-on.
  void explain_picture();
  // Cycles the power if the script does so now. Returns how far the machine then lasts.
  Time prepare_to_run();

  // The player's input. It counts at the furthest moment, once the input script has ended; what the
  // script left held stays so until the player moves.
  void set_controls(const Controls& controls);
  // Counts at any time, and so drops the future.
  void intervene(Input input);

  // These cycle the power, and forget the past. Emulated time goes on, and a reset keeps the flash.
  void reset();
  // Both throw InputError, and run on, if the machine cannot be built. A reload is of a new build.
  void switch_to(const Description& description);
  void reload(const Description& description);

  // With Setup::keep_past: to any moment from earliest() to furthest().
  void go_to(Time time);
  // Makes now the furthest moment, and cuts the outputs back to it.
  void drop_future();
  void forget_before(Time time);
  [[nodiscard]] Time earliest() const {
    return checkpoints_.empty() ? now() : checkpoints_.nearest(0).first;
  }
  [[nodiscard]] Time furthest() const { return furthest_; }
  [[nodiscard]] bool in_past() const { return now() < furthest_; }

  // Lets `excursion` run the machine from now, or from an earlier moment, and leaves no trace of
  // it.
  void scout(Time from, const std::function<void(ReplayableMachine&)>& excursion);

  // The first hears each moment once; the second hears replays too. Either may be null.
  void set_observers(Observer* once_observer, Observer* replay_observer);
  void set_tap(FrameTap* tap) { tap_ = tap; }
  void set_sound_listener(std::function<void(const Sound&)> listener) {
    sound_listener_ = std::move(listener);
  }

  [[nodiscard]] Time now() const { return replayable_->now(); }
  // Ticks at each video frame since the power came on.
  [[nodiscard]] const Clock& frames() const { return frames_; }
  [[nodiscard]] bool following_script() const;
  [[nodiscard]] bool power_cycle_to_come() const { return schedule_.next_time() != kNever; }
  // What was asked for in place of the machine's own, if anything.
  [[nodiscard]] const std::filesystem::path& card_folder() const { return start_.card; }
  [[nodiscard]] const ReplayableMachine& replayable() const { return *replayable_; }
  [[nodiscard]] const Machine& machine() const { return replayable_->machine(); }
  [[nodiscard]] Messages& messages() { return messages_; }

 private:
  void cycle_power(const PowerOn& cycle);
  void start_machine(const Description& description, PowerOn start);
  void power_on(const Description& description, const PowerOn& cause);
  void restore_on_way_to(Time time);
  void advance(Time time, bool audible);
  [[nodiscard]] Time keep_checkpoint();
  [[nodiscard]] Sound run_stretch(Time until);
  void report_news();
  stm32::FlashContents open_flash_file(const Description& description);
  [[nodiscard]] std::optional<CardFiles> card_for(const Description& description,
                                                  const PowerOn& cause) const;
  [[nodiscard]] std::uint64_t flash_revision() const;
  [[nodiscard]] int fault_number() const;

  Setup setup_;
  Messages& messages_;
  TimedMessages timed_messages_{messages_};
  PowerSchedule schedule_;
  PowerOn start_;
  Outputs outputs_;
  std::optional<FlashFile> flash_file_;
  std::uint64_t saved_flash_revision_ = 0;
  std::unique_ptr<ReplayableMachine> replayable_;
  Clock frames_;
  Time furthest_ = 0;
  Time written_until_ = 0;  // behind the furthest moment only while the outputs are being cut back
  Checkpoints checkpoints_;
  std::map<Time, Outputs::Mark> marks_;
  int fault_told_ = 0;  // as fault_number() gives it
  bool picture_explained_ = false;
  Observer* once_observer_ = nullptr;
  Observer* replay_observer_ = nullptr;
  FrameTap* tap_ = nullptr;
  std::function<void(const Sound&)> sound_listener_;
};

}  // namespace ledcade
