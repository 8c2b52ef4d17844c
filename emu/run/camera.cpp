#include "emu/run/camera.hpp"

namespace ledcade {

Scene scene_of(const Rig& rig, View view, bool with_controller) {
  const Display* display = rig.machine().display();
  const Display* side = rig.machine().side_display();
  return {display != nullptr ? display->picture() : Picture(1, 1),
          display != nullptr ? display->look() : Look(),
          view,
          with_controller ? std::optional(rig.controls()) : std::nullopt,
          rig.machine().control_set(),
          side != nullptr ? side->picture() : Picture()};
}

Camera display_camera(const Runner& runner, const View& view, const Framing& framing) {
  const auto shoot = [&runner, &view, framing, renderer = std::make_shared<SceneRenderer>()] {
    return [renderer, size = framing.size,
            scene = scene_of(runner.rig(), view, framing.with_controller)]() -> const Picture& {
      renderer->draw(scene, size);
      return renderer->image();
    };
  };
  return {framing.size, shoot};
}

}  // namespace ledcade
