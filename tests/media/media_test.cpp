#include <cmath>
#include <random>

#include "emu/media/drawing/led_renderer.hpp"
#include "emu/media/drawing/scene_renderer.hpp"
#include "emu/media/sound/audio_pacer.hpp"
#include "emu/run/pace.hpp"
#include "tests/support/catch.hpp"

namespace ledcade::test {
namespace {

constexpr Look kLook{{Light{1, 0, 0}, Light{0, 1, 0}, Light{0, 0, 1}}, 8};

Picture render(const Picture& leds, const Look& look, Extent size, View view) {
  LedRenderer renderer({size, {leds.width, leds.height}, look, view});
  renderer.draw(leds);
  return renderer.image();
}

}  // namespace

TEST_CASE("LEDs are round and glow, and dark lenses show") {
  Picture leds(32, 16);
  leds.at(3, 2).red = leds.at(21, 13).red = 255;
  const Picture image = render(leds, kLook, {1440, 800}, {});
  // 40 pixels an LED, with two LEDs' room all round.
  const auto pixel = [&](int led_x, int led_y, int x, int y) {
    return image.at(80 + 40 * led_x + x, 80 + 40 * led_y + y);
  };
  CHECK(pixel(3, 2, 20, 20).red == 255);
  CHECK(pixel(3, 2, 33, 20).red > 200);
  CHECK(pixel(3, 2, 33, 33).red < 100);
  CHECK(pixel(4, 2, 1, 20).red > pixel(12, 2, 1, 20).red + 30);
  CHECK(pixel(12, 2, 20, 20).green > pixel(12, 2, 2, 2).green + 15);
  bool alike = true;
  for (int n = 0; n < 40 * 40; ++n)
    alike = alike && pixel(3, 2, n % 40, n / 40) == pixel(21, 13, n % 40, n / 40);
  CHECK(alike);
}

TEST_CASE("Rotation turns the picture clockwise, and a click finds its LED") {
  Picture leds(32, 16);
  leds.at(0, 0).green = 255;
  const auto [turns, corner] = GENERATE(std::pair{0, Spot{0, 80}}, std::pair{1, Spot{239, 0}},
                                        std::pair{2, Spot{319, 239}}, std::pair{3, Spot{80, 319}});
  const View view{Style::Flat, turns};
  const Picture image = render(leds, kLook, {320, 320}, view);
  CHECK(image.at(corner.x, corner.y) == Rgb{0, 255, 0});
  CHECK(std::ranges::count(image.pixels, Rgb{0, 255, 0}) == 100);
  CHECK(LedLayout({320, 320}, {32, 16}, view).led_at(corner) == Spot{0, 0});
}

TEST_CASE("Redrawing only what changed gives the same image, at any size") {
  const Extent size = GENERATE(Extent{1, 1}, Extent{31, 200}, Extent{144, 80}, Extent{333, 217});
  const View view = GENERATE(View{}, View{Style::Leds, 1}, View{Style::Flat, 3});
  LedRenderer renderer({size, {32, 16}, kLook, view});
  Picture leds(32, 16);
  std::mt19937 random(1);
  for (int step = 0; step < 30; ++step) {
    leds.pixels[random() % 512] = {static_cast<std::uint8_t>(random()), 255, 0};
    renderer.draw(leds);
  }
  CHECK(renderer.draw(leds).empty());
  CHECK((renderer.image() == render(leds, kLook, size, view)));
}

TEST_CASE("Sound neither runs dry nor piles up when the device's clock is off") {
  const double device_error = GENERATE(-0.003, 0.0, 0.003);
  AudioPacer pacer;
  std::mt19937 random(2);
  Sound frame(800);
  for (std::size_t n = 0; n < frame.size(); ++n) {
    frame[n] =
        static_cast<std::int16_t>(10'000 * std::sin(static_cast<double>(n) * 6.283185307 / 100));
  }
  // Five minutes, with each frame up to 12 ms late, and a device that takes 512 samples at once.
  std::int64_t fed = 0;
  std::int64_t shortest = kSampleRate;
  std::int64_t longest = 0;
  int steepest = 0;
  int previous = 0;
  for (int number = 0; number < 5 * 60 * 60; ++number) {
    const double seconds =
        number / 60.0 + (number > 0 ? static_cast<double>(random() % 12) / 1000 : 0);
    const std::int64_t queued =
        fed - static_cast<std::int64_t>(seconds * kSampleRate * (1 + device_error)) / 512 * 512;
    if (number > 0) shortest = std::min(shortest, queued);
    longest = std::max(longest, queued);
    for (const int sample : pacer.feed(frame, std::max<std::int64_t>(queued, 0), 1, 1)) {
      steepest = std::max(steepest, std::abs(sample - previous));
      previous = sample;
      ++fed;
    }
  }
  CHECK(shortest > 0);
  CHECK(longest < kSampleRate * 75 / 1000);
  CHECK(steepest < 650);  // the sine's own is 628
  CHECK(pacer.fade_out().back() == 0);
}

TEST_CASE("The pace keeps to the host's clock, a frame a refresh at 60 Hz") {
  const Clock frames(0, 60);
  const double refresh = GENERATE(59.94, 60.0, 144.0, 24.0);
  const double speed = GENERATE(0.001, 1.0, 4.0);
  Pace pace(speed);
  Time now = 0;
  int uneven = 0;
  for (int turn = 0; turn < 1000; ++turn) {
    const Time target =
        pace.next_target(now, frames, 1 / refresh + (turn % 2 == 0 ? 0.002 : -0.002));
    if (frames.ticks_by(target) - frames.ticks_by(now) != 1) ++uneven;
    now = target;
  }
  CHECK(to_seconds(now) / speed == Approx(1000 / refresh).margin(0.02));
  if (speed == 1 && std::abs(refresh - 60) < 1) CHECK(uneven <= 1);
}

TEST_CASE("An LCD shows a dot where the debugger finds it, however it is turned or drawn",
          "[screens]") {
  const Look look{.form = GENERATE(Look::Form::ColourLcd, Look::Form::CharacterLcd)};
  const View view{GENERATE(Style::Leds, Style::Flat), GENERATE(0, 1)};
  Scene scene{{{Picture(40, 16), look}}, view};
  SceneRenderer renderer;
  renderer.draw(scene, {400, 300});
  const Picture blank = renderer.image();
  scene.displays[0].picture.at(32, 3) = {255, 255, 255};
  renderer.draw(scene, {400, 300});
  const Box dot = renderer.layout().box_of_cell(renderer.layout().cell_of({32, 3}));
  const Spot middle{dot.x + dot.width / 2, dot.y + dot.height / 2};
  CHECK(std::abs(renderer.image().at(middle.x, middle.y).green -
                 blank.at(middle.x, middle.y).green) > 100);
  SceneRenderer afresh;
  afresh.draw(scene, {400, 300});
  CHECK((afresh.image() == renderer.image()));
  afresh.draw(scene, {32, 32});
  CHECK(afresh.image().width == 32);
}

TEST_CASE("Several displays are each drawn whole, and large enough to read") {
  const Extent room = GENERATE(Extent{1280, 720}, Extent{499, 291}, Extent{400, 900});
  Picture leds(32, 32);
  Picture small(128, 64);
  std::ranges::fill(leds.pixels, Rgb{255, 0, 0});
  std::ranges::fill(small.pixels, Rgb{0, 255, 0});
  Look module = kLook;
  module.form = Look::Form::Module;
  SceneRenderer renderer;
  renderer.draw({{{leds, kLook}, {small, module}}, {Style::Flat}}, room);
  const auto pixels_for_each = [&](const Picture& shown) {
    return static_cast<double>(std::ranges::count(renderer.image().pixels, shown.pixels[0])) /
           static_cast<double>(shown.pixels.size());
  };
  for (const double area : {pixels_for_each(leds), pixels_for_each(small)}) {
    CHECK(area >= 4);
    CHECK(std::sqrt(area) == std::round(std::sqrt(area)));
  }
  renderer.draw({}, room);
  CHECK(std::ranges::count(renderer.image().pixels, kBackdrop) ==
        std::ssize(renderer.image().pixels));
}

}  // namespace ledcade::test
