#include "emu/ui/widgets/notices.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::ui {
namespace {

constexpr std::size_t kMostShown = 4;
constexpr float kLeastSeconds = 2.5F;
constexpr float kCharactersPerSecond = 18;

}  // namespace

void Notices::add(std::string message) {
  const float seconds = kLeastSeconds + static_cast<float>(message.size()) / kCharactersPerSecond;
  shown_.push_back({std::move(message), seconds});
  if (shown_.size() > kMostShown) shown_.pop_front();
}

void Notices::draw(Area area) {
  for (Notice& notice : shown_) notice.seconds_left -= ImGui::GetIO().DeltaTime;
  std::erase_if(shown_, [](const Notice& notice) { return notice.seconds_left <= 0; });
  if (shown_.empty()) return;

  const ImVec2 corner = area.at(0, 1);
  ImGui::SetNextWindowPos({corner.x + em(0.7F), corner.y - em(0.7F)}, ImGuiCond_Always, {0, 1});
  ImGui::Begin("notices", nullptr,
               kFixedWindow | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoInputs |
                   ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PushTextWrapPos(std::min(em(50), area.size.x - em(3)));
  for (const Notice& notice : shown_) text(notice.message);
  ImGui::PopTextWrapPos();
  ImGui::End();
}

}  // namespace ledcade::ui
