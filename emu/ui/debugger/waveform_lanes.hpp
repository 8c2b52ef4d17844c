// Draws the waveform's lanes: for each bus its nets, its fields and its meanings; then other nets.
#pragma once

#include "emu/ui/debugger/context.hpp"

namespace ledcade::ui {

// From time to the screen.
struct TimeAxis {
  Time left;
  Time span;
  float x;
  float width;

  [[nodiscard]] Time right() const { return left + span; }
  // Kept near the lanes, so that far-off times stay drawable.
  [[nodiscard]] float x_of(Time time) const;
  [[nodiscard]] Time time_at(float position) const;
};

struct Lane {
  enum class Kind : std::uint8_t { Net, Fields, Meanings } kind;
  const BusDecoder* bus;  // null for a net of no bus
  Net net{};

  [[nodiscard]] std::size_t bank() const {
    return bus != nullptr ? bus->identity().bank : net.bank;
  }
};

[[nodiscard]] std::vector<Lane> lanes_of(const Context& context);

// For the lanes of one bank of nets.
class LanePainter {
 public:
  LanePainter(const Context& context, const TimeAxis& axis, std::span<const Sample> samples);

  void paint(const Lane& lane, float top, float height) const;

 private:
  // What happens within one point of the axis.
  struct Column {
    float x;
    NetMask levels;  // at its end
    NetMask changed;
  };

  void paint_net(Net net, ImU32 colour, float high, float low) const;
  void paint_clock(const Clock& edges, ImU32 colour, float high, float low) const;
  void paint_transactions(const Lane& lane, float top, float bottom) const;
  void paint_fields(const Entry& entry, float top, float bottom) const;
  void paint_box(Time from, Time until, float top, float bottom, ImU32 colour,
                 std::span<const std::string> labels) const;

  const Context& context_;
  TimeAxis axis_;
  std::span<const Sample> samples_;
  std::vector<Column> columns_;
  float first_x_;
  float last_x_;
};

}  // namespace ledcade::ui
