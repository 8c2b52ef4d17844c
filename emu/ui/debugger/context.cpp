#include "emu/ui/debugger/context.hpp"

namespace ledcade::ui {

const Entry* Context::selected() const {
  if (!history().has(selected_id)) return nullptr;
  const Entry& entry = history()[selected_id];
  return entry.transaction.start == selected_start ? &entry : nullptr;
}

void Context::select(History::Id id) {
  selected_id = id;
  selected_start = history()[id].transaction.start;
  ++selections;
}

void Context::select(const Entry& entry) {
  for (History::Id id = history().first_ending_after(entry.transaction.end - 1); history().has(id);
       ++id) {
    if (history()[id].bus != entry.bus) continue;
    select(id);
    return;
  }
}

void Context::jump_to(History::Id id) {
  transport.set_paused(true);
  debugger.jump_to(id);
  select(id);
}

void Context::go_to(Time time) {
  transport.set_paused(true);
  runner().go_to(time);
}

ImU32 colour_of(const BusDecoder& bus) {
  switch (bus.identity().role) {
    case BusDecoder::Role::Events:
    case BusDecoder::Role::Link: return IM_COL32(110, 185, 255, 255);
    case BusDecoder::Role::Scan:
    case BusDecoder::Role::Display: return IM_COL32(140, 215, 110, 255);
    default: return IM_COL32(205, 155, 255, 255);
  }
}

ImU32 field_colour(std::size_t index) {
  constexpr std::array kColours{IM_COL32(235, 215, 140, 255), IM_COL32(255, 140, 150, 255),
                                IM_COL32(140, 220, 150, 255), IM_COL32(120, 200, 240, 255),
                                IM_COL32(215, 170, 245, 255)};
  return kColours[index % kColours.size()];
}

std::string bits_of(const Transaction& transaction, std::uint32_t first, std::uint32_t width) {
  std::string digits;
  for (std::uint32_t bit = first; bit < first + width; ++bit)
    digits += transaction.field(bit, 1) == 1 ? '1' : '0';
  return digits;
}

}  // namespace ledcade::ui
