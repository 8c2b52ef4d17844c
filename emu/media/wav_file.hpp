// Sound as a WAV file: 16-bit PCM, one channel.
#pragma once

#include "emu/core/files.hpp"
#include "emu/parts/speaker.hpp"

namespace ledcade {

class WavFile {
 public:
  // Its functions throw RunError, as OutputFile's do.
  explicit WavFile(const std::filesystem::path& path);

  void write(const Sound& sound);
  void close();

 private:
  OutputFile file_;
  std::uint64_t data_bytes_ = 0;
};

}  // namespace ledcade
