#include "emu/parts/vga/vga_notice.hpp"

#include <fmt/core.h>

#include "emu/parts/common/lettering.hpp"

namespace ledcade::vga {

Picture no_signal_notice(std::span<const std::string> measured, const Mode& nearest) {
  constexpr int kWidth = kUsualMode.across.visible;
  Picture picture(kWidth, kUsualMode.down.visible);
  fill_box(picture, 30, 140, kWidth - 30, 340, {110, 120, 150});
  fill_box(picture, 32, 142, kWidth - 32, 338, {16, 22, 56});
  write_centred(picture, "NO SIGNAL", kWidth / 2, 162, 5, {255, 255, 255});
  int top = 226;
  for (const std::string& line : measured) {
    write_centred(picture, line, kWidth / 2, top, 2, {255, 200, 90});
    top += 28;
  }
  write_centred(
      picture,
      fmt::format("{}x{} needs {:.1f} kHz and {} Hz", nearest.across.visible, nearest.down.visible,
                  1e-3 / to_seconds(nearest.line_period()), nearest.hz),
      kWidth / 2, 298, 2, {150, 160, 190});
  return picture;
}

}  // namespace ledcade::vga
