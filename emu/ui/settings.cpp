#include "emu/ui/settings.hpp"

#include <SDL_keyboard.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/toml_table.hpp"

namespace ledcade::ui {
namespace {

void read_keys(const TomlTable& table, Bindings& bindings) {
  for (const std::string& name : table.keys()) {
    const auto* action = std::ranges::find(kActions, to_lower(name), &ActionInfo::key);
    if (action == kActions.end()) table.refuse(name, fmt::format("unknown action {}", quote(name)));
    std::vector<Cited> keys = table.texts(name);
    if (keys.size() > Bindings::kKeysPerAction)
      table.refuse(name, "an action has two keys at most");
    keys.resize(Bindings::kKeysPerAction);
    for (std::size_t slot = 0; slot < keys.size(); ++slot) {
      const SDL_Scancode key = SDL_GetScancodeFromName(keys[slot].text.c_str());
      if (!keys[slot].text.empty() && !Bindings::may_bind(key)) {
        table.refuse(name, fmt::format("{} is no key that can be bound", quote(keys[slot].text)));
      }
      bindings.bind(action - kActions.begin(), slot, key);
    }
  }
}

View read_view(const TomlTable& root) {
  View view;
  if (const std::optional<Cited> name = root.text("style")) {
    const std::optional<Style> style = parse_style(name->text);
    if (!style) root.refuse("style", R"("style" must be "leds" or "flat")");
    view.style = *style;
  }
  const std::int64_t degrees = root.integer("rotation", 0, 270).value_or(0);
  if (degrees % 90 != 0) root.refuse("rotation", R"("rotation" must be 0, 90, 180 or 270)");
  view.quarter_turns = static_cast<int>(degrees / 90);
  return view;
}

void read_recording(const TomlTable& table, Settings& settings) {
  table.allow_only({"format", "size", "with_controller", "with_debugger"});
  if (const std::optional<Cited> name = table.text("format")) {
    const std::optional<VideoFormat> format = parse_video_format(name->text);
    if (!format) table.refuse("format", R"("format" must be "mp4", "webm" or "gif")");
    settings.video_format = *format;
  }
  if (const std::optional<Cited> written = table.text("size")) {
    const std::optional<Extent> size = parse_size(written->text);
    if (!size) table.refuse("size", fmt::format(R"("size" must be {})", kSizeRule));
    settings.framing.size = *size;
  }
  settings.framing.with_controller = table.flag("with_controller").value_or(false);
  settings.framing.with_debugger = table.flag("with_debugger").value_or(false);
}

Settings parse(const TextFile& file) {
  const TomlTable root(file);
  root.allow_only({"style", "rotation", "volume", "muted", "audio_delay", "dead_zone", "zoom",
                   "controls_seen", "keys", "record"});
  Settings settings{.view = read_view(root)};
  const auto read = [&](std::string_view key, int& amount, int highest) {
    amount = static_cast<int>(root.integer(key, 0, highest).value_or(amount));
  };
  read("volume", settings.volume, 100);
  read("audio_delay", settings.audio_delay, Control::audio_delay().highest);
  read("dead_zone", settings.dead_zone, Settings::kLargestDeadZone);
  read("zoom", settings.zoom, 400);
  if (settings.zoom > 0 && settings.zoom < 50)
    root.refuse("zoom", R"("zoom" must be 0, or 50 to 400)");
  settings.muted = root.flag("muted").value_or(false);
  settings.controls_seen = root.flag("controls_seen").value_or(false);
  if (const std::optional<TomlTable> keys = root.table("keys")) read_keys(*keys, settings.bindings);
  if (const std::optional<TomlTable> table = root.table("record")) read_recording(*table, settings);
  return settings;
}

}  // namespace

std::filesystem::path default_settings_path() {
  return config_folder() / "settings.toml";
}

SettingsFile::SettingsFile(std::filesystem::path path, Notify notify)
    : file_(std::move(path), {"settings", 1, true}, std::move(notify)) {}

Settings SettingsFile::load() {
  Settings settings;
  file_.load([&](const TextFile& file) { settings = parse(file); });
  return settings;
}

void SettingsFile::save(const Settings& settings) {
  std::string body = fmt::format(
      "style = \"{}\"\nrotation = {}\nvolume = {}\nmuted = {}\naudio_delay = {}\n"
      "dead_zone = {}\nzoom = {}\ncontrols_seen = {}\n\n[keys]\n",
      kStyleNames[static_cast<std::size_t>(settings.view.style)], 90 * settings.view.quarter_turns,
      settings.volume, settings.muted, settings.audio_delay, settings.dead_zone, settings.zoom,
      settings.controls_seen);
  for (std::size_t action = 0; action < kActions.size(); ++action) {
    const Bindings::Keys& keys = settings.bindings.keys(action);
    body += fmt::format("{} = [{:?}, {:?}]\n", kActions[action].key,
                        std::string_view(SDL_GetScancodeName(keys[0])),
                        std::string_view(SDL_GetScancodeName(keys[1])));
  }
  const Framing& framing = settings.framing;
  body += fmt::format(
      "\n[record]\nformat = \"{}\"\nsize = \"{}x{}\"\nwith_controller = {}\nwith_debugger = {}\n",
      name_of(settings.video_format), framing.size.width, framing.size.height,
      framing.with_controller, framing.with_debugger);
  file_.save(body);
}

}  // namespace ledcade::ui
