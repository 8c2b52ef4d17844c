#include "emu/ui/debugger/transaction_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ledcade::ui {
namespace {

constexpr std::size_t kFilterEffort = 4000;  // a few milliseconds a frame
constexpr float kRowsPerNotch = 3;

// Where each column starts, in characters.
constexpr float kBusColumn = 19;
constexpr float kDataColumn = 28.5F;
constexpr float kFieldsColumn = 43.5F;
constexpr float kMeaningColumn = 65.5F;
constexpr std::size_t kBusWidth = 9;
constexpr std::size_t kFieldsWidth = 21;
constexpr float kLeastForFields = 90;  // a narrower list leaves them out

// Its end stays, which tells terminal_rx from terminal_tx.
std::string short_name(const BusDecoder& bus) {
  const std::string_view name = bus.name();
  if (name.size() <= kBusWidth) return std::string(name);
  return fmt::format("{}..{}", name.substr(0, kBusWidth - 4), name.substr(name.size() - 2));
}

class Row {
 public:
  Row(ImVec2 corner, float width)
      : corner_(corner), has_fields_(width >= kLeastForFields * character_) {}

  void put_headings() const {
    put(2, kQuiet, "Start");
    put(kBusColumn, kQuiet, "Bus");
    put(kDataColumn, kQuiet, "Data");
    if (has_fields_) put(kFieldsColumn, kQuiet, "Fields");
    put(meaning_column(), kQuiet, "Meaning");
  }

  void put(float column, ImU32 colour, std::string_view words) const {
    draw_text({std::floor(corner_.x + (column + 0.6F) * character_), corner_.y + 1}, colour, words);
  }

  void put(const Entry& entry, int alpha) const {
    const Meaning meaning = entry.meaning();
    put(0, faded(kQuiet, alpha), fmt::format("{:>17}", format_moment(entry.transaction.start)));
    put(kBusColumn, faded(colour_of(*entry.bus), alpha), short_name(*entry.bus));
    put(kDataColumn, faded(kText, alpha), entry.transaction.short_hex());
    std::size_t used = 0;
    for (std::size_t n = 0; has_fields_ && n < meaning.fields.size(); ++n) {
      const BitField& field = meaning.fields[n];
      const bool fits = used + field.width <= kFieldsWidth;
      put(kFieldsColumn + static_cast<float>(used) - (fits ? 0 : 1),
          faded(fits ? field_colour(n) : kQuiet, alpha),
          fits ? bits_of(entry.transaction, field.first, field.width) : "..");
      if (!fits) break;
      used += field.width + 1;
    }
    put(meaning_column(), faded(meaning.refused ? kTrouble : kText, alpha), meaning.text);
  }

 private:
  [[nodiscard]] float meaning_column() const {
    return has_fields_ ? kMeaningColumn : kFieldsColumn;
  }

  ImVec2 corner_;
  float character_ = width_of("0");
  bool has_fields_;
};

void draw_rows(Context& context, const std::deque<History::Id>& rows, std::size_t top, Area area,
               float height) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  ImGui::SetCursorScreenPos(area.corner);
  ImGui::InvisibleButton("rows", area.size);
  const bool hovered = ImGui::IsItemHovered();
  const Entry* selected = context.selected();
  const std::vector<History::Id> effects = selected != nullptr
                                               ? context.history().effects_of(context.selected_id)
                                               : std::vector<History::Id>();

  canvas.PushClipRect(area.corner, area.at(1, 1), true);
  std::optional<History::Id> pointed;
  bool past = true;
  ImVec2 corner = area.corner;
  for (std::size_t row = top; row < rows.size() && corner.y < area.at(1, 1).y;
       ++row, corner.y += height) {
    const History::Id id = rows[row];
    const Entry& entry = context.history()[id];
    const ImVec2 far{corner.x + area.size.x, corner.y + height};
    if (hovered && ImGui::IsMouseHoveringRect(corner, far)) pointed = id;
    if (&entry == selected) {
      canvas.AddRectFilled(corner, far, faded(kAccent, 70));
    } else if (std::ranges::count(effects, id) > 0 || pointed == id) {
      canvas.AddRectFilled(corner, far, faded(pointed == id ? kText : kAccent, 22));
    }
    // The present is a line, and what is still to be replayed lies dim below it.
    if (entry.transaction.end > context.now() && std::exchange(past, false)) {
      canvas.AddLine(corner, {far.x, corner.y}, kAccent);
    }
    Row(corner, area.size.x).put(entry, past ? 255 : 120);
  }
  canvas.PopClipRect();

  if (pointed && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    context.jump_to(*pointed);
  } else if (pointed && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    context.select(*pointed);
  }
}

}  // namespace

void TransactionList::draw(Context& context) {
  draw_filter(context);

  const UsingFont fixed(Font::Fixed);
  const float height = std::floor(em(1.2F));
  const Area all{ImGui::GetCursorScreenPos(), ImGui::GetContentRegionAvail()};
  if (all.size.y < 2 * height || all.size.x < em(4)) return;
  ImGui::GetWindowDrawList()->AddRectFilled(all.corner, all.at(1, 1), kWell);
  Row(all.corner, all.size.x - em(1)).put_headings();
  const Area body{{all.corner.x, all.corner.y + height}, {all.size.x, all.size.y - height}};
  ImGui::GetWindowDrawList()->AddLine({body.corner.x, body.corner.y - 1},
                                      {body.at(1, 0).x, body.corner.y - 1}, kRule);

  const auto visible = static_cast<std::ptrdiff_t>(body.size.y / height);
  const std::ptrdiff_t top = scroll(body, place_view(context, visible), visible);
  if (filter_.rows().empty()) return;
  top_ = filter_.rows()[top];
  draw_rows(context, filter_.rows(), top, {body.corner, {body.size.x - em(1), body.size.y}},
            height);
}

void TransactionList::draw_filter(Context& context) {
  ImGui::SetNextItemWidth(em(15));
  if (ImGui::InputTextWithHint("##filter", "Filter: x=4 -green=0000", filter_text_.data(),
                               filter_text_.size())) {
    filter_.set_text(filter_text_.data());
  }
  note_item("Filter");
  for (const BusDecoder* bus : context.buses()) {
    // At first a scan is hidden, as its thousands of rows a second would drown the link's words.
    const bool drowns =
        bus->identity().role == BusDecoder::Role::Scan && bus != context.buses().front();
    if (drowns && !std::exchange(scan_seen_, true)) filter_.set_hidden(bus->name(), true);
    ImGui::SameLine();
    ImGui::PushID(bus);
    ImGui::PushStyleColor(ImGuiCol_CheckMark, colour_of(*bus));
    if (bool shown = !filter_.hides(bus->name());
        checkbox(std::string(bus->name()).c_str(), &shown)) {
      filter_.set_hidden(bus->name(), !shown);
    }
    ImGui::PopStyleColor();
    ImGui::PopID();
  }
  ImGui::SameLine();
  checkbox("Follow", &following_);
  hint("Keep the present in view");
  filtered_ = filter_.update(context.history(), kFilterEffort);
  ImGui::SameLine();
  text(kQuiet, fmt::format("{} of {}{}", filter_.rows().size(),
                           context.history().end() - context.history().begin(),
                           filtered_ ? "" : ", searching"));
}

// The row that should be at the top, before the user scrolls.
std::ptrdiff_t TransactionList::place_view(const Context& context, std::ptrdiff_t visible) {
  const auto row_of = [&](History::Id id) {
    return static_cast<std::ptrdiff_t>(filter_.row_from(id));
  };
  std::ptrdiff_t top = row_of(top_);
  if (std::exchange(was_resting_, context.transport.resting()) && !was_resting_) following_ = true;
  if (std::exchange(selections_seen_, context.selections) != context.selections) {
    const std::ptrdiff_t row = row_of(context.selected_id);
    const bool clicked_here =
        ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
        ImGui::IsMouseDown(ImGuiMouseButton_Left);
    const std::ptrdiff_t below = clicked_here ? 0 : std::min<std::ptrdiff_t>(3, visible - 1);
    if (row < top || row + below >= top + visible)
      top = row < top || row > top + visible ? row - visible / 3 : row + below + 1 - visible;
    following_ = false;
  }
  if (!following_) return top;
  const std::ptrdiff_t present = row_of(context.history().first_ending_after(context.now()));
  return present - visible + std::min<std::ptrdiff_t>(2, visible - 1);
}

std::ptrdiff_t TransactionList::scroll(Area area, std::ptrdiff_t top, std::ptrdiff_t visible) {
  const auto count = static_cast<std::ptrdiff_t>(filter_.rows().size());
  const std::ptrdiff_t last_top = std::max<std::ptrdiff_t>(0, count - visible);
  top = std::clamp<std::ptrdiff_t>(top, 0, last_top);
  if (last_top == 0) return 0;

  const ImGuiIO& io = ImGui::GetIO();
  if (ImGui::IsWindowHovered() && io.MouseWheel != 0) {
    wheel_ -= io.MouseWheel * kRowsPerNotch;
    top += static_cast<std::ptrdiff_t>(wheel_);
    wheel_ -= std::trunc(wheel_);
    following_ = false;
  }
  const Area track{{area.at(1, 0).x - em(1), area.corner.y}, {em(1), area.size.y}};
  const float length =
      std::max(em(1), track.size.y * static_cast<float>(visible) / static_cast<float>(count));
  const double travel = std::max(1.0F, track.size.y - length);
  const auto thumb_of = [&](std::ptrdiff_t row) {
    return track.corner.y +
           static_cast<float>(travel * static_cast<double>(row) / static_cast<double>(last_top));
  };
  ImGui::SetCursorScreenPos(track.corner);
  ImGui::InvisibleButton("scroll", track.size);
  if (ImGui::IsItemActivated()) {
    grab_ = io.MousePos.y - thumb_of(top);
    if (grab_ < 0 || grab_ > length) grab_ = length / 2;
  }
  if (ImGui::IsItemActive()) {
    top = std::llround((io.MousePos.y - grab_ - track.corner.y) / travel *
                       static_cast<double>(last_top));
    following_ = false;
  }
  top = std::clamp<std::ptrdiff_t>(top, 0, last_top);
  ImGui::GetWindowDrawList()->AddRectFilled(
      {track.at(0.2F, 0).x, thumb_of(top)}, {track.at(0.8F, 0).x, thumb_of(top) + length},
      faded(kQuiet, ImGui::IsItemHovered() ? 220 : 130), em(0.3F));
  return top;
}

}  // namespace ledcade::ui
