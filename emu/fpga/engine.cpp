#include "emu/fpga/engine.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace ledcade::fpga {
namespace {

// For an input's change to work its way through. A design that is idle by then needs no tape.
constexpr std::int64_t kEdgesToSettle = 4096;

}  // namespace

Engine::Engine(Design& design, bool skip)
    : design_(design),
      skip_(skip),
      tape_(design.state()),
      batch_(std::size_t{kEdgesPerBatch} * design.output_words()),
      earlier_state_(design.state().size()) {}

const Engine::Changes& Engine::advance(std::int64_t until) {
  changes_.clear();
  const std::int64_t left = until - state_.edges_done;
  const bool clock_low = state_.edges_done % 2 == 0;
  if (on_tape()) {
    follow_tape(until);
  } else if (left == 1 || !skip_) {
    simulate(left);
  } else if (state_.idle) {
    skip_to(until - left % 2);
  } else if (state_.edges_done < state_.next_idle_test) {
    simulate(std::min(left, state_.next_idle_test - state_.edges_done));
  } else if (state_.edges_done - state_.disturbed_at < kEdgesToSettle) {
    test_for_idle();
  } else if (clock_low) {
    start_tape();
  } else {
    simulate(1);
  }
  return changes_;
}

Design& Engine::design() {
  if (!std::exchange(design_lags_, false)) return design_;
  for (std::int64_t missing = tape_.wind_to(state_.edges_done); missing > 0;) {
    const auto edges = static_cast<std::uint32_t>(std::min<std::int64_t>(missing, kEdgesPerBatch));
    missing -= design_.run_clock(state_.clock_bit, edges, batch_.data(), kNoWatch).edges;
  }
  return design_;
}

Design& Engine::disturb() {
  Design& present = design();
  start_quiet_spell();
  return present;
}

// A test costs about as much as copying the state twice, so a large design is tested rarely.
void Engine::start_quiet_spell() {
  const std::int64_t gap = 16 + std::ssize(earlier_state_) / 32;
  state_ = {.clock_bit = state_.clock_bit,
            .edges_done = state_.edges_done,
            .disturbed_at = state_.edges_done,
            .next_idle_test = state_.edges_done + gap,
            .idle_test_gap = gap};
}

void Engine::set_clock(unsigned input_bit, std::int64_t edges_done) {
  state_ = {.clock_bit = input_bit,
            .edges_done = edges_done,
            .disturbed_at = edges_done,
            .next_idle_test = edges_done + state_.idle_test_gap,
            .idle_test_gap = state_.idle_test_gap};
}

// The tape is no part of a snapshot. If it is still the one that the snapshot was on, it serves.
void Engine::copy_state(StateCopier& copier) {
  if (copier.restoring()) design_lags_ = false;
  const std::span<std::byte> bytes = design().state();
  copier.copy(state_);
  copier.copy_bytes(bytes);
}

ClockRun Engine::simulate(std::int64_t edges, Watch watch) {
  const auto most = static_cast<std::uint32_t>(std::min<std::int64_t>(edges, kEdgesPerBatch));
  const ClockRun run = design_.run_clock(state_.clock_bit, most, batch_.data(), watch);
  for (const OutputChange& change : std::span(batch_).first(run.changes))
    changes_.push_back({state_.edges_done + 1 + change.edge, change.outputs});
  state_.edges_done += run.edges;
  simulated_edges_ += run.edges;
  if (run.ran_task) start_quiet_spell();
  return run;
}

void Engine::skip_to(std::int64_t edge) {
  skipped_edges_ += edge - state_.edges_done;
  state_.edges_done = edge;
}

void Engine::test_for_idle() {
  const std::span<const std::byte> state = design_.state();
  std::memcpy(earlier_state_.data(), state.data(), state.size());
  const ClockRun run = simulate(2);
  state_.idle = run.changes == 0 && !run.ran_task &&
                std::memcmp(earlier_state_.data(), state.data(), state.size()) == 0;
  state_.idle_test_gap += state_.idle_test_gap / 2;
  state_.next_idle_test = state_.edges_done + state_.idle_test_gap;
}

void Engine::start_tape() {
  tape_.start(state_.edges_done);
  state_.tape_number = tape_.number();
}

void Engine::follow_tape(std::int64_t until) {
  if (state_.edges_done < tape_.end()) {
    skip_to(tape_.play(state_.edges_done, until, changes_));
    design_lags_ = true;
    return;
  }
  static_cast<void>(design());
  if (tape_.hopeless() && state_.edges_done % 2 == 0) start_tape();
  const ClockRun run = simulate(std::min(until - state_.edges_done, tape_.room()), tape_.watch());
  if (!run.ran_task) tape_.add(run, batch_.data());
}

}  // namespace ledcade::fpga
