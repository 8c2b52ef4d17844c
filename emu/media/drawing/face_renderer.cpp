#include "emu/media/drawing/face_renderer.hpp"

#include <utility>

#include "emu/media/drawing/led_faces.hpp"
#include "emu/media/drawing/light.hpp"

namespace ledcade {
namespace {

// What encode() makes kBackdrop of.
constexpr Light kBackdropLight{0.00445F, 0.00485F, 0.0061F};
constexpr float kPaling = 0.05F;

}  // namespace

bool FaceRenderer::draws(const Setup& setup) {
  const Look::Form form = setup.look.form;
  return form == Look::Form::Digits || (setup.view.style == Style::Leds &&
                                        (form == Look::Form::Lamps || form == Look::Form::Strip));
}

FaceRenderer::FaceRenderer(const Setup& setup)
    : DisplayRenderer(setup),
      lights_(static_cast<std::size_t>(setup.leds.width) * setup.leds.height),
      row_(setup.image.width) {
  shape_face();
  const bool digits = setup.look.form == Look::Form::Digits;
  for (int n = 0; n < (digits ? setup.leds.height : setup.leds.width); ++n) {
    const Box middle = layout().box_of_cell(
        layout().cell_of(digits ? Spot{LedGrid::kMiddleSegment, n} : Spot{n, 0}));
    places_.push_back({middle.x - (face_size_.width - middle.width) / 2,
                       middle.y - (face_size_.height - middle.height) / 2, face_size_.width,
                       face_size_.height});
  }
}

Box FaceRenderer::draw(const Picture& leds) {
  Box changed;
  for (std::size_t n = 0; n < lights_.size(); ++n) {
    const Light light = light_of(leds.pixels[n], setup().look);
    if (std::exchange(lights_[n], light) != light || first_)
      changed = changed.joined(places_[n / shines_.size()]);
  }
  changed = changed.within(setup().image);
  for (int y = changed.y; y < changed.y + changed.height && !changed.empty(); ++y)
    draw_row(y, changed);
  return std::exchange(first_, false) ? Box{0, 0, canvas().width, canvas().height} : changed;
}

void FaceRenderer::shape_face() {
  const Face face = face_of(setup().look.form, setup().view.style == Style::Flat);
  const int pitch = layout().pitch();
  const int turns = setup().view.quarter_turns;
  face_size_ = {face.cells.width * pitch, face.cells.height * pitch};
  if (turns % 2 == 1) std::swap(face_size_.width, face_size_.height);
  const Light tint = light_of({255, 255, 255}, setup().look);
  const float pixel = 1 / static_cast<float>(pitch);
  shines_.resize(face.leds);
  for (int y = 0; y < face_size_.height; ++y) {
    for (int x = 0; x < face_size_.width; ++x) {
      Face::Where where{static_cast<float>(2 * x + 1 - face_size_.width) * pixel / 2,
                        static_cast<float>(2 * y + 1 - face_size_.height) * pixel / 2, pixel};
      for (int turn = 0; turn < turns; ++turn) where = {where.y, -where.x, pixel};
      const FacePoint point = face.at(where, tint);
      texels_.push_back({point.body, point.cover});
      for (int n = 0; n < face.leds; ++n) shines_[n].push_back(point.shine[n]);
    }
  }
}

// All the bodies come first, as a face's light falls on its neighbours.
void FaceRenderer::draw_row(int y, Box area) {
  const auto across = [&](const Box& place, auto mix) {
    if (y < place.y || y >= place.y + place.height) return;
    const int origin = (y - place.y) * place.width - place.x;
    const int end = std::min(place.x + place.width, area.x + area.width);
    for (int x = std::max(place.x, area.x); x < end; ++x) mix(row_[x], origin + x);
  };
  std::fill_n(&row_[area.x], area.width, kBackdropLight);
  for (const Box& place : places_) {
    across(place, [&](Light& sum, int at) {
      const Texel& texel = texels_[at];
      for (int n = 0; n < 3; ++n) sum[n] = sum[n] * (1 - texel.cover) + texel.body[n];
    });
  }
  for (std::size_t led = 0; led < lights_.size(); ++led) {
    const Light light = lights_[led];
    if (light == Light{}) continue;
    const float* const shine = shines_[led % shines_.size()].data();
    across(places_[led / shines_.size()], [&](Light& sum, int at) {
      for (int n = 0; n < 3; ++n) sum[n] += shine[at] * light[n];
    });
  }
  for (int x = area.x; x < area.x + area.width; ++x) canvas().at(x, y) = encode(row_[x], kPaling);
}

}  // namespace ledcade
