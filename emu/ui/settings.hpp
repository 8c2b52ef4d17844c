// What the window remembers. docs/formats.md has the file's format.
#pragma once

#include "emu/core/stored_file.hpp"
#include "emu/run/camera.hpp"
#include "emu/ui/input/bindings.hpp"

namespace ledcade::ui {

// Amounts are in percent.
struct Settings {
  static constexpr int kLargestDeadZone = 60;

  View view;
  int volume = 50;
  bool muted = false;
  int audio_delay = 0;  // in milliseconds
  int dead_zone = 20;
  int zoom = 0;  // of the interface; 0 follows the screen
  bool controls_seen = false;
  Bindings bindings;
  // Of what the hot keys make.
  Framing framing;
  VideoFormat video_format = VideoFormat::Mp4;

  bool operator==(const Settings&) const = default;
};

[[nodiscard]] std::filesystem::path default_settings_path();

class SettingsFile {
 public:
  SettingsFile(std::filesystem::path path, Notify notify);

  // The defaults if there is no file, or a damaged one.
  [[nodiscard]] Settings load();
  void save(const Settings& settings);

 private:
  StoredFile file_;
};

}  // namespace ledcade::ui
