// Runs a Verilated design on the nets. It lags behind emulated time, and catches up in one batch
// when somebody needs the wires. Its clocks are its oscillators and PLLs, and any on its inputs'
// nets.
#pragma once

#include <memory>

#include "emu/core/circuit.hpp"
#include "emu/fpga/clocks.hpp"
#include "emu/fpga/design_pins.hpp"
#include "emu/fpga/engine.hpp"
#include "emu/fpga/loaded_design.hpp"
#include "emu/fpga/probes.hpp"

namespace ledcade::fpga {

struct SignalValue {
  std::string_view path;
  unsigned width;
  std::uint64_t value;  // its low 64 bits

  std::string_view name;  // of that value, in an enum
  const Signal* signal;
};

// It reads the design itself, so it holds only until the machine next runs.
struct MemoryView {
  const Signal* signal;

  [[nodiscard]] std::uint64_t operator[](std::size_t address) const;
};

class Fpga final : LaggingDevice, Pinned {
 public:
  struct Setup {
    bool skip = true;
    std::span<const std::string> probed{};  // with any, every cycle is simulated
    // How long it takes to load its bitstream. Until then its pins are only pulled up.
    Time configure = 0;
  };

  // Throws InputError.
  Fpga(Circuit& circuit, const Wiring& wiring, std::unique_ptr<LoadedDesign> design,
       const Setup& setup);

  // Warns if it has waited for a clock all along.
  void end_run();

  [[nodiscard]] CycleCounts cycles() const { return engine_->cycles(); }
  // The fastest clock's next rising edge; kNever while it has none.
  [[nodiscard]] Time next_rise() const;
  // Sorted by name.
  [[nodiscard]] std::vector<SignalValue> signals() const;
  [[nodiscard]] std::vector<MemoryView> memories() const;
  [[nodiscard]] Probes& probes() { return probes_; }
  [[nodiscard]] const Probes& probes() const { return probes_; }
  [[nodiscard]] const LoadedDesign& design() const { return *design_; }

  void copy_state(StateCopier& copier);

 private:
  enum class Phase : std::uint8_t { Configuring, Held, Running };
  // How long to wait for a clock before saying that there is none.
  enum class Patience : std::uint8_t { IfWired, IfDriven, None };
  struct State {
    Phase phase = Phase::Configuring;
    Time started = kNever;
    bool has_had_clock = false;
    PortBits first_inputs;
    PortBits inputs;
    Clocks clocks;  // the engine counts the first one's edges
    int clock_revision = -1;
  };

  void catch_up() override;
  void inputs_changed() override;
  // Returns the outputs.
  PortBits give_inputs(Design& design, const PortBits& inputs) const;
  void feed_back(Time time);
  void keep_up();
  void hold();
  void release();
  void look_for_clock();
  void report_missing_clock(Patience patience);
  [[nodiscard]] std::optional<Time> time_of(std::uint32_t edge) const;
  void follow_clocks();
  void run_main_clock(Time until);
  [[nodiscard]] RunningClock* next_other_clock();

  Circuit& circuit_;
  std::unique_ptr<LoadedDesign> design_;
  std::unique_ptr<Engine> engine_;  // looking at the design may make it catch up with its tape
  Probes probes_;
  DesignPins pins_;
  PortBits clock_inputs_;
  Alarm configured_;
  Alarm clock_overdue_;
  Alarm keep_up_;
  // Of what the design is being given; kNever while the engine runs its fastest clock.
  std::optional<Time> moment_;
  State state_;
};

}  // namespace ledcade::fpga
