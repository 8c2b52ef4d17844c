// What the debugger's panels share.
#pragma once

#include "emu/debug/debugger.hpp"
#include "emu/ui/play/transport.hpp"
#include "emu/ui/widgets/notices.hpp"
#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {

// What the user is looking at.
struct Focus {
  History::Id selected_id = -1;
  Time selected_start = 0;
  // Counts selections, so that each panel can tell when to bring one into view.
  int selections = 0;
  std::string stop_reason{};
  Time stopped_at = kNever;
};

struct Context : Focus {
  [[nodiscard]] Runner& runner() const { return debugger.runner(); }
  [[nodiscard]] const Machine& machine() const { return runner().machine(); }
  [[nodiscard]] const std::vector<const BusDecoder*>& buses() const {
    return runner().replayable().buses().listed();
  }
  [[nodiscard]] const History& history() const { return debugger.history(); }
  [[nodiscard]] Time now() const { return runner().now(); }

  // Null if none is, or if the history has lost it.
  [[nodiscard]] const Entry* selected() const;
  void select(History::Id id);
  void select(const Entry& entry);
  // Both pause, and take the whole machine there.
  void jump_to(History::Id id);
  void go_to(Time time);

  Debugger& debugger;
  Transport& transport;
  Notices& notices;
};

[[nodiscard]] ImU32 colour_of(const BusDecoder& bus);
// Neighbouring fields of a transaction take turns.
[[nodiscard]] ImU32 field_colour(std::size_t index);
// `width` bits from `first` on, as they went over the wire.
[[nodiscard]] std::string bits_of(const Transaction& transaction, std::uint32_t first,
                                  std::uint32_t width);

}  // namespace ledcade::ui
