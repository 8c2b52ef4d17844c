// What a design has done since a moment after which none of its inputs has moved: its outputs, and
// its state now and then. Once the whole state is again as it was at the start, the tape is a loop,
// and playing it stands for simulating, exactly.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

class Tape {
 public:
  // Edges are those of the design's clock, counted from its start. As with OutputChange, an edge
  // has one for each word of outputs.
  struct Change {
    std::int64_t edge;
    PortWord outputs;
  };

  // `state` is the design's own, which the tape reads as it grows.
  explicit Tape(std::span<std::byte> state);

  // Each start has a new number, from 1 up.
  [[nodiscard]] std::int64_t number() const { return number_; }
  void start(std::int64_t edge);
  // The last edge that it can play.
  [[nodiscard]] std::int64_t end() const { return looped_ ? INT64_MAX : first_ + length_; }
  // Too long without a loop: the state at its start may never come again.
  [[nodiscard]] bool hopeless() const;

  // For the design's next run, which add() then takes.
  [[nodiscard]] std::int64_t room() const { return spacing_ - length_ % spacing_; }
  [[nodiscard]] Watch watch() const;
  void add(ClockRun run, const OutputChange* changes);

  // Appends the changes after edge `from`, some of the way to `until`. Returns how far.
  std::int64_t play(std::int64_t from, std::int64_t until, std::vector<Change>& played) const;
  // Puts the design's state as near before `edge` as it can. Returns how many edges are missing.
  [[nodiscard]] std::int64_t wind_to(std::int64_t edge) const;

 private:
  void look_for_loop();

  std::span<std::byte> state_;
  std::int64_t spacing_;  // of the kept states
  std::int64_t number_ = 0;
  std::int64_t first_ = 0;
  std::int64_t length_ = 0;
  std::int64_t patience_;
  bool looped_ = false;
  std::size_t watched_ = 0;
  std::vector<Change> changes_;  // with edges counted from the first
  std::vector<std::byte> states_;
};

}  // namespace ledcade::fpga
