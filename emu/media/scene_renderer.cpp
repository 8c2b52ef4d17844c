#include "emu/media/scene_renderer.hpp"

#include <algorithm>

#include "emu/media/controller_view.hpp"
#include "emu/media/led_renderer.hpp"
#include "emu/media/monitor_renderer.hpp"
#include "emu/media/oled_view.hpp"

namespace ledcade {

Box SceneRenderer::draw(const Scene& scene, Extent size) {
  const int strip_height = scene.controls ? std::min(size.width, size.height) / 7 : 0;
  const Box strip{0, size.height - strip_height, size.width, strip_height};
  const Box side = scene.side.pixels.empty()
                       ? Box{}
                       : place_oled({size.width, strip.y}, {scene.side.width, scene.side.height});
  const DisplayRenderer::Setup setup{{size.width - side.width, strip.y},
                                     {scene.leds.width, scene.leds.height},
                                     scene.look,
                                     scene.view};
  const Extent composed_size = setup.image == size ? Extent{} : size;
  const bool afresh = !leds_ || leds_->setup() != setup ||
                      composed_size != Extent{composed_.width, composed_.height} ||
                      control_set_ != scene.control_set;
  control_set_ = scene.control_set;
  if (afresh && scene.look.monitor) leds_ = std::make_unique<MonitorRenderer>(setup);
  if (afresh && !scene.look.monitor) leds_ = std::make_unique<LedRenderer>(setup);
  if (afresh) composed_ = Picture(composed_size.width, composed_size.height);
  Box changed = leds_->draw(scene.leds);
  if (composed_.pixels.empty()) return changed;

  for (int y = changed.y; y < changed.y + changed.height; ++y) {
    std::copy_n(&leds_->image().at(changed.x, y), changed.width, &composed_.at(changed.x, y));
  }
  if (!side.empty() && (afresh || side_ != scene.side)) {
    draw_oled(composed_, side, side_ = scene.side);
    changed = changed.joined(side);
  }
  if (scene.controls && (afresh || controls_ != scene.controls)) {
    controls_ = scene.controls;
    draw_controller(composed_, strip, *controls_, control_set_);
    changed = changed.joined(strip);
  }
  return changed;
}

}  // namespace ledcade
