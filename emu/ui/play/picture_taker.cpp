#include "emu/ui/play/picture_taker.hpp"

#include <fmt/chrono.h>

#include <ctime>

#include "emu/media/images/image_file.hpp"
#include "emu/ui/debugger/overlay_camera.hpp"

namespace ledcade::ui {

Camera PictureTaker::camera(const Framing& framing) const {
  return framing.with_debugger ? overlay_camera(transport_, overlay_, view_, framing)
                               : display_camera(runner(), view_, framing);
}

void PictureTaker::toggle_recording(const Framing& framing, VideoFormat format) {
  if (recorder_.length()) {
    recorder_.stop();
    return;
  }
  try {
    ffmpeg::require(format);
    Camera ready = camera(framing);
    recorder_.start(std::move(ready), new_file(name_of(format)));
  } catch (const RunError& error) {
    runner().messages().fail(error.what());
  }
}

void PictureTaker::take_screenshot(const Framing& framing) {
  try {
    const Shot shot = camera(framing).shoot();
    const std::filesystem::path path = new_file("png");
    write_image(path, shot());
    runner().messages().tell("the screenshot is saved as " + path.string());
  } catch (const RunError& error) {
    runner().messages().fail(error.what());
  }
}

void PictureTaker::draw_indicator(Area area) const {
  constexpr ImU32 kRecordingRed = IM_COL32(255, 48, 48, 255);
  const std::optional<Time> length = recorder_.length();
  if (!length && !recorder_.finishing()) return;
  const std::int64_t seconds = length.value_or(0) / kSecond;
  const std::string label =
      length ? fmt::format("REC {}:{:02}", seconds / 60, seconds % 60) : "Finishing the video";
  const ImVec2 far{area.at(1, 0).x - em(0.6F), area.corner.y + em(2.3F)};
  const ImVec2 corner{far.x - width_of(label) - em(2.4F), area.corner.y + em(0.6F)};
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  canvas.AddRectFilled(corner, far, faded(kPanel, 230), em(0.85F));
  canvas.AddCircleFilled({corner.x + em(0.9F), corner.y + em(0.85F)}, em(0.4F),
                         length ? kRecordingRed : kQuiet);
  canvas.AddText({corner.x + em(1.7F), corner.y + em(0.35F)}, kText, label.c_str());
}

std::filesystem::path PictureTaker::new_file(std::string_view extension) const {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return claim_new_file(fmt::format("ledcade-{}-{:%Y%m%d-%H%M%S}",
                                    name_in_script(runner().machine().description().name), local),
                        fmt::format(".{}", extension));
}

}  // namespace ledcade::ui
