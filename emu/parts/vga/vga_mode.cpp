#include "emu/parts/vga/vga_mode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace ledcade::vga {
namespace {

// Where a signal could be either of two, it is taken for the earlier.
constexpr std::array kModes{
    kUsualMode,
    // VESA's Display Monitor Timing
    Mode{60, 40'000, {800, 40, 128, 88, true}, {600, 1, 4, 23, true}},
    Mode{60, 65'000, {1024, 24, 136, 160, false}, {768, 3, 6, 29, false}},
    Mode{72, 31'500, {640, 24, 40, 128, false}, {480, 9, 3, 28, false}},
    Mode{75, 31'500, {640, 16, 64, 120, false}, {480, 1, 3, 16, false}},
    Mode{85, 36'000, {640, 56, 56, 80, false}, {480, 1, 3, 25, false}},
    Mode{56, 36'000, {800, 24, 72, 128, true}, {600, 1, 2, 22, true}},
    Mode{72, 50'000, {800, 56, 120, 64, true}, {600, 37, 6, 23, true}},
    Mode{75, 49'500, {800, 16, 80, 160, true}, {600, 1, 3, 21, true}},
    Mode{85, 56'250, {800, 32, 64, 152, true}, {600, 1, 3, 27, true}},
    Mode{70, 75'000, {1024, 24, 136, 144, false}, {768, 3, 6, 29, false}},
    Mode{75, 78'750, {1024, 16, 96, 176, true}, {768, 1, 3, 28, true}},
    Mode{85, 94'500, {1024, 48, 96, 208, true}, {768, 1, 3, 36, true}},
    Mode{60, 33'750, {848, 16, 112, 112, true}, {480, 6, 8, 23, true}},
    Mode{85, 31'500, {640, 32, 64, 96, false}, {400, 1, 3, 41, true}},
    Mode{85, 31'500, {640, 32, 64, 96, true}, {350, 32, 3, 60, false}},
    Mode{85, 35'500, {720, 36, 72, 108, false}, {400, 1, 3, 42, true}},
    // The first VGA card's
    Mode{70, 25'175, {640, 16, 96, 48, false}, {400, 12, 2, 35, true}},
    Mode{70, 25'175, {640, 16, 96, 48, true}, {350, 37, 2, 60, false}},
    Mode{70, 28'322, {720, 18, 108, 54, false}, {400, 12, 2, 35, true}},
    // CEA-861
    Mode{60, 74'250, {1280, 110, 40, 220, true}, {720, 5, 5, 20, true}},
    Mode{50, 74'250, {1280, 440, 40, 220, true}, {720, 5, 5, 20, true}},
    Mode{60, 27'000, {720, 16, 62, 60, false}, {480, 9, 6, 30, false}},
    Mode{50, 27'000, {720, 12, 64, 68, false}, {576, 5, 5, 39, false}},
    // VESA's Coordinated Video Timings
    Mode{60, 38'250, {800, 32, 80, 112, false}, {600, 3, 4, 17, true}},
    Mode{60, 63'500, {1024, 48, 104, 152, false}, {768, 3, 4, 23, true}},
    Mode{60, 74'500, {1280, 64, 128, 192, false}, {720, 3, 5, 20, true}},
};

// A multisync monitor's range: about 30 to 70 kHz, and 47 to 90 Hz.
constexpr Time kShortestLine = 14'200 * kNanosecond;
constexpr Time kLongestLine = 33'400 * kNanosecond;
constexpr Time kFastestFrame = 11'100 * kMicrosecond;
constexpr Time kSlowestFrame = 21'300 * kMicrosecond;

double share_of_line(Time time, const Signal& signal) {
  return to_seconds(time) / to_seconds(signal.line);
}

double rate_error(Time line, const Mode& mode) {
  return std::abs(to_seconds(line) / to_seconds(mode.line_period()) - 1);
}

// Its counts, give or take one or two, at whatever clock the board could make.
bool has_shape_of(const Mode& mode, const Signal& signal) {
  const double hsync = share_of_line(signal.hsync_width, signal) * mode.across.total();
  const auto frame = static_cast<Time>(signal.lines * static_cast<double>(signal.line));
  return std::abs(signal.lines - mode.down.total()) < 1.5 &&
         std::abs(hsync - mode.across.sync) < 2.5 &&
         std::abs(share_of_line(signal.vsync_width, signal) - mode.down.sync) < 1.5 &&
         frame >= kFastestFrame && frame <= kSlowestFrame;
}

bool has_rates_of(const Mode& mode, const Signal& signal) {
  return rate_error(signal.line, mode) < 0.052 && std::abs(signal.lines - mode.down.total()) < 10.5;
}

// Designs often have a polarity wrong, so that only settles a tie.
double distance(const Mode& mode, const Signal& signal) {
  return rate_error(signal.line, mode) +
         (signal.hsync_positive == mode.across.positive ? 0 : 0.02) +
         (signal.vsync_positive == mode.down.positive ? 0 : 0.02);
}

}  // namespace

std::string Mode::name() const {
  return fmt::format("{}x{} at {} Hz", across.visible, down.visible, hz);
}

bool is_in_range(Time line) {
  return line >= kShortestLine && line <= kLongestLine;
}

std::vector<Mode> modes_of(const Signal& signal) {
  if (!is_in_range(signal.line)) return {};
  std::vector<Mode> found;
  double least = 1e9;
  for (const Mode& mode : kModes) {
    if (!has_shape_of(mode, signal)) continue;
    found.push_back(mode);
    least = std::min(least, distance(mode, signal));
  }
  std::erase_if(found, [&](const Mode& mode) { return distance(mode, signal) > least + 0.01; });
  for (const Mode& mode : kModes) {
    if (found.empty() && has_rates_of(mode, signal)) found.push_back(mode);
  }
  return found;
}

Mode nearest_mode(Time line) {
  if (!is_in_range(line)) return kUsualMode;
  // In steps of 5%, so that a common mode comes before a rare one.
  return std::ranges::min(
      kModes, {}, [&](const Mode& mode) { return static_cast<int>(20 * rate_error(line, mode)); });
}

std::string needs_of(const Mode& mode) {
  return fmt::format("{}x{} needs {:.1f} kHz, and {} lines at {} Hz", mode.across.visible,
                     mode.down.visible, 1e-3 / to_seconds(mode.line_period()), mode.down.total(),
                     mode.hz);
}

}  // namespace ledcade::vga
