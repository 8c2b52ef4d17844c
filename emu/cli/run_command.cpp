#include "emu/cli/run_command.hpp"

#include <fmt/core.h>

#include <chrono>
#include <utility>

#include "emu/cli/headless.hpp"
#include "emu/cli/run_files.hpp"
#include "emu/cli/run_plan.hpp"
#include "emu/cli/statistics.hpp"
#include "emu/host/this_process.hpp"
#include "emu/media/images/image_file.hpp"
#include "emu/ui/app.hpp"

namespace ledcade {
namespace {

// A machine from the arguments, until its outputs are written.
class Run : Pinned {
 public:
  Run(const Arguments& arguments, RunPlan plan, Messages& messages)
      : arguments_(arguments),
        end_(plan.end),
        first_build_(std::move(plan.first_build)),
        framing_{arguments.size.value_or(Framing().size), arguments.with_controller,
                 arguments.with_debugger},
        headless_view_{arguments.style.value_or(Style::Leds), arguments.quarter_turns.value_or(0)},
        runner_(plan.machine, std::move(plan.setup), messages) {
    check_memory_files(arguments, runner_.machine());
    const bool pictured =
        !arguments.frame.empty() || !arguments.screenshot.empty() || !arguments.record.empty();
    if (pictured && runner_.machine().display() == nullptr) {
      throw InputError(plan.machine.file, "this machine has no display to take a picture of");
    }
    if (!arguments.display.empty()) static_cast<void>(runner_.machine().display(arguments.display));
    if (!arguments.headless || arguments.with_debugger || !arguments.breakpoints.empty())
      debugger_.emplace(runner_);
    for (const std::string& expression : arguments.breakpoints)
      debugger_->add_breakpoint(expression);
  }

  void play_in_window() {
    ui::App app(*debugger_, recorder_,
                {.end = end_,
                 .speed = arguments_.speed.value_or(1),
                 .debug = arguments_.debug,
                 .style = arguments_.style,
                 .quarter_turns = arguments_.quarter_turns,
                 .size = arguments_.size,
                 .project = first_build_});
    produce([&] { return app.picture_taker().camera(framing_); },
            [&] {
              while (!interrupted() && app.take_turn()) frames_.count();
            });
  }

  void play_headless() {
    const HeadlessOptions options{end_, arguments_.speed, interrupted,
                                  debugger_ ? &*debugger_ : nullptr, arguments_.record_slowdown};
    if (!framing_.with_debugger) {
      produce([&] { return display_camera(runner_, headless_view_, framing_); },
              [&] { run_headless(runner_, recorder_, options); });
      return;
    }
    ui::Transport transport(*debugger_, 1 / static_cast<double>(arguments_.record_slowdown));
    ui::Notices unseen;
    ui::Overlay overlay(transport, unseen, false);
    const ui::PictureTaker picture_taker(recorder_, transport, overlay, headless_view_);
    produce([&] { return picture_taker.camera(framing_); },
            [&] {
              if (const std::optional<Stop> stop = run_headless(runner_, recorder_, options)) {
                transport.set_paused(true);
                overlay.show(*stop);
              }
            });
  }

  // Once the window has gone, as a video may take a while.
  void finish() {
    if (recorder_.finishing()) runner_.messages().show_progress("Finishing the video");
    recorder_.finish();
    runner_.messages().show_progress("");
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started_;
    if (arguments_.stats)
      fmt::print(stderr, "{}{}", statistics(runner_.machine(), taken.count()), frames_.summary());
  }

 private:
  void produce(const std::function<Camera()>& camera, const std::function<void()>& play) {
    runner_.open_outputs({arguments_.trace, arguments_.wav, arguments_.vcd, arguments_.save_input});
    started_ = std::chrono::steady_clock::now();
    if (!arguments_.record.empty())
      recorder_.start(camera(), arguments_.record, arguments_.record_slowdown);
    play();
    recorder_.stop();
    runner_.close_outputs();
    if (!arguments_.frame.empty() || !arguments_.screenshot.empty() || !arguments_.record.empty())
      runner_.explain_picture();
    const Machine& machine = runner_.machine();
    const Display* display =
        arguments_.display.empty() ? machine.display() : &machine.display(arguments_.display);
    if (display != nullptr && !arguments_.frame.empty())
      write_image(arguments_.frame, display->picture());
    if (!arguments_.screenshot.empty()) write_image(arguments_.screenshot, camera().shoot()());
  }

  const Arguments& arguments_;
  Time end_;
  std::optional<ui::ProjectReloader::Start> first_build_;
  Framing framing_;
  View headless_view_;
  Runner runner_;
  std::optional<Debugger> debugger_;
  Recorder recorder_{runner_};
  std::chrono::steady_clock::time_point started_;
  FrameCounter frames_;
};

}  // namespace

void run_machine(const Arguments& arguments, Messages& messages) {
  Run run(arguments, plan_run(arguments, messages), messages);
  catch_stop_signals();
  if (arguments.headless) {
    run.play_headless();
  } else {
    run.play_in_window();
  }
  run.finish();
  if (arguments.strict && messages.warnings() > 0) {
    messages.fail(fmt::format("--strict: the run gave {} warning{}", messages.warnings(),
                              messages.warnings() == 1 ? "" : "s"));
  }
}

}  // namespace ledcade
