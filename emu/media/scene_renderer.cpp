#include "emu/media/scene_renderer.hpp"

#include <algorithm>
#include <utility>

#include "emu/media/controller_view.hpp"
#include "emu/media/led_renderer.hpp"
#include "emu/media/monitor_renderer.hpp"

namespace ledcade {

Box SceneRenderer::draw(const Scene& scene, Extent size) {
  const int strip_height = scene.controls ? std::min(size.width, size.height) / 7 : 0;
  const Box strip{0, size.height - strip_height, size.width, strip_height};
  const DisplayRenderer::Setup setup{
      {size.width, strip.y}, {scene.leds.width, scene.leds.height}, scene.look, scene.view};
  const bool afresh = !leds_ || leds_->setup() != setup ||
                      controls_.has_value() != scene.controls.has_value() ||
                      control_set_ != scene.control_set;
  control_set_ = scene.control_set;
  if (afresh && scene.look.monitor) leds_ = std::make_unique<MonitorRenderer>(setup);
  if (afresh && !scene.look.monitor) leds_ = std::make_unique<LedRenderer>(setup);
  const Box changed = leds_->draw(scene.leds);
  const bool moved = std::exchange(controls_, scene.controls) != scene.controls;
  if (!controls_) return changed;

  if (afresh) with_controller_ = Picture(size.width, size.height);
  for (int y = changed.y; y < changed.y + changed.height; ++y) {
    std::copy_n(&leds_->image().at(changed.x, y), changed.width,
                &with_controller_.at(changed.x, y));
  }
  if (!afresh && !moved) return changed;
  draw_controller(with_controller_, strip, *controls_, control_set_);
  return changed.joined(strip);
}

}  // namespace ledcade
