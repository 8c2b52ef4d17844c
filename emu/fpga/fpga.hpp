// Runs a Verilated design on the nets. It lags behind emulated time, and catches up in one batch
// when somebody needs the wires. Its clock is its own oscillator, or else whichever input has a
// clock on its net.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "emu/core/circuit.hpp"
#include "emu/fpga/loaded_design.hpp"

namespace ledcade::fpga {

struct CycleCounts {
  std::int64_t simulated = 0;
  std::int64_t skipped = 0;
};

struct SignalValue {
  std::string_view path;
  unsigned width;
  std::uint64_t value;
  std::string_view name;  // of that value, in an enum
};

class Fpga final : LaggingDevice, Pinned {
 public:
  // With `skip_idle`, once a clock cycle leaves the design's whole state as it was, no more are
  // simulated until an input changes: each would do the same.
  Fpga(Circuit& circuit, const Wiring& wiring, std::unique_ptr<LoadedDesign> design,
       bool skip_idle);

  [[nodiscard]] CycleCounts cycles() const { return {simulated_edges_ / 2, skipped_edges_ / 2}; }

  // The clock's next rising edge; kNever while it has no clock.
  [[nodiscard]] Time next_rise() const;
  // Sorted by name.
  [[nodiscard]] std::vector<SignalValue> signals() const;

  void copy_state(StateCopier& copier);

 private:
  static constexpr std::uint32_t kEdgesPerBatch = 2048;

  struct Connection {
    Net net;
    unsigned bit;
  };
  struct State {
    Clock edges;  // stopped while there is no clock
    unsigned clock_bit = 0;
    std::int64_t edges_done = 0;
    PortBits outputs = 0;
    NetMask output_levels = 0;
    bool idle = false;
    std::int64_t next_idle_test = 0;
    std::int64_t idle_test_gap = 0;
  };

  void catch_up() override;
  void inputs_changed() override;

  std::size_t simulate(std::int64_t edges);
  void test_for_idle();
  Sample sample_of(Time time, PortBits outputs);

  Circuit& circuit_;
  std::unique_ptr<LoadedDesign> design_;
  bool skip_idle_;
  Oscillator oscillator_;
  std::vector<Connection> inputs_;
  std::array<NetMask, 64> net_of_output_{};
  std::vector<OutputChange> changes_;
  std::vector<Sample> samples_;
  std::vector<std::byte> earlier_state_;
  std::int64_t simulated_edges_ = 0;
  std::int64_t skipped_edges_ = 0;
  State state_;
};

}  // namespace ledcade::fpga
