#include "emu/cli/run_command.hpp"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <map>

#include "emu/cli/headless.hpp"
#include "emu/cli/statistics.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/media/image_file.hpp"
#include "emu/media/led_renderer.hpp"
#include "emu/trace/capture.hpp"
#include "emu/ui/app.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

constexpr Extent kScreenshotSize{1280, 720};

volatile std::sig_atomic_t stop_signal = 0;

bool interrupted() {
  return stop_signal != 0;
}

// The first signal ends the run in good order; a second one ends the process.
void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { stop_signal = signal; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    const bool under_nohup = signal == SIGHUP && inherited.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(signal, &action, nullptr);
  }
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
}

void check_files(const Arguments& arguments) {
  std::map<fs::path, std::string_view> users;
  const auto claim = [&](std::string_view option, const fs::path& path) {
    std::error_code ignored;
    if (path.empty() || fs::is_other(path, ignored)) return;
    const auto [user, is_first] =
        users.emplace(fs::weakly_canonical(fs::absolute(path), ignored), option);
    if (!is_first) {
      throw InputError(path, fmt::format("{} and {} name the same file", user->second, option));
    }
  };
  claim("the capture", arguments.capture);
  claim("--input", arguments.input);
  claim("--send", arguments.send);
  claim("--flash", arguments.flash);
  for (const auto& [option, path] :
       {std::pair{"--frame", arguments.frame}, std::pair{"--screenshot", arguments.screenshot},
        std::pair{"--wav", arguments.wav}, std::pair{"--trace", arguments.trace},
        std::pair{"--vcd", arguments.vcd}}) {
    claim(option, path);
    if (!path.empty()) require_writable(path);
  }
  for (const fs::path& image : {arguments.frame, arguments.screenshot}) {
    if (!image.empty()) require_image_name(image);
  }
}

// The machine or capture that was named; a capture also fills in `setup`.
Description find_subject(const Arguments& arguments, Machine::Setup& setup, Messages& messages) {
  if (arguments.command != Arguments::Command::View) return find_machine(arguments.machine);
  std::error_code ignored;
  if (fs::is_fifo(arguments.capture, ignored) &&
      (!arguments.headless || !arguments.breakpoints.empty())) {
    throw InputError(arguments.capture,
                     "the window and --break cannot go back in a pipe; save the capture as a file");
  }
  Capture capture =
      open_capture(arguments.display, arguments.capture, arguments.mappings, messages.notifier());
  setup.stimulus = std::move(capture.stimulus);
  return std::move(capture.description);
}

void read_inputs(const Arguments& arguments, const Description& machine, Runner::Setup& setup) {
  if (!arguments.send.empty()) setup.machine.words = read_word_list(arguments.send);
  if (!arguments.input.empty()) setup.input = read_input_script(arguments.input);
  setup.flash_path = [&](const Description& running) {
    const bool named = running.file == machine.file && !arguments.flash.empty();
    return named || arguments.headless ? arguments.flash : default_flash_path(running);
  };
}

Time end_of_run(const Arguments& arguments, const Runner::Setup& setup) {
  if (arguments.duration) return *arguments.duration;
  if (!arguments.headless || setup.machine.words || setup.machine.stimulus) return kNever;
  if (!arguments.input.empty())
    return (setup.input.empty() ? 0 : setup.input.back().time) + kSecond;
  if (!arguments.breakpoints.empty()) return kNever;
  throw InputError("a headless run would never end; give its length, such as --for 2.5s");
}

void write_pictures(const Arguments& arguments, const Display& display, View view) {
  const Picture picture = display.picture();
  if (!arguments.frame.empty()) write_image(arguments.frame, picture);
  if (!arguments.screenshot.empty()) {
    write_image(arguments.screenshot,
                render(picture, display.look(), arguments.size.value_or(kScreenshotSize), view));
  }
}

}  // namespace

void run_machine(const Arguments& arguments, Messages& messages) {
  Runner::Setup setup{.machine = {.skip_idle = !arguments.no_skip},
                      .keep_past = !arguments.headless};
  const Description description = find_subject(arguments, setup.machine, messages);
  check_files(arguments);
  read_inputs(arguments, description, setup);
  const Time end = end_of_run(arguments, setup);
  Runner runner(description, std::move(setup), messages);
  if (runner.machine().display() == nullptr &&
      !(arguments.frame.empty() && arguments.screenshot.empty())) {
    throw InputError(description.file, "this machine has no display to take a picture of");
  }

  std::optional<Debugger> debugger;
  if (!arguments.headless || !arguments.breakpoints.empty()) debugger.emplace(runner);
  for (const std::string& expression : arguments.breakpoints) debugger->add_breakpoint(expression);

  catch_stop_signals();
  std::optional<ui::App> app;
  if (!arguments.headless) {
    app.emplace(*debugger, ui::App::Options{.end = end,
                                            .speed = arguments.speed.value_or(1),
                                            .debug = arguments.debug,
                                            .style = arguments.style,
                                            .quarter_turns = arguments.quarter_turns,
                                            .size = arguments.size});
  }
  runner.open_outputs({.trace = arguments.trace, .wav = arguments.wav, .vcd = arguments.vcd});

  const auto started = std::chrono::steady_clock::now();
  View view{arguments.style.value_or(Style::Leds), arguments.quarter_turns.value_or(0)};
  if (app) {
    while (!interrupted() && app->take_turn()) {
    }
    view = app->view();
  } else {
    run_headless(runner, {end, arguments.speed, interrupted, debugger ? &*debugger : nullptr});
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;

  runner.close_outputs();
  if (const Display* display = runner.machine().display())
    write_pictures(arguments, *display, view);
  if (arguments.stats) fmt::print(stderr, "{}", statistics(runner.machine(), taken.count()));
  if (arguments.strict && messages.warnings() > 0) {
    messages.fail(fmt::format("--strict: the run gave {} warning{}", messages.warnings(),
                              messages.warnings() == 1 ? "" : "s"));
  }
}

}  // namespace ledcade
