// Takes pictures of a run, for videos and screenshots.
#pragma once

#include <memory>

#include "emu/media/drawing/scene_renderer.hpp"
#include "emu/media/video/video_encoder.hpp"
#include "emu/run/runner.hpp"

namespace ledcade {

// What a picture shows.
struct Framing {
  Extent size{1280, 720};
  bool with_controller = false;
  bool with_debugger = false;

  bool operator==(const Framing&) const = default;
};

struct Camera {
  Extent size;
  std::function<Shot()> shoot;
};

[[nodiscard]] Scene scene_of(const ReplayableMachine& replayable, View view, bool with_controller);

// Leaves the debugger out. It follows `view`, which must outlive it.
[[nodiscard]] Camera display_camera(const Runner& runner, const View& view, const Framing& framing);

}  // namespace ledcade
