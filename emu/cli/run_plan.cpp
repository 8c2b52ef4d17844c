#include "emu/cli/run_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/cli/project_commands.hpp"
#include "emu/cli/run_files.hpp"
#include "emu/host/this_process.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/media/video/ffmpeg.hpp"
#include "emu/vcd/capture.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

// The debugger's waveform replays what it shows.
bool goes_back(const Arguments& arguments) {
  return !arguments.headless || arguments.with_debugger;
}

Description open_view(const Arguments& arguments, Machine::Setup& setup, Messages& messages) {
  std::error_code ignored;
  if (fs::is_fifo(arguments.capture, ignored) &&
      (goes_back(arguments) || !arguments.breakpoints.empty())) {
    throw InputError(
        arguments.capture,
        "the window and the debugger cannot go back in a pipe; save the capture as a file");
  }
  Capture capture = open_capture(arguments.kind, arguments.capture, arguments.mappings,
                                 messages.notifier(), arguments.settings);
  setup.stimulus = std::move(capture.stimulus);
  return std::move(capture.description);
}

Description named_machine(const std::string& name, Messages& messages) {
  Description machine = find_machine(name);
  std::error_code ignored;
  const fs::path namesake = fs::path(name) / kMachineFileName;
  if (machine.built_in && exists(namesake, ignored) && !equivalent(namesake, machine.file, ignored))
    messages.tell(
        fmt::format("this is the built-in {0}; for the folder of that name, run ./{0}", name));
  return machine;
}

// The script's own, if that is built in.
Description machine_of(const InputScript& script) {
  const bool built_in =
      std::ranges::count(built_in_machines(), script.start.machine, &Description::name) > 0;
  return find_machine(built_in ? script.start.machine : std::string(kDefaultMachine));
}

// A replay leaves the player's own scores alone.
void choose_flash(const Arguments& arguments, RunPlan& plan, Messages& messages) {
  const bool in_script = plan.setup.input.start.flash.has_value();
  if (in_script && !arguments.flash.empty()) {
    messages.tell(fmt::format("{} is not used, as {} has its own flash", arguments.flash.string(),
                              arguments.input.string()));
  }
  plan.setup.flash_path = [named = in_script ? "" : arguments.flash, first = plan.machine.file,
                           has_default = !arguments.headless &&
                                         arguments.input.empty()](const Description& running) {
    if (running.file == first && !named.empty()) return named;
    return has_default ? default_flash_path(running) : fs::path();
  };
}

// A window with nothing else to do opens even after a failure, to show it and wait for a save.
void build_project(const Arguments& arguments, RunPlan& plan, Messages& messages) {
  catch_stop_signals();
  const Build::Options options{arguments.debug || !arguments.signals.empty(), arguments.verbose};
  plan.first_build = {plan.machine, build_in_terminal(plan.machine, options, messages), options};
  if (plan.first_build->outcome.built) {
    plan.machine = *plan.first_build->outcome.built;
    return;
  }
  const bool has_task =
      arguments.headless || arguments.duration || !arguments.breakpoints.empty() ||
      !arguments.game.empty() ||
      std::ranges::any_of(std::array{arguments.input, arguments.send, arguments.frame,
                                     arguments.screenshot, arguments.record, arguments.vcd},
                          [](const fs::path& path) { return !path.empty(); });
  if (has_task) throw InputError(plan.machine.file, "the build has failed");
  plan.machine = {.file = plan.machine.file, .name = plan.machine.name};
}

Time end_of_run(const Arguments& arguments, const Runner::Setup& setup) {
  if (arguments.duration) return *arguments.duration;
  if (!arguments.headless) return kNever;
  if (setup.input.end) return *setup.input.end;
  if (setup.machine.words || setup.machine.stimulus) return kNever;
  if (!arguments.input.empty()) return setup.input.length();
  if (!arguments.breakpoints.empty()) return kNever;
  throw InputError("a headless run would never end; give its length, such as --for 2.5s");
}

}  // namespace

RunPlan plan_run(const Arguments& arguments, Messages& messages) {
  RunPlan plan{.setup = {.machine = {.skip_idle = !arguments.no_skip,
                                     .probed = arguments.signals,
                                     .game = arguments.game},
                         .keep_past = goes_back(arguments)}};
  if (arguments.command == Arguments::Command::View) {
    plan.machine = open_view(arguments, plan.setup.machine, messages);
  } else if (!arguments.machine.empty()) {
    plan.machine = named_machine(arguments.machine, messages);
  }
  if (!arguments.input.empty()) {
    // Their controls are known only once they are built.
    if (plan.machine.has_own_parts()) build_project(arguments, plan, messages);
    plan.setup.input = read_input_script(arguments.input, plan.machine.controls());
  }
  if (plan.machine.file.empty()) plan.machine = machine_of(plan.setup.input);
  if (!arguments.card.empty()) {
    if (!plan.machine.takes_files())
      throw InputError(fmt::format("--card: {} has no SD card", plan.machine.name));
    plan.setup.input.start.card = arguments.card;
  }
  if (!arguments.send.empty()) plan.setup.machine.words = read_word_list(arguments.send);
  choose_flash(arguments, plan, messages);
  plan.end = end_of_run(arguments, plan.setup);
  if (!arguments.record.empty()) {
    ffmpeg::require(video_format_of(arguments.record));
  } else if (arguments.record_slowdown != 1) {
    throw InputError("--record-slow needs --record FILE");
  }
  if (!arguments.signals.empty() && arguments.vcd.empty())
    throw InputError("--signal needs --vcd FILE");
  check_files(arguments, plan);
  if (plan.machine.is_project() && !plan.first_build) {
    build_project(arguments, plan, messages);
    check_files(arguments, plan);
  }
  return plan;
}

}  // namespace ledcade
