// The files that a run streams. One that fails is reported and dropped, and the others go on.
#pragma once

#include <optional>

#include "emu/media/wav_file.hpp"
#include "emu/run/messages.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

// An empty path is no file.
struct OutputPaths {
  std::filesystem::path trace{};
  std::filesystem::path wav{};
};

class Outputs {
 public:
  explicit Outputs(Messages& messages) : messages_(messages) {}

  // Throws RunError.
  void open(const OutputPaths& paths);

  void add(const BusDecoder& bus, const Transaction& transaction);
  void add(const Sound& sound);
  // Reports what has failed since the last call.
  void check();
  void close();

 private:
  template <typename File, typename Action>
  void with(std::optional<File>& file, Action action);

  Messages& messages_;
  std::optional<OutputFile> trace_;
  std::optional<WavFile> wav_;
};

}  // namespace ledcade
