// Sound as a WAV file: 16-bit PCM, one channel.
#pragma once

#include "emu/core/files.hpp"
#include "emu/parts/sound.hpp"

namespace ledcade {

class WavFile {
 public:
  // This and close() throw RunError.
  explicit WavFile(const std::filesystem::path& path);

  void write(const Sound& sound);
  void close();

  [[nodiscard]] OutputFile& file() { return file_; }

 private:
  OutputFile file_;
};

}  // namespace ledcade
