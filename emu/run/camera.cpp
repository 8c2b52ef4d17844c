#include "emu/run/camera.hpp"

namespace ledcade {

Scene scene_of(const ReplayableMachine& replayable, View view, bool with_controller) {
  const std::span<const Control> offered = replayable.machine().controls();
  Scene scene{.view = view,
              .controls = with_controller ? std::optional(replayable.controls()) : std::nullopt};
  if (with_controller) scene.offered = {offered.begin(), offered.end()};
  for (const Display* display : replayable.machine().displays())
    scene.displays.push_back({display->picture(), display->look()});
  return scene;
}

Camera display_camera(const Runner& runner, const View& view, const Framing& framing) {
  const auto shoot = [&runner, &view, framing, renderer = std::make_shared<SceneRenderer>()] {
    return
        [renderer, size = framing.size,
         scene = scene_of(runner.replayable(), view, framing.with_controller)]() -> const Picture& {
          renderer->draw(scene, size);
          return renderer->image();
        };
  };
  return {framing.size, shoot};
}

}  // namespace ledcade
