// Starts and stops a run's recordings, and tells how each went. Files are finished in the
// background, and one that fails never stops the run.
#pragma once

#include <future>
#include <list>

#include "emu/run/recording.hpp"

namespace ledcade {

class Recorder : Pinned {
 public:
  explicit Recorder(Runner& runner) : runner_(runner) {}
  ~Recorder() { finish(); }

  // ffmpeg::require() gives the better message, so call that first. Throws RunError.
  void start(Camera camera, const std::filesystem::path& path, std::int64_t slowdown = 1);
  void stop();
  // Stops a recording whose encoder has gone, and reports the files that are done.
  void look_after();
  // Stops, and waits for all files.
  void finish();

  // Of the one that is running, if any.
  [[nodiscard]] std::optional<Time> length() const;
  [[nodiscard]] bool finishing() const { return !finishing_.empty(); }
  // If not, the run's next frame would wait for the encoder.
  [[nodiscard]] bool keeping_up() const { return !recording_ || recording_->encoder().has_room(); }

  // Whether to say where a finished file went.
  bool announces = false;

 private:
  struct Finishing {
    std::filesystem::path path;
    std::future<std::optional<std::string>> trouble;
  };

  void report(Finishing& file);

  Runner& runner_;
  std::optional<Recording> recording_;
  std::filesystem::path path_;
  std::list<Finishing> finishing_;
};

}  // namespace ledcade
