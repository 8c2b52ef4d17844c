#include "emu/machine/input_script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <span>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

using Words = std::span<const std::string_view>;

constexpr std::int64_t kVersion = 1;
constexpr int kStrongestTilt = 2;  // in g: the accelerometer's range

Time parse_time(std::string_view word) {
  std::optional<Time> time = parse_decimal(word, kSecond);
  if (!time) time = parse_duration(word);
  if (!time || *time < 0 || *time > kLongestRun) {
    throw InputError(
        fmt::format("{} is not a time; start a line with its seconds, such as 0.5", quote(word)));
  }
  return *time;
}

Button parse_button(std::string_view action, Words arguments) {
  for (std::size_t n = 0; n < kButtonNames.size() && arguments.size() == 1; ++n) {
    if (equal_ignoring_case(arguments[0], kButtonNames[n])) return static_cast<Button>(n);
  }
  throw InputError(fmt::format("{} takes one of {}, not {}", action, join(kButtonNames),
                               quote(join(arguments, " "))));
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

void apply_action(Words words, Controls& controls) {
  constexpr std::string_view kActions = "press, release, stick, tilt, unplug and plug";
  if (words.empty()) throw InputError(fmt::format("the action is missing; there are {}", kActions));
  const std::string action = to_lower(words[0]);
  const Words arguments = words.subspan(1);
  if (action == "press" || action == "release") {
    controls.hold(parse_button(action, arguments), action == "press");
  } else if (action == "stick") {
    controls.stick = parse_axes(action, arguments, 1);
  } else if (action == "tilt") {
    controls.tilt = parse_axes(action, arguments, kStrongestTilt);
  } else if (action == "unplug" || action == "plug") {
    if (!arguments.empty()) throw InputError(fmt::format("{} takes nothing after it", action));
    controls.unplugged = action == "unplug";
  } else {
    throw InputError(fmt::format("unknown action {}; there are {}", quote(words[0]), kActions));
  }
}

}  // namespace

InputScript parse_input_script(const TextFile& file) {
  if (const std::int64_t version = file.version("input").value_or(kVersion); version != kVersion) {
    throw InputError(file.path(), 1,
                     fmt::format("this script is of version {}; this ledcade reads version {}",
                                 version, kVersion));
  }
  // Lines may come in any order, so all are checked first and applied once they are sorted.
  std::vector<std::pair<Time, std::string_view>> lines;
  file.for_each_line([&](std::string_view line) {
    const std::vector<std::string_view> words = split_words(line);
    lines.emplace_back(parse_time(words[0]), line.substr(words[0].size()));
    Controls scratch;
    apply_action(Words(words).subspan(1), scratch);
  });
  std::ranges::stable_sort(lines, {}, [](const auto& line) { return line.first; });

  InputScript script;
  Controls controls;
  for (const auto& [time, action] : lines) {
    apply_action(split_words(action), controls);
    script.push_back({time, controls});
  }
  return script;
}

InputScript read_input_script(const std::filesystem::path& path) {
  return parse_input_script(TextFile::read(path, 16 * kMebibyte));
}

}  // namespace ledcade
