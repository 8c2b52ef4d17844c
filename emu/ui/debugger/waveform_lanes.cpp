#include "emu/ui/debugger/waveform_lanes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ledcade::ui {
namespace {

constexpr float kNarrowestLabelledBox = 24;
constexpr float kNarrowestFields = 48;

void fill(float left, float top, float right, float bottom, ImU32 colour) {
  ImGui::GetWindowDrawList()->AddRectFilled({left, top}, {right, bottom}, colour);
}

void paint_level(float left, float right, bool level, ImU32 colour, float high, float low) {
  if (level) fill(left, high, right, low, faded(colour, 36));
  const float y = level ? high : low;
  fill(left, y, right, y + 1, colour);
}

}  // namespace

float TimeAxis::x_of(Time time) const {
  const double share = static_cast<double>(time - left) / static_cast<double>(span);
  return std::floor(x + width * static_cast<float>(std::clamp(share, -0.01, 1.01)));
}

Time TimeAxis::time_at(float position) const {
  return left + std::llround(static_cast<double>(span) * (position - x) / width);
}

std::vector<Lane> lanes_of(const Context& context) {
  std::vector<Lane> lanes;
  std::vector<Net> unplaced = context.machine().circuit().all_nets();
  for (const BusDecoder* bus : context.buses()) {
    const auto others = std::stable_partition(unplaced.begin(), unplaced.end(), [&](Net net) {
      return net.bank == bus->identity().bank && net.in(bus->identity().nets);
    });
    std::for_each(unplaced.begin(), others, [&](Net net) {
      lanes.push_back({Lane::Kind::Net, bus, net});
    });
    unplaced.erase(unplaced.begin(), others);
    const BusDecoder::Role role = bus->identity().role;
    if (!bus->identity().fields.empty() && role != BusDecoder::Role::Scan &&
        role != BusDecoder::Role::Events && bus->identity().clock.wired())
      lanes.push_back({Lane::Kind::Fields, bus});
    lanes.push_back({Lane::Kind::Meanings, bus});
  }
  for (const Net net : unplaced) lanes.push_back({Lane::Kind::Net, nullptr, net});
  return lanes;
}

LanePainter::LanePainter(const Context& context, const TimeAxis& axis,
                         std::span<const Sample> samples)
    : context_(context),
      axis_(axis),
      samples_(samples),
      first_x_(axis.x_of(samples[0].time)),
      last_x_(axis.x_of(context.runner().furthest())) {
  NetMask levels = samples[0].levels;
  Time column_end = kLongAgo;
  for (const Sample& sample : samples.subspan(1)) {
    if (sample.time >= column_end) {
      columns_.push_back({axis.x_of(sample.time), 0, 0});
      column_end = axis.time_at(columns_.back().x + 1);
    }
    columns_.back().changed |= std::exchange(levels, sample.levels) ^ sample.levels;
    columns_.back().levels = levels;
  }
}

void LanePainter::paint(const Lane& lane, float top, float height) const {
  if (lane.kind != Lane::Kind::Net) {
    paint_transactions(lane, top + 1, top + height - 1);
    return;
  }
  const ImU32 colour = lane.bus != nullptr ? colour_of(*lane.bus) : IM_COL32(200, 204, 214, 255);
  const Nets& nets = context_.machine().circuit().bank(lane.bank()).nets;
  const float high = std::floor(top + 0.2F * height);
  const float low = std::floor(top + 0.8F * height);
  if (lane.net.in(nets.clocked())) {
    paint_clock(nets.clock_on(lane.net), colour, high, low);
  } else {
    paint_net(lane.net, colour, high, low);
  }
}

void LanePainter::paint_net(Net net, ImU32 colour, float high, float low) const {
  bool level = net.in(samples_[0].levels);
  float x = first_x_;
  float edges_from = x;  // neighbouring edges are one rectangle
  for (const Column& column : columns_) {
    if (!net.in(column.changed)) continue;
    if (column.x > x) {
      fill(edges_from, high, x, low + 1, colour);
      paint_level(x, column.x, level, colour, high, low);
      edges_from = column.x;
    }
    x = column.x + 1;
    level = net.in(column.levels);
  }
  fill(edges_from, high, x, low + 1, colour);
  if (last_x_ > x) paint_level(x, last_x_, level, colour, high, low);
}

// Only its present rate is known, from when that began.
void LanePainter::paint_clock(const Clock& edges, ImU32 colour, float high, float low) const {
  const Time from = std::max({axis_.left, edges.time_of(0), samples_[0].time});
  const Time until = std::min(axis_.right(), context_.runner().furthest());
  if (from >= until) return;
  if (to_seconds(axis_.span) * static_cast<double>(edges.hz()) > axis_.width / 2) {
    fill(axis_.x_of(from), high, axis_.x_of(until), low + 1, faded(colour, 50));
    draw_text({axis_.x_of(from) + em(0.4F), std::floor((high + low - em(1)) / 2)}, kText,
              fmt::format("{:g} MHz", static_cast<double>(edges.hz()) / 2e6));
    return;
  }
  for (std::int64_t edge = edges.ticks_by(from); edges.time_of(edge) <= until; ++edge) {
    const float x = axis_.x_of(edges.time_of(edge));
    fill(x, high, x + 1, low + 1, colour);
    paint_level(x, axis_.x_of(std::min(edges.time_of(edge + 1), until)), edge % 2 == 1, colour,
                high, low);
  }
}

void LanePainter::paint_transactions(const Lane& lane, float top, float bottom) const {
  const History& history = context_.history();
  const ImU32 colour = colour_of(*lane.bus);
  float painted_to = axis_.x - 1;
  for (History::Id id = history.first_ending_after(axis_.left); id < history.end(); ++id) {
    const Entry& entry = history[id];
    const Transaction& transaction = entry.transaction;
    if (transaction.start > axis_.right() &&
        (entry.bus == lane.bus || transaction.start > axis_.right() + kSecond))
      break;
    if (entry.bus != lane.bus) continue;
    const float left = axis_.x_of(transaction.start);
    const float right = axis_.x_of(transaction.end);
    const bool cut_off = transaction.start < axis_.left || transaction.end > axis_.right();
    if (lane.kind == Lane::Kind::Fields) {
      if (right - left >= kNarrowestFields || cut_off) paint_fields(entry, top, bottom);
    } else if (right - left >= kNarrowestLabelledBox) {
      const Meaning meaning = entry.meaning();
      paint_box(transaction.start, transaction.end, top, bottom,
                meaning.refused ? kTrouble : colour,
                std::array{meaning.text, transaction.short_hex()});
    } else if (right >= painted_to) {
      painted_to = std::max(right, left + 1);
      fill(left, top, painted_to, bottom, faded(colour, 170));
    }
  }
}

// Each field lies around the clock edges that took its bits.
void LanePainter::paint_fields(const Entry& entry, float top, float bottom) const {
  const Transaction& transaction = entry.transaction;
  std::vector<Time> edges;
  for (auto sample =
           std::ranges::lower_bound(samples_.subspan(1), transaction.start, {}, &Sample::time);
       sample != samples_.end() && sample->time <= transaction.end; ++sample) {
    if (entry.bus->takes_bit(sample[-1].levels, sample->levels)) edges.push_back(sample->time);
  }
  if (edges.size() < 2 || transaction.start < samples_[0].time) return;
  const Time half_bit = (edges[1] - edges[0]) / 2;
  const Meaning meaning = entry.meaning();
  for (std::size_t n = 0; n < meaning.fields.size(); ++n) {
    const BitField& field = meaning.fields[n];
    if (field.width == 0) break;
    const auto [first, last] = std::minmax(
        {entry.bus->pulse_of(field.first), entry.bus->pulse_of(field.first + field.width - 1)});
    if (first >= edges.size()) break;
    const Time until = last < edges.size() ? edges[last] + half_bit : axis_.right();
    paint_box(edges[first] - half_bit, std::min(until, transaction.end), top, bottom,
              field_colour(n),
              std::array{fmt::format("{}={}", field.name, field.text()), field.text()});
  }
}

// With the first of `labels` that fits.
void LanePainter::paint_box(Time from, Time until, float top, float bottom, ImU32 colour,
                            std::span<const std::string> labels) const {
  const float left = axis_.x_of(from);
  const float right = axis_.x_of(until) - 1;
  if (right <= left) return;
  ImGui::GetWindowDrawList()->AddRectFilled({left, top}, {right, bottom}, faded(colour, 64),
                                            em(0.2F));
  for (const std::string& label : labels) {
    const float width = width_of(label);
    if (width > right - left) continue;
    draw_text({std::floor((left + right - width) / 2), std::floor((top + bottom - em(1)) / 2)},
              kText, label);
    return;
  }
}

}  // namespace ledcade::ui
