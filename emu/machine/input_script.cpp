#include "emu/machine/input_script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/card_folder.hpp"
#include "emu/machine/flash_file.hpp"
#include "emu/parts/catalog.hpp"

namespace ledcade {
namespace {

using Words = std::span<const std::string_view>;

constexpr auto kActions = std::to_array<std::string_view>(
    {"press", "release", "set", "unplug", "plug", "send", "drop", "file", "reset", "machine",
     "flash", "game", "card", "words", "end"});

Time parse_time(std::string_view word) {
  std::optional<Time> time = parse_decimal(word, kSecond);
  if (!time) time = parse_duration(word);
  if (!time || *time < 0 || *time > kLongestRun) {
    throw InputError(
        fmt::format("{} is not a time; start a line with its seconds, such as 0.5", quote(word)));
  }
  return *time;
}

Axes parse_axes(std::string_view action, Words arguments, int limit) {
  const auto axis = [&](std::size_t n) {
    const auto value =
        arguments.size() == 2 ? parse_decimal(arguments[n], kFullScale) : std::nullopt;
    if (!value || std::abs(*value) > std::int64_t{limit} * kFullScale) {
      throw InputError(fmt::format("{0} takes x and y, each from -{1} to {1}, not {2}", action,
                                   limit, quote(join(arguments, " "))));
    }
    return static_cast<int>(*value);
  };
  return {axis(0), axis(1)};
}

// In thousandths of the unit.
int parse_amount(std::string_view action, Words arguments, std::string_view unit, int largest) {
  const std::int64_t amount =
      arguments.size() == 1 ? parse_decimal(arguments[0], 1000).value_or(-1) : -1;
  if (amount < 0 || amount > largest) {
    throw InputError(fmt::format("{} takes {} from 0 to {:g}, not {}", action, unit,
                                 largest / 1000.0, quote(join(arguments, " "))));
  }
  return static_cast<int>(amount);
}

void require_nothing_after(std::string_view action, Words arguments) {
  if (!arguments.empty()) throw InputError(fmt::format("{} takes nothing after it", action));
}

// With the spaces between them.
std::string_view text_of(Words words) {
  return {words.front().begin(), words.back().end()};
}

std::string parse_typing(std::string_view action, Words arguments) {
  constexpr std::string_view kLetters = "rnteb\\";
  constexpr std::string_view kBytes = "\r\n\t\x1B\b\\";
  if (arguments.empty()) throw InputError(fmt::format("{} takes the text to type", action));
  std::string text;
  for (std::string_view left = text_of(arguments); !left.empty(); left.remove_prefix(1)) {
    if (left[0] != '\\') {
      text += left[0];
      continue;
    }
    left.remove_prefix(1);
    const std::size_t which = left.empty() ? std::string_view::npos : kLetters.find(left[0]);
    if (which == std::string_view::npos)
      throw InputError(R"(a backslash must begin \r, \n, \t, \e, \b or \\)");
    text += kBytes[which];
  }
  return unescaped(text);
}

CardFile parse_file(Words arguments) {
  if (arguments.empty()) throw InputError("file takes a name, and its bytes in hexadecimal");
  const Bytes bytes =
      arguments.size() > 1 ? parse_transaction(join(arguments.subspan(1), " ")) : Bytes();
  return animation_file(unescaped(arguments[0]), {bytes.begin(), bytes.end()});
}

void set_control(const Control& control, Words arguments, Controls& controls) {
  if (control.type == Control::Type::Stick || control.type == Control::Type::Tilt) {
    (control.type == Control::Type::Stick ? controls.stick : controls.tilt) =
        parse_axes(control.name, arguments, control.highest / kFullScale);
  } else if (control.type == Control::Type::Knob) {
    controls.set(control,
                 parse_amount(control.name, arguments,
                              control.unit.empty() ? "a number" : control.unit, control.highest));
  } else if (const auto place =
                 find_name<int>(std::array{"off", "on", "0", "1"}, join(arguments, " "))) {
    controls.set(control, *place % 2);
  } else {
    throw InputError(
        fmt::format("{} takes on or off, not {}", control.name, quote(join(arguments, " "))));
  }
}

class ScriptBuilder {
 public:
  explicit ScriptBuilder(std::span<const Control> own) : known_(own.begin(), own.end()) {
    std::ranges::copy(common_controls(), std::back_inserter(known_));
  }

  // Lines must come in time order.
  void take(Time time, Words words) {
    if (words.empty())
      throw InputError(fmt::format("the action is missing; there are {}", list_actions()));
    if (script.end && time > *script.end) {
      throw InputError(fmt::format("this comes after the \"end\" line at {}; move or remove that",
                                   format_moment(*script.end)));
    }
    const std::string action = to_lower(words[0]);
    const Words arguments = words.subspan(1);
    if (const Control* text = find_text_control(action == "set" ? arguments : words);
        text != nullptr && (action == "set" || !is_script_action(action))) {
      script.events.push_back(
          {time, Typing{text->name,
                        parse_typing(text->name, arguments.subspan(action == "set" ? 1 : 0))}});
    } else {
      take_action(time, action, words);
    }
  }

  InputScript script;

 private:
  void take_action(Time time, const std::string& action, Words words) {
    const Words arguments = words.subspan(1);
    if (move_controls(action, arguments)) {
      script.events.push_back({time, controls_});
    } else if (action == "send") {
      script.events.push_back({time, parse_transaction(join(arguments, " "))});
    } else if (action == "drop") {
      script.dropped.push_back(parse_path(action, arguments));
      script.events.push_back({time, read_animation_file(script.dropped.back())});
    } else if (action == "file") {
      script.events.push_back({time, parse_file(arguments)});
    } else if (action == "card") {
      power_on_at(time, action).card = parse_path(action, arguments);
    } else if (action == "reset") {
      require_nothing_after(action, arguments);
      script.power_cycles.push_back({time});
    } else if (action == "machine") {
      take_machine(time, arguments);
    } else if (action == "flash") {
      take_flash(power_on_at(time, action).flash, arguments);
    } else if (action == "game") {
      if (arguments.size() != 1) throw InputError("game takes one name, such as snake");
      power_on_at(time, action).game = to_lower(arguments[0]);
    } else if (action == "words") {
      take_words(power_on_at(time, action).words, arguments);
    } else if (action == "end") {
      require_nothing_after(action, arguments);
      script.end = time;
    } else {
      throw InputError(
          fmt::format("unknown action {}; there are {}", quote(words[0]), list_actions()));
    }
  }

  // The one that the first word names, or null.
  [[nodiscard]] const Control* find_text_control(Words words) const {
    const Control* control = words.empty() ? nullptr : find_control(known_, words[0]);
    return control != nullptr && control->type == Control::Type::Text ? control : nullptr;
  }

  // False if the action is not about a control.
  bool move_controls(std::string_view action, Words arguments) {
    if (action == "press" || action == "release") {
      controls_.set(pressable(action, join(arguments, " ")), action == "press" ? 1 : 0);
    } else if (action == "unplug" || action == "plug") {
      require_nothing_after(action, arguments);
      controls_.set(Control::unplugged(), action == "unplug" ? 1 : 0);
    } else if (action == "set") {
      const Control* control = arguments.empty() ? nullptr : find_control(known_, arguments[0]);
      if (control == nullptr)
        throw InputError(fmt::format("set takes one of {}, and its value",
                                     names_of([](const Control&) { return true; })));
      set_control(*control, arguments.subspan(1), controls_);
    } else if (const Control* control = find_control(known_, action);
               control != nullptr && !is_script_action(action)) {
      set_control(*control, arguments, controls_);
    } else {
      return false;
    }
    return true;
  }

  [[nodiscard]] const Control& pressable(std::string_view action, const std::string& name) const {
    const auto can_be_pressed = [](const Control& control) {
      return control.is_pressed() ||
             (control.type == Control::Type::Switch && control.place == Control::Place::Keys);
    };
    const Control* control = find_control(known_, name);
    if (control != nullptr && can_be_pressed(*control)) return *control;
    throw InputError(
        fmt::format("{} takes one of {}, not {}", action, names_of(can_be_pressed), quote(name)));
  }

  [[nodiscard]] std::string names_of(const std::function<bool(const Control&)>& wanted) const {
    std::vector<std::string_view> names;
    for (const Control& control : known_) {
      if (wanted(control) && find_control(known_, control.name) == &control)
        names.emplace_back(control.name);
    }
    return join(names);
  }

  [[nodiscard]] std::string list_actions() const {
    return fmt::format("{}, and the controls {}", join(kActions),
                       names_of([](const Control& control) { return !control.is_pressed(); }));
  }

  [[nodiscard]] std::filesystem::path parse_path(std::string_view action, Words arguments) const {
    if (arguments.empty()) throw InputError(fmt::format("{} takes a path", action));
    return script.file.parent_path() / unescaped(text_of(arguments));
  }

  void take_machine(Time time, Words arguments) {
    if (arguments.size() != 1) throw InputError("machine takes one name, such as cabinet");
    const bool is_start = time == 0 && script.start.machine.empty() && script.power_cycles.empty();
    (is_start ? script.start : script.power_cycles.emplace_back(PowerOn{time})).machine =
        name_in_script(arguments[0]);
  }

  static void take_flash(std::optional<stm32::FlashContents>& flash, Words arguments) {
    if (!flash) flash.emplace();
    if (arguments.size() != 1 || !equal_ignoring_case(arguments[0], "blank"))
      add_flash_record(arguments, *flash);
  }

  static void take_words(std::optional<WordList>& words, Words arguments) {
    if (!words) words.emplace();
    for (const std::string_view word : arguments) words->push_back(parse_transaction(word));
  }

  PowerOn& power_on_at(Time time, std::string_view action) {
    PowerOn& last = script.power_cycles.empty() ? script.start : script.power_cycles.back();
    if (last.time != time) {
      throw InputError(fmt::format(
          "{} belongs at time 0, or after a machine or reset line of its own time", action));
    }
    return last;
  }

  std::vector<Control> known_;
  Controls controls_;
};

}  // namespace

Time InputScript::length() const {
  return end.value_or(std::max(events.empty() ? 0 : events.back().time,
                               power_cycles.empty() ? 0 : power_cycles.back().time) +
                      kSecond);
}

std::string name_in_script(std::string_view machine) {
  std::string name = to_lower(machine);
  std::ranges::replace_if(
      name, [](char letter) { return letter <= ' ' || letter == '#' || letter > '~'; }, '_');
  return name;
}

std::string escaped_for_script(std::string_view text) {
  std::string word;
  for (const unsigned char byte : text) {
    const bool plain = byte > ' ' && byte <= '~' && byte != '#' && byte != '%' && byte != '\\';
    word += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return word;
}

std::string unescaped(std::string_view word) {
  std::string text;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const auto byte =
        word[at] == '%' && at + 2 < word.size() ? parse_hex(word.substr(at + 1, 2)) : std::nullopt;
    text += byte ? static_cast<char>(*byte) : word[at];
    if (byte) at += 2;
  }
  return text;
}

bool is_script_action(std::string_view name) {
  return std::ranges::count(kActions, name) > 0;
}

InputScript parse_input_script(const TextFile& file, std::span<const Control> own) {
  if (const std::int64_t version = file.version("input").value_or(kInputScriptVersion);
      version != kInputScriptVersion) {
    throw InputError(file.path(), 1,
                     fmt::format("this script is of version {}; this ledcade reads version {}",
                                 version, kInputScriptVersion));
  }
  // Lines may come in any order.
  std::vector<std::pair<Time, std::string_view>> lines;
  file.for_each_line([&](std::string_view line) {
    const std::string_view time = split_words(line)[0];
    lines.emplace_back(parse_time(time), line.substr(time.size()));
  });
  std::ranges::stable_sort(lines, {}, [](const auto& line) { return line.first; });

  ScriptBuilder builder(own);
  builder.script.file = file.path();
  for (const auto& [time, action] : lines) {
    try {
      builder.take(time, split_words(action));
    } catch (const InputError& error) {
      throw InputError(file.path(), 1 + std::count(file.text().data(), action.data(), '\n'),
                       error.what());
    }
  }
  return std::move(builder.script);
}

InputScript read_input_script(const std::filesystem::path& path, std::span<const Control> own) {
  return parse_input_script(TextFile::read(path, 256 * kMebibyte), own);
}

}  // namespace ledcade
