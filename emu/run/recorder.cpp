#include "emu/run/recorder.hpp"

#include <fmt/core.h>

namespace ledcade {

void Recorder::start(Camera camera, const std::filesystem::path& path, std::int64_t slowdown) {
  stop();
  path_ = path;
  try {
    recording_.emplace(runner_, std::move(camera), path, slowdown);
  } catch (const std::system_error& error) {
    throw RunError(
        fmt::format("{}: cannot start the recording: {}", path.string(), error.code().message()));
  }
}

void Recorder::stop() {
  if (!recording_) return;
  const auto finish = [](std::unique_ptr<VideoEncoder> encoder) { return encoder->finish(); };
  finishing_.push_back({path_, std::async(std::launch::async, finish, recording_->stop())});
  recording_.reset();
}

void Recorder::look_after() {
  if (recording_ && recording_->encoder().broken()) stop();
  finishing_.remove_if([&](Finishing& file) {
    const bool done = file.trouble.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    if (done) report(file);
    return done;
  });
}

void Recorder::finish() {
  stop();
  for (Finishing& file : finishing_) report(file);
  finishing_.clear();
}

std::optional<Time> Recorder::length() const {
  return recording_ ? std::optional(recording_->length()) : std::nullopt;
}

void Recorder::report(Finishing& file) {
  if (const std::optional<std::string> trouble = file.trouble.get()) {
    runner_.messages().fail(
        fmt::format("{}: the recording failed: {}", file.path.string(), *trouble));
  } else if (announces) {
    runner_.messages().tell("the recording is saved as " + file.path.string());
  }
}

}  // namespace ledcade
