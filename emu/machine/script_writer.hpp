// Writes a run's input as a script that plays it again exactly.
#pragma once

#include "emu/core/files.hpp"
#include "emu/machine/input_script.hpp"

namespace ledcade {

class ScriptWriter {
 public:
  // This and close() throw RunError.
  ScriptWriter(const std::filesystem::path& path, const PowerOn& start);

  void add(const PowerOn& power_on);
  void add(const InputEvent& event);
  // After the file has been cut back to a moment with these controls.
  void resume_at(const Controls& controls) { controls_ = controls; }
  void close(Time end);

  [[nodiscard]] OutputFile& file() { return file_; }

 private:
  void write(Time time, std::string_view action);
  void write_changes(Time time, const Controls& controls);

  OutputFile file_;
  Controls controls_;
};

}  // namespace ledcade
