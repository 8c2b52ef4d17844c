#include "emu/media/images/animation_converter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "emu/media/images/image_reader.hpp"

namespace ledcade {
namespace {

constexpr int kHatSide = 32;
constexpr std::size_t kMostHatFrames = 200;
constexpr std::int64_t kLongestHatHold = 65535;

// From 0 to 1, and negative outside the picture.
struct Greys {
  std::array<float, std::size_t{kHatSide} * kHatSide> levels;
  std::int64_t hold;
};

struct Drawn {
  std::string rows;
  std::int64_t hold;
};

// The pixels from `first` to `end` that one LED covers, with the share of each.
std::vector<std::pair<int, float>> shares_of(float first, float end, int pixels) {
  std::vector<std::pair<int, float>> shares;
  for (int pixel = std::max(0, static_cast<int>(first));
       pixel < pixels && static_cast<float>(pixel) < end; ++pixel) {
    const auto place = static_cast<float>(pixel);
    shares.emplace_back(pixel, (std::min(place + 1, end) - std::max(place, first)) / (end - first));
  }
  return shares;
}

// What is transparent stays dark, inverted or not.
float level_of(Rgba pixel, bool invert) {
  const float grey = static_cast<float>(299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2]) / 255'000;
  return (invert ? 1 - grey : grey) * static_cast<float>(pixel[3]) / 255;
}

Greys scale_down(const ImageFrame& frame, const Conversion& conversion) {
  const auto footprints = [&](int pixels) {
    const int shown = conversion.fit == Fit::Stretch ? pixels
                      : conversion.fit == Fit::Cover
                          ? std::min(frame.size.width, frame.size.height)
                          : std::max(frame.size.width, frame.size.height);
    const float step = static_cast<float>(shown) / kHatSide;
    // A margin of whole LEDs keeps small pictures sharp.
    const float start = step * std::round(static_cast<float>(pixels - shown) / 2 / step);
    std::vector<std::vector<std::pair<int, float>>> all(kHatSide);
    for (int led = 0; led < kHatSide; ++led)
      all[led] = shares_of(start + step * static_cast<float>(led),
                           start + step * static_cast<float>(led + 1), pixels);
    return all;
  };
  const auto across = footprints(frame.size.width);
  const auto down = footprints(frame.size.height);
  Greys greys{{}, frame.milliseconds};
  for (std::size_t led = 0; led < greys.levels.size(); ++led) {
    float sum = 0;
    for (const auto& [y, height] : down[led / kHatSide]) {
      for (const auto& [x, width] : across[led % kHatSide])
        sum += height * width * level_of(frame.pixels[y * frame.size.width + x], conversion.invert);
    }
    greys.levels[led] = down[led / kHatSide].empty() || across[led % kHatSide].empty() ? -1 : sum;
  }
  return greys;
}

// One for all frames, so that nothing flickers.
float middle_level(const std::vector<Greys>& frames) {
  float darkest = 1;
  float brightest = 0;
  for (const Greys& frame : frames) {
    for (const float level : frame.levels) {
      if (level >= 0) darkest = std::min(darkest, level);
      brightest = std::max(brightest, level);
    }
  }
  return brightest - darkest < 0.05F ? 0.5F : (darkest + brightest) / 2;
}

// An ordered pattern stands still from frame to frame, where diffused errors would crawl.
float dither_threshold(int x, int y) {
  constexpr std::array<float, 16> kOrder{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  return (kOrder[y % 4 * 4 + x % 4] + 0.5F) / 16;
}

std::string draw_rows(const Greys& greys, std::optional<float> threshold) {
  std::string rows;
  for (int y = 0; y < kHatSide; ++y) {
    for (int x = 0; x < kHatSide; ++x)
      rows +=
          greys.levels[y * kHatSide + x] > threshold.value_or(dither_threshold(x, y)) ? '*' : '.';
    rows += '\n';
  }
  return rows;
}

// Each frame that is kept stands for those after it that are not, so the length stays.
std::vector<Drawn> thinned(const std::vector<Drawn>& frames) {
  std::vector<Drawn> kept;
  for (std::size_t n = 0; n < frames.size(); ++n) {
    if (n * kMostHatFrames / frames.size() == kept.size()) kept.push_back({frames[n].rows, 0});
    kept.back().hold += frames[n].hold;
  }
  return kept;
}

}  // namespace

std::string animation_from_image(const std::filesystem::path& image, const Conversion& conversion,
                                 const Notify& notify) {
  std::vector<Greys> greys;
  read_image_frames(
      image, [&](const ImageFrame& frame) { greys.push_back(scale_down(frame, conversion)); },
      notify);
  std::optional<float> threshold;
  if (!conversion.dither)
    threshold = conversion.threshold ? static_cast<float>(*conversion.threshold) / 100
                                     : middle_level(greys);

  std::vector<Drawn> frames;
  for (const Greys& frame : greys) {
    std::string rows = draw_rows(frame, threshold);
    if (frames.empty() || rows != frames.back().rows) frames.push_back({std::move(rows), 0});
    frames.back().hold += frame.hold;
  }
  if (frames.size() > kMostHatFrames) {
    notify(fmt::format("{}: the hat takes 200 frames, so 200 of its {} are kept, at the same pace",
                       image.string(), frames.size()));
    frames = thinned(frames);
  }
  if (frames.size() == 1) {
    frames[0].hold = kLongestHatHold;
    if (frames[0].rows.find('*') == std::string::npos)
      notify(fmt::format("{}: nothing is lit; try --invert or --threshold", image.string()));
  }
  // A frame is repeated to hold it for longer than the hat can, as long as there is room.
  std::size_t room = kMostHatFrames - frames.size();
  bool shortened = false;
  std::string text;
  for (Drawn& frame : frames) {
    for (; frame.hold > kLongestHatHold && room > 0; frame.hold -= kLongestHatHold, --room)
      text += fmt::format("{}\n{}", kLongestHatHold, frame.rows);
    shortened |= frame.hold > kLongestHatHold;
    text += fmt::format("{}\n{}", std::min(frame.hold, kLongestHatHold), frame.rows);
  }
  if (shortened) {
    notify(fmt::format("{}: the hat holds a frame for 65 s at most, so it plays in less time",
                       image.string()));
  }
  return text + (conversion.stop ? "stop\n" : "loop\n");
}

}  // namespace ledcade
