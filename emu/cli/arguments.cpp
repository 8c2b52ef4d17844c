#include "emu/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/parts/catalog.hpp"
#include "emu/run/pace.hpp"
#include "emu/run/recording.hpp"

namespace ledcade {
namespace {

std::optional<double> parse_speed(std::string_view text) {
  if (text.ends_with('x')) text.remove_suffix(1);
  const double speed = to_seconds(parse_decimal(text, kSecond).value_or(0));
  return speed >= Pace::kSlowest && speed <= Pace::kFastest ? std::optional(speed) : std::nullopt;
}

std::optional<int> parse_rotation(std::string_view text) {
  for (int turns = 0; turns < 4; ++turns) {
    if (text == std::to_string(90 * turns)) return turns;
  }
  return std::nullopt;
}

std::optional<std::int64_t> parse_slowdown(std::string_view text) {
  if (text.ends_with('x')) text.remove_suffix(1);
  const std::int64_t thousandths = parse_decimal(text, 1000).value_or(0);
  const std::int64_t times = thousandths / 1000;
  return thousandths % 1000 == 0 && times >= 1 && times <= Recording::kMostSlowdown
             ? std::optional(times)
             : std::nullopt;
}

std::optional<std::string> parse_name(std::string_view text) {
  return text.empty() ? std::nullopt : std::optional(to_lower(text));
}

std::optional<std::filesystem::path> parse_path(std::string_view text) {
  return text.empty() ? std::nullopt : std::optional<std::filesystem::path>(text);
}

std::optional<int> parse_percent(std::string_view text) {
  if (text.ends_with('%')) text.remove_suffix(1);
  const std::int64_t percent = parse_decimal(text, 1).value_or(-1);
  return percent >= 0 && percent <= 100 ? std::optional<int>(percent) : std::nullopt;
}

std::optional<Fit> parse_fit(std::string_view text) {
  return find_name<Fit>(kFitNames, text);
}

// Adds options to one command, under the heading last given.
class OptionList {
 public:
  explicit OptionList(CLI::App& command) : command_(command) {}

  void heading(const char* text) { command_.option_defaults()->group(text); }
  void flag(const char* name, bool& target, const char* help) {
    command_.add_flag(name, target, help);
  }
  void repeated(const char* name, const char* placeholder, std::vector<std::string>& target,
                const char* help) {
    command_.add_option(name, target, help)->type_name(placeholder)->allow_extra_args(false);
  }
  void file(const char* name, std::filesystem::path& target, const char* help) {
    value(name, "FILE", target, parse_path, "a file's name", help);
  }

  template <typename Target, typename Parse>
  void value(const char* name, const char* placeholder, Target& target, Parse parse,
             const char* expected, const char* help) {
    const auto take = [=, &target](const std::string& text) {
      const auto parsed = parse(text);
      if (!parsed)
        throw InputError(fmt::format("{} takes {}, not {}", name, expected, quote(text)));
      target = *parsed;
    };
    command_.add_option_function<std::string>(name, take, help)->type_name(placeholder);
  }

 private:
  CLI::App& command_;
};

void add_common_options(CLI::App& command, Arguments& to) {
  OptionList list(command);
  list.heading("Running");
  list.flag("--headless", to.headless, "No window and no audio device; as fast as it goes");
  list.value("--for", "TIME", to.duration, parse_duration,
             "a time with its unit, such as 2.5s, 40ms or 100us",
             "Stop after this much emulated time: 2.5s, 40ms, 100us");
  list.value("--speed", "X", to.speed, parse_speed, "a number from 0.0000001 to 1000",
             "Run at X times real time");
  list.flag("--no-skip", to.no_skip,
            "Simulate every FPGA cycle and every turn of the firmware's waiting loops");
  list.flag("--strict", to.strict, "Exit with status 1 if there is any warning");
  list.flag("--verbose", to.verbose, "Show every warning of the compilers, not only their count");
  list.flag("--stats", to.stats, "Print speed figures at the end");

  list.heading("Debugging");
  list.flag("--debug", to.debug, "Open the debugger");
  list.repeated("--break", "EXPR", to.breakpoints,
                "Stop at a match: \"x=4 y=1\", word=8000/8000, command, led=4,5, nack, warning");

  list.heading("Output");
  list.file("--frame", to.frame, "The last picture, a pixel an LED (.ppm or .png)");
  list.file("--screenshot", to.screenshot, "The last picture as the window draws it (.png)");
  list.file("--record", to.record, "A video (.mp4, .webm or .gif); it needs ffmpeg");
  list.value("--record-slow", "N", to.record_slowdown, parse_slowdown,
             "a whole number from 1 to 10000000", "Make that video N times slower, and silent");
  list.file("--wav", to.wav, "The speaker's sound");
  list.file("--trace", to.trace, "A line of JSON for each bus transaction");
  list.file("--vcd", to.vcd, "The nets, for GTKWave or PulseView");

  list.heading("Picture");
  list.value("--style", "STYLE", to.style, parse_style, "leds or flat", "leds or flat");
  list.value("--rotate", "DEGREES", to.quarter_turns, parse_rotation, "0, 90, 180 or 270",
             "Turn it clockwise: 0, 90, 180 or 270");
  list.value("--size", "WxH", to.size, parse_size, kSizeRule,
             "Of the window, the screenshot and the video; the default is 1280x720");
  list.flag("--with-controller", to.with_controller,
            "Show the controller in the screenshot and the video");
  list.flag("--with-debugger", to.with_debugger,
            "Show the debugger in the screenshot and the video");
}

void add_run_options(CLI::App& command, Arguments& to) {
  OptionList list(command);
  list.heading("Input");
  list.value("--game", "NAME", to.game, parse_name, "a game's name",
             "Skip the menu, and open at that game");
  list.file("--input", to.input, "Play an input script");
  list.file("--save-input", to.save_input, "Write a script that plays this run again");
  list.file("--send", to.send, "Send these SPI transactions in place of the firmware");
  list.file("--flash", to.flash, "Keep the MCU's flash, with the best scores, here");
  list.value("--card", "DIR", to.card, parse_path, "a folder's name", "The folder on the SD card");
  list.heading("Output");
  list.value("--display", "NAME", to.display, parse_name, "a part's name",
             "Which of several displays --frame takes");
  list.heading("Debugging");
  list.repeated("--signal", "NAME", to.signals,
                "Add a signal inside the FPGA to --vcd; * is any text");
  add_common_options(command, to);
}

void add_convert_options(CLI::App& command, Arguments& to) {
  OptionList list(command);
  list.file("IMAGE", to.image, "A GIF or a PNG");
  command.get_option("IMAGE")->required()->type_name("");
  list.file("-o,--output", to.animation, "The animation to write (.txt)");
  command.get_option("-o")->required();
  list.value("--fit", "HOW", to.conversion.fit, parse_fit, "contain, cover or stretch",
             "contain shows all of it, cover crops it, and stretch distorts it");
  list.value("--threshold", "PERCENT", to.conversion.threshold, parse_percent,
             "a percentage from 0 to 100",
             "Light what is brighter; the default is half way from its darkest to its brightest");
  list.flag("--dither", to.conversion.dither, "Show greys as patterns");
  command.get_option("--dither")->excludes("--threshold");
  list.flag("--invert", to.conversion.invert, "Light what is dark");
  list.flag("--stop", to.conversion.stop, "Leave the last frame standing");
}

void add_view_options(CLI::App& command, Arguments& to) {
  std::vector<std::string_view> kinds;
  for (const KindPointer& kind : part_kinds()) {
    if (kind->can_be_viewed()) kinds.emplace_back(kind->name);
  }
  command.add_option("DISPLAY", to.kind, "The kind of display: " + join(kinds))
      ->required()
      ->type_name("");
  OptionList list(command);
  list.file("FILE", to.capture, "A VCD from a logic analyser or a simulator");
  command.get_option("FILE")->required()->type_name("");
  list.heading("Input");
  list.repeated("--map", "PIN=SIGNAL", to.mappings, "Drive a pin from a signal of another name");
  list.repeated("--set", "OPTION=VALUE", to.settings,
                "One of the display's options, which ledcade parts KIND lists");
  add_common_options(command, to);
}

}  // namespace

Arguments parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App app(
      "An STM32, an iCE40 FPGA and an LED display, emulated wire by wire.\n"
      "With no command, it runs the cabinet.",
      "ledcade");
  app.set_version_flag("--version", "ledcade " LEDCADE_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Exit status: 0 fine, 1 the run failed, 2 bad usage or a bad input file.");
  const CLI::App* list = app.add_subcommand("list", "List the built-in machines");
  CLI::App* parts =
      app.add_subcommand("parts", "List the kinds of part, or one kind's pins and options");
  parts->add_option("KIND", arguments.kind, "One of the list")->type_name("");
  CLI::App* run = app.add_subcommand("run", "Run a machine");
  run->add_option("MACHINE", arguments.machine, "Its name, or a folder with a machine.toml")
      ->required()
      ->type_name("");
  add_run_options(*run, arguments);
  CLI::App* view = app.add_subcommand("view", "Play a capture of a display's pins into its model");
  add_view_options(*view, arguments);
  CLI::App* convert =
      app.add_subcommand("convert", "Make an animation for the hat from a GIF or a PNG");
  add_convert_options(*convert, arguments);
  CLI::App* start = app.add_subcommand("new", "Write a small project to start from");
  OptionList(*start).file("DIR", arguments.project_folder, "A new or empty folder");
  start->get_option("DIR")->required()->type_name("");
  CLI::App* init = app.add_subcommand("init", "Write a machine.toml for the sources in a folder");
  OptionList(*init).file("DIR", arguments.project_folder, "A folder of C or Verilog");
  init->get_option("DIR")->required()->type_name("");
  add_run_options(app, arguments);

  try {
    app.parse(count, words);
    if (list->parsed()) arguments.command = Arguments::Command::List;
    if (parts->parsed()) arguments.command = Arguments::Command::Parts;
    if (view->parsed()) arguments.command = Arguments::Command::View;
    if (convert->parsed()) arguments.command = Arguments::Command::Convert;
    if (start->parsed()) arguments.command = Arguments::Command::New;
    if (init->parsed()) arguments.command = Arguments::Command::Init;
  } catch (const CLI::Success& answered) {
    app.exit(answered);
    arguments.command = Arguments::Command::Done;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see ledcade --help", error.what()));
  }
  return arguments;
}

}  // namespace ledcade
