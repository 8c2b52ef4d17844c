#include "emu/machine/script_writer.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/machine/flash_file.hpp"

namespace ledcade {
namespace {

// With every digit that it needs, and no more. `scale` is a power of ten.
std::string decimal(std::int64_t value, std::int64_t scale) {
  std::string fraction = std::to_string(scale + std::abs(value) % scale).substr(1);
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return fmt::format("{}{}{}{}", value < 0 ? "-" : "", std::abs(value) / scale,
                     fraction.empty() ? "" : ".", fraction);
}

std::string move(std::string_view action, Axes axes) {
  return fmt::format("{} {} {}", action, decimal(axes.x, kFullScale), decimal(axes.y, kFullScale));
}

std::string with_value(std::string_view control, std::string_view value) {
  return fmt::format("{}{} {}", is_script_action(control) ? "set " : "", control, value);
}

std::string action_for(const std::string& name, const Controls::Setting& setting) {
  const bool on = setting.value != 0;
  if (Control{setting.type}.is_pressed()) return (on ? "press " : "release ") + name;
  if (name == Control::unplugged().name && setting.type == Control::Type::Switch)
    return on ? "unplug" : "plug";
  const std::string value = setting.type == Control::Type::Knob ? decimal(setting.value, kFullScale)
                            : on                                ? "on"
                                                                : "off";
  return with_value(name, value);
}

std::string with_bytes(std::string_view action, const Bytes& bytes) {
  return fmt::format("{} {:02x}", action, fmt::join(bytes, ""));
}

}  // namespace

ScriptWriter::ScriptWriter(const std::filesystem::path& path, const PowerOn& start) : file_(path) {
  file_.write(fmt::format("# ledcade input {}\n", kInputScriptVersion));
  add(start);
}

void ScriptWriter::add(const PowerOn& power_on) {
  const Time time = power_on.time;
  write(time, power_on.machine.empty() ? "reset" : "machine " + name_in_script(power_on.machine));
  if (power_on.flash) {
    if (power_on.flash->empty()) write(time, "flash blank");
    for (const auto& [address, value] : *power_on.flash)
      write(time, "flash " + flash_record(address, value));
  }
  if (!power_on.game.empty()) write(time, "game " + power_on.game);
  if (!power_on.card.empty())
    write(time, "card " + escaped_for_script(absolute(power_on.card).string()));
  if (power_on.words) {
    if (power_on.words->empty()) write(time, "words");
    for (const Bytes& word : *power_on.words) write(time, with_bytes("words", word));
  }
}

void ScriptWriter::add(const InputEvent& event) {
  if (const auto* controls = std::get_if<Controls>(&event.input)) {
    write_changes(event.time, *controls);
  } else if (const auto* file = std::get_if<CardFile>(&event.input)) {
    write(event.time, with_bytes("file " + escaped_for_script(file->path),
                                 {file->content->begin(), file->content->end()}));
  } else if (const auto* typing = std::get_if<Typing>(&event.input)) {
    write(event.time, with_value(to_lower(typing->part), escaped_for_script(typing->text)));
  } else {
    write(event.time, with_bytes("send", std::get<Bytes>(event.input)));
  }
}

void ScriptWriter::close(Time end) {
  write(end, "end");
  file_.close();
}

void ScriptWriter::write(Time time, std::string_view action) {
  file_.write(fmt::format("{} {}\n", decimal(time, kSecond), action));
}

void ScriptWriter::write_changes(Time time, const Controls& controls) {
  const Controls before = std::exchange(controls_, controls);
  for (std::size_t n = 0; n < kButtonNames.size(); ++n) {
    if (controls.buttons[n] == before.buttons[n]) continue;
    write(time, fmt::format("{} {}", controls.buttons[n] ? "press" : "release", kButtonNames[n]));
  }
  if (controls.stick != before.stick) write(time, move("stick", controls.stick));
  if (controls.tilt != before.tilt) write(time, move("tilt", controls.tilt));
  std::map<std::string, Controls::Setting> changed = controls.named;
  for (const auto& [name, old] : before.named) {
    const auto [entry, is_new] = changed.insert({name, {old.type, old.usual, old.usual}});
    if (entry->second == old) changed.erase(entry);
  }
  for (const auto& [name, setting] : changed) write(time, action_for(name, setting));
}

}  // namespace ledcade
