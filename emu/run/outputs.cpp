#include "emu/run/outputs.hpp"

#include "emu/trace/trace_line.hpp"

namespace ledcade {

template <typename File, typename Action>
void Outputs::with(std::optional<File>& file, Action action) {
  try {
    if (file) action(*file);
  } catch (const RunError& error) {
    messages_.fail(error.what());
    file.reset();
  }
}

void Outputs::open(const OutputPaths& paths) {
  if (!paths.trace.empty()) trace_.emplace(paths.trace);
  if (!paths.wav.empty()) wav_.emplace(paths.wav);
}

void Outputs::add(const BusDecoder& bus, const Transaction& transaction) {
  if (trace_) trace_->write(trace_line(bus, transaction));
}

void Outputs::add(const Sound& sound) {
  with(wav_, [&](WavFile& file) { file.write(sound); });
}

void Outputs::check() {
  with(trace_, [](const OutputFile& file) { file.check(); });
}

void Outputs::close() {
  const auto close_and_drop = [this](auto& file) {
    with(file, [](auto& open) { open.close(); });
    file.reset();
  };
  close_and_drop(trace_);
  close_and_drop(wav_);
}

}  // namespace ledcade
