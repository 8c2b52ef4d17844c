#include "emu/ui/debugger/waveform_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "emu/core/files.hpp"

namespace ledcade::ui {
namespace {

constexpr Time kShortestSpan = 100 * kNanosecond;
constexpr Time kLiveSpan = 20 * kMillisecond;
// Fields are placed by counting from a transaction's start, which may be out of view.
constexpr Time kLeadIn = 2 * kMillisecond;
constexpr std::array kCursorColours{IM_COL32(255, 255, 255, 255), IM_COL32(90, 220, 220, 255)};

std::string format_frequency(Time period) {
  const double hz = 1 / to_seconds(period);
  if (hz >= 1e6) return fmt::format("{:.4g} MHz", hz / 1e6);
  return hz >= 1e3 ? fmt::format("{:.4g} kHz", hz / 1e3) : fmt::format("{:.4g} Hz", hz);
}

// The first mark has its whole time, and the others their distance from it.
void draw_ruler(const TimeAxis& axis, Area area, float ruler_height) {
  Time step = kNanosecond;
  for (int n = 0;
       static_cast<double>(step) * axis.width / static_cast<double>(axis.span) < em(4.6F); ++n) {
    step = n % 3 == 1 ? step * 5 / 2 : step * 2;
  }
  const Time first = std::max<Time>(0, axis.left + step - 1) / step * step;
  float free_from = 0;
  for (Time mark = first; mark <= axis.right(); mark += step) {
    const float x = axis.x_of(mark);
    ImGui::GetWindowDrawList()->AddRectFilled(
        {x, area.corner.y + (x < free_from ? ruler_height : 0)}, {x + 1, area.at(0, 1).y},
        faded(kRule, 140));
    if (x < free_from) continue;
    const std::string label =
        mark == first ? format_moment(mark) : fmt::format("+{}", format_duration(mark - first));
    draw_text({x + em(0.25F), area.corner.y + 1}, kQuiet, label);
    free_from = x + width_of(label) + em(0.5F);
  }
}

void draw_label(const Context& context, const Lane& lane, ImVec2 corner, float width) {
  const Nets& nets = context.machine().circuit().bank(lane.bank()).nets;
  const ImU32 colour = lane.bus != nullptr ? colour_of(*lane.bus) : kText;
  if (lane.kind != Lane::Kind::Net) {
    draw_text(corner, faded(colour, 140),
              lane.kind == Lane::Kind::Fields ? "fields" : lane.bus->name());
    return;
  }
  draw_text(corner, colour, nets.name(lane.net));
  const bool high = lane.net.in(nets.clocked())
                        ? nets.clock_on(lane.net).ticks_by(context.now()) % 2 == 1
                        : lane.net.in(nets.last_levels());
  draw_text({corner.x + width - em(1.3F), corner.y}, high ? kAccent : kQuiet, high ? "1" : "0");
}

float width_of_labels(const Context& context, const std::vector<Lane>& lanes) {
  float widest = em(3.8F);
  for (const Lane& lane : lanes) {
    if (lane.kind == Lane::Kind::Net)
      widest = std::max(widest, width_of(context.machine().circuit().name(lane.net)));
  }
  return std::floor(std::min(widest, em(14)) + em(1.8F));
}

// The nearest edge of the lane's net, if there is one close by.
Time snapped(Context& context, const TimeAxis& axis, const Lane& lane, Time time) {
  Time best = time;
  Time least = axis.time_at(axis.x + em(0.6F)) - axis.left;
  const auto samples =
      context.debugger.waveform().samples(context.runner(), axis.left, axis.right(), lane.bank());
  for (std::size_t n = 1; n < samples.size(); ++n) {
    if (!lane.net.in(samples[n - 1].levels ^ samples[n].levels) ||
        std::abs(samples[n].time - time) > least)
      continue;
    best = samples[n].time;
    least = std::abs(best - time);
  }
  return best;
}

std::optional<History::Id> transaction_at(const History& history, const BusDecoder* bus, Time from,
                                          Time until) {
  for (History::Id id = history.first_ending_after(from); id < history.end(); ++id) {
    if (history[id].bus == bus)
      return history[id].transaction.start <= until ? std::optional(id) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

void WaveformView::draw(Context& context) {
  place_view(context);
  draw_buttons(context);
  const UsingFont fixed(Font::Fixed);
  const std::vector<Lane> lanes = lanes_of(context);
  if (lanes.empty()) return;
  ImGui::BeginChild("lanes", {0, 0}, false, ImGuiWindowFlags_NoScrollWithMouse);
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const auto count = static_cast<float>(lanes.size());
  const float ruler_height = std::floor(em(1.2F));
  const float height = std::floor(std::clamp((room.y - ruler_height) / count, em(1), em(2.2F)));
  const float label_width = width_of_labels(context, lanes);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const Area area{
      {corner.x + label_width, corner.y},
      {std::max(1.0F, room.x - label_width), std::max(room.y, ruler_height + count * height)}};

  ImGui::SetCursorScreenPos(area.corner);
  ImGui::InvisibleButton("lanes", area.size,
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight);
  const float pointed =
      std::clamp((ImGui::GetMousePos().y - corner.y - ruler_height) / height, 0.0F, count - 1);
  take_mouse(context, {left_, span_, area.corner.x, area.size.x},
             lanes[static_cast<std::size_t>(pointed)]);

  const TimeAxis axis{left_, span_, area.corner.x, area.size.x};
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(area.corner, area.at(1, 1), kWell);
  float top = corner.y + ruler_height;
  for (const Lane& lane : lanes) {
    draw_label(context, lane, {corner.x, std::floor(top + (height - em(1)) / 2)}, label_width);
    top += height;
  }
  canvas.PushClipRect(area.corner, area.at(1, 1), true);
  draw_ruler(axis, area, ruler_height);
  for (std::size_t bank = 0; bank < context.machine().circuit().banks(); ++bank) {
    const LanePainter painter(
        context, axis,
        context.debugger.waveform().samples(context.runner(), left_ - kLeadIn, axis.right(), bank));
    top = corner.y + ruler_height;
    for (const Lane& lane : lanes) {
      if (lane.bank() == bank) painter.paint(lane, top, height);
      top += height;
    }
  }
  draw_marks(context, axis, area);
  canvas.PopClipRect();
  ImGui::EndChild();
}

void WaveformView::draw_buttons(Context& context) {
  const Time middle = following_ ? context.now() : left_ + span_ / 2;
  if (button("-", {em(1.8F), 0})) zoom(2, middle);
  ImGui::SameLine();
  if (button("+", {em(1.8F), 0})) zoom(0.5, middle);
  ImGui::SameLine();
  checkbox("Follow", &following_);
  hint("Keep the present in view");
  ImGui::SameLine();
  if (button("Export")) export_view(context);
  hint("Save the visible range as a VCD file, in the current folder");
  ImGui::SameLine();
  const auto [a, b] = cursors_;
  if (!a && !b) {
    text(kQuiet, "Wheel zooms, drag pans, left and right click set cursors");
    return;
  }
  if (button("Clear")) cursors_ = {};
  for (std::size_t n = 0; n < cursors_.size(); ++n) {
    if (!cursors_[n]) continue;
    ImGui::SameLine();
    text(kCursorColours[n], fmt::format("{} {}", "AB"[n], format_moment(*cursors_[n])));
  }
  if (!a || !b || a == b) return;
  ImGui::SameLine();
  text(kAccent, fmt::format("{} ({})", format_duration(std::abs(*b - *a)),
                            format_frequency(std::abs(*b - *a))));
}

void WaveformView::export_view(Context& context) const {
  try {
    const std::filesystem::path path = claim_new_file("ledcade-waveform", ".vcd");
    context.debugger.waveform().export_vcd(context.runner(), left_, left_ + span_, path);
    context.runner().messages().tell("the visible range is saved as " + path.string());
  } catch (const RunError& error) {
    context.runner().messages().tell(error.what());
  }
}

void WaveformView::place_view(const Context& context) {
  const Time now = context.now();
  const bool moved = std::exchange(now_seen_, now) != now;
  if (moved && context.transport.paused()) following_ = true;
  // In slow motion, about ten seconds fit.
  const double speed = context.transport.paused() ? 0 : context.transport.pace().speed();
  if (const double before = std::exchange(speed_seen_, speed); speed != before && speed != 0) {
    const auto suited = static_cast<Time>(std::min<double>(10 * speed * kSecond, kLiveSpan));
    if (before != 0 || span_ < suited / 10 ||
        (speed < Transport::kSlowMotion && span_ > 10 * suited))
      span_ = suited;
    following_ = true;
  }
  if (std::exchange(selections_seen_, context.selections) != context.selections &&
      context.selected() != nullptr) {
    const Entry& entry = *context.selected();
    const Time length = entry.moment() - entry.transaction.start;
    span_ = std::clamp(length + length / 6, kShortestSpan, Waveform::kLongestSpan);
    left_ = entry.transaction.start - length / 12;
    following_ = false;
  }
  const Time latest = span_ - span_ / 20;
  if (following_ && now > left_ + latest) left_ = now - latest;
  if (following_ && now < left_) left_ = now - span_ / 2;
}

void WaveformView::zoom(double factor, Time around) {
  const Time span = std::clamp(static_cast<Time>(static_cast<double>(span_) * factor),
                               kShortestSpan, Waveform::kLongestSpan);
  left_ = around - static_cast<Time>(static_cast<double>(around - left_) *
                                     static_cast<double>(span) / static_cast<double>(span_));
  span_ = span;
}

void WaveformView::take_mouse(Context& context, const TimeAxis& axis, const Lane& lane) {
  const ImGuiIO& io = ImGui::GetIO();
  const bool dragging = ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left);
  const bool hovered = ImGui::IsItemHovered();
  if (const float panned =
          (dragging ? io.MouseDelta.x : 0) + (hovered ? io.MouseWheelH * em(3) : 0);
      panned != 0) {
    left_ = std::clamp(axis.time_at(axis.x - panned), context.runner().earliest() - span_,
                       context.runner().furthest());
    following_ = false;
  }
  if (!hovered) return;
  const Time time = axis.time_at(io.MousePos.x);
  if (io.MouseWheel != 0) {
    following_ = following_ && !context.transport.resting();
    zoom(std::pow(0.7, io.MouseWheel), following_ ? context.now() : time);
  }

  const Time slack = axis.time_at(axis.x + 2) - axis.left;
  const auto pointed = lane.kind == Lane::Kind::Net ? std::nullopt
                                                    : transaction_at(context.history(), lane.bus,
                                                                     time - slack, time + slack);
  if (pointed && !dragging) hint(context.history()[*pointed].summary());
  for (const ImGuiMouseButton button : {ImGuiMouseButton_Left, ImGuiMouseButton_Right}) {
    const bool clicked =
        ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(button) &&
        io.MouseDragMaxDistanceSqr[button] < io.MouseDragThreshold * io.MouseDragThreshold;
    if (clicked && pointed) context.select(*pointed);
    if (clicked && !pointed)
      cursors_[button] = snapped(context, axis, lane, std::max<Time>(time, 0));
  }
}

void WaveformView::draw_marks(const Context& context, const TimeAxis& axis, Area area) const {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const auto band = [&](float left, float right, ImU32 colour) {
    canvas.AddRectFilled({left, area.corner.y}, {right, area.at(0, 1).y}, colour);
  };
  if (const Entry* entry = context.selected()) {
    const float end = axis.x_of(entry->transaction.end);
    band(axis.x_of(entry->transaction.start), end + 1, faded(kAccent, 20));
    band(end + 1, axis.x_of(entry->moment()) + 1, faded(kAccent, 9));
  }
  const float now = axis.x_of(context.now());
  band(now, area.at(1, 0).x, faded(kWell, 120));
  band(now, now + 1, kAccent);
  for (std::size_t n = 0; n < cursors_.size(); ++n) {
    if (!cursors_[n] || *cursors_[n] < axis.left) continue;
    const float x = axis.x_of(*cursors_[n]);
    band(x, x + 1, kCursorColours[n]);
    canvas.AddRectFilled({x, area.corner.y}, {x + em(0.9F), area.corner.y + em(1.1F)},
                         kCursorColours[n]);
    draw_text({x + em(0.2F), area.corner.y}, kWell, n == 0 ? "A" : "B");
  }
}

}  // namespace ledcade::ui
