// Takes a design through the edges of one clock, and leaves out what provably cannot change: all of
// them once a cycle leaves its state as it was, and all but one period once its state repeats.
// A cycle that prints or reads the time is never left out.
#pragma once

#include "emu/core/snapshot.hpp"
#include "emu/fpga/tape.hpp"

namespace ledcade::fpga {

struct CycleCounts {
  std::int64_t simulated = 0;
  std::int64_t skipped = 0;
};

class Engine {
 public:
  using Changes = std::vector<Tape::Change>;

  Engine(Design& design, bool skip);

  // Goes some of the way to edge `until`, and returns the outputs' changes on the way.
  const Changes& advance(std::int64_t until);
  [[nodiscard]] std::int64_t edges_done() const { return state_.edges_done; }

  // The design, with its state as it is now.
  [[nodiscard]] Design& design();
  // The same, for changing an input.
  [[nodiscard]] Design& disturb();
  // After disturb(), to follow another clock.
  void set_clock(unsigned input_bit, std::int64_t edges_done);

  [[nodiscard]] CycleCounts cycles() const { return {simulated_edges_ / 2, skipped_edges_ / 2}; }
  void copy_state(StateCopier& copier);

 private:
  static constexpr std::uint32_t kEdgesPerBatch = 4096;

  struct State {
    unsigned clock_bit = 0;
    std::int64_t edges_done = 0;
    std::int64_t disturbed_at = 0;
    bool idle = false;
    std::int64_t next_idle_test = 0;
    std::int64_t idle_test_gap = 0;
    std::int64_t tape_number = 0;  // 0 while there is none
  };

  [[nodiscard]] bool on_tape() const {
    return state_.tape_number == tape_.number() && state_.tape_number != 0;
  }
  ClockRun simulate(std::int64_t edges, Watch watch = kNoWatch);
  void start_quiet_spell();
  void skip_to(std::int64_t edge);
  void test_for_idle();
  void start_tape();
  void follow_tape(std::int64_t until);

  Design& design_;
  bool skip_;
  Tape tape_;
  bool design_lags_ = false;  // the tape has been played past its state
  std::vector<OutputChange> batch_;
  Changes changes_;
  std::vector<std::byte> earlier_state_;
  std::int64_t simulated_edges_ = 0;
  std::int64_t skipped_edges_ = 0;
  State state_;
};

}  // namespace ledcade::fpga
