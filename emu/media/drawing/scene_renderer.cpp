#include "emu/media/drawing/scene_renderer.hpp"

#include <cmath>
#include <utility>

#include "emu/media/drawing/character_renderer.hpp"
#include "emu/media/drawing/controller_view.hpp"
#include "emu/media/drawing/face_renderer.hpp"
#include "emu/media/drawing/led_renderer.hpp"
#include "emu/media/drawing/module_renderer.hpp"
#include "emu/media/drawing/monitor_renderer.hpp"

namespace ledcade {
namespace {

// In a row they get equal areas: a width in proportion to the root of each one's aspect.
std::vector<Box> arrange_in_rows(Extent room, std::span<const Extent> shapes, int rows) {
  const auto weight = [](Extent shape) {
    return std::sqrt(static_cast<double>(shape.width) / shape.height);
  };
  const int count = static_cast<int>(shapes.size());
  std::vector<Box> boxes;
  for (int row = 0; row < rows; ++row) {
    const std::span<const Extent> own =
        shapes.first((row + 1) * count / rows).subspan(row * count / rows);
    double total = 0;
    for (const Extent shape : own) total += weight(shape);
    double sum = 0;
    int left = 0;
    for (const Extent shape : own) {
      const auto right = static_cast<int>(std::lround(room.width * (sum += weight(shape)) / total));
      boxes.push_back({left, row * room.height / rows, right - left, room.height / rows});
      left = right;
    }
  }
  return boxes;
}

std::unique_ptr<DisplayRenderer> renderer_for(const DisplayRenderer::Setup& setup) {
  if (setup.look.form == Look::Form::CharacterLcd && setup.view.style == Style::Leds)
    return std::make_unique<CharacterRenderer>(setup);
  if (setup.look.form == Look::Form::CharacterLcd || setup.look.form == Look::Form::ColourLcd)
    return std::make_unique<MonitorRenderer>(setup);
  if (setup.look.is_monitor()) return std::make_unique<MonitorRenderer>(setup);
  if (setup.look.form == Look::Form::Module) return std::make_unique<ModuleRenderer>(setup);
  if (FaceRenderer::draws(setup)) return std::make_unique<FaceRenderer>(setup);
  return std::make_unique<LedRenderer>(setup);
}

// Lamps that follow other displays are only indicators, and share a band below those.
std::vector<Box> place_displays(const Scene& scene, Extent room) {
  std::vector<Extent> shapes;
  std::size_t large = 0;
  for (const auto& [picture, look] : scene.displays) {
    Extent shape = LedGrid({picture.width, picture.height}, look.form).cells();
    if (shapes.empty() && scene.view.quarter_turns % 2 == 1) std::swap(shape.width, shape.height);
    shapes.push_back(shape);
    if (look.form != Look::Form::Lamps) large = shapes.size();
  }
  if (large == 0 || large == shapes.size()) return arrange(room, shapes);
  const int band = room.height / 6;
  std::vector<Box> places =
      arrange({room.width, room.height - band}, std::span(shapes).first(large));
  for (Box place : arrange_in_rows({room.width, band}, std::span(shapes).subspan(large), 1)) {
    place.y += room.height - band;
    places.push_back(place);
  }
  return places;
}

}  // namespace

std::vector<Box> arrange(Extent room, std::span<const Extent> shapes) {
  std::vector<Box> best;
  double best_area = -1;
  for (int rows = 1; rows <= std::ssize(shapes); ++rows) {
    std::vector<Box> boxes = arrange_in_rows(room, shapes, rows);
    double least_area = 1e18;
    for (std::size_t n = 0; n < shapes.size(); ++n) {
      const double scale = std::min(1.0 * boxes[n].width / shapes[n].width,
                                    1.0 * boxes[n].height / shapes[n].height);
      least_area = std::min(least_area, scale * scale * shapes[n].width * shapes[n].height);
    }
    if (least_area <= best_area) continue;
    best_area = least_area;
    best = std::move(boxes);
  }
  return best;
}

Box SceneRenderer::draw(const Scene& scene, Extent size) {
  const int strip_height = scene.controls ? std::min(size.width, size.height) / 7 : 0;
  const Box strip{0, size.height - strip_height, size.width, strip_height};
  const std::vector<Box> places = place_displays(scene, {size.width, strip.y});

  const bool afresh = std::exchange(size_, size) != size || displays_.size() != places.size() ||
                      controls_.has_value() != scene.controls.has_value();
  if (afresh) {
    composed_ = places.size() == 1 && strip.empty() ? Picture() : Picture(size.width, size.height);
    std::ranges::fill(composed_.pixels, kBackdrop);
    displays_.clear();
    displays_.resize(places.size());
  }
  Box changed = afresh ? Box{0, 0, size.width, size.height} : Box{};
  for (std::size_t n = 0; n < places.size(); ++n) {
    const auto& [picture, look] = scene.displays[n];
    const DisplayRenderer::Setup setup{{places[n].width, places[n].height},
                                       {picture.width, picture.height},
                                       look,
                                       {scene.view.style, n == 0 ? scene.view.quarter_turns : 0}};
    if (!displays_[n] || displays_[n]->setup() != setup) displays_[n] = renderer_for(setup);
    const Box own = displays_[n]->draw(picture);
    if (own.empty()) continue;
    for (int y = own.y; y < own.y + own.height && !composed_.pixels.empty(); ++y)
      std::copy_n(&displays_[n]->image().at(own.x, y), own.width,
                  &composed_.at(places[n].x + own.x, places[n].y + y));
    changed = changed.joined({places[n].x + own.x, places[n].y + own.y, own.width, own.height});
  }
  if (scene.controls && (afresh || controls_ != scene.controls || offered_ != scene.offered)) {
    draw_controller(composed_, strip, *scene.controls, offered_ = scene.offered);
    changed = changed.joined(strip);
  }
  controls_ = scene.controls;
  return changed;
}

}  // namespace ledcade
