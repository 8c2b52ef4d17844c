// The contract between the emulator and an FPGA module.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/fpga/module/port_bits.hpp"

namespace ledcade::fpga {

// The version is part of the name, so a module of another version is simply not found.
inline constexpr const char* kCreateDesignSymbol = "ledcade_create_design_7";

struct Port {
  const char* name;
  bool is_output;
  unsigned lowest_index;  // 4 for `logic [7:4]`
  unsigned width;
  unsigned first_bit;  // within PortBits
  bool is_two_way;     // an output that it may let go of. It then has the level of set_outside()
};

// A signal inside the design, or a memory.
struct Signal {
  struct EnumValue {
    const char* name;
    std::uint64_t value;
  };

  const char* path;  // below the top module: "u_controller.state_q"
  unsigned width;
  std::span<const std::byte> storage;  // its lowest byte first
  std::vector<EnumValue> enum_values{};
  std::size_t words = 1;
};

// An edge that changes any output has one of these for each of the design's output_words().
struct OutputChange {
  std::uint32_t edge;  // counted from 0 within one call
  PortWord outputs;
};
using ChangesOfOneEdge = std::array<OutputChange, kMaxPortBits / kPortWordBits>;

// One of the design's own clocks. It is one more input for run_clock(), which set_inputs() leaves
// alone.
struct Oscillator {
  unsigned input_bit;
  bool drives_logic;  // not only a PLL
  // Its rate is `multiply` / `divide` times that of `reference`, or in Hz if there is none.
  std::int64_t multiply;
  std::int64_t divide;
  const std::uint8_t* reference;
  const std::uint8_t* enabled;
  // Of a PLL only.
  std::int64_t predivide;
  bool plain_loop;             // its VCO runs at `multiply` / `predivide` times the reference
  std::uint16_t* lock_cycles;  // of its output, until LOCK rises
};

// Ends a run of the clock at a fall after which this byte of the state has this value. A wider
// read would wait for the design's narrow writes at every cycle.
struct Watch {
  const std::byte* place;
  std::byte value;
};

struct ClockRun {
  std::uint32_t edges;
  std::uint32_t changes;
  bool ran_task;  // it printed or read the time, so those edges can never be skipped
};

// A call of $readmemb or $readmemh.
struct MemoryLoad {
  std::string name;
  unsigned bits_per_digit;
  unsigned width;
  std::uint64_t lowest;  // the address of its first word
  std::uint64_t words;
  std::span<std::byte> storage;
  std::uint64_t start;
  std::optional<std::uint64_t> end;
};

// What a design needs from around it. None may throw.
class Surroundings {
 public:
  virtual void load_memory(const MemoryLoad& load) = 0;
  virtual void print(const std::string& text) = 0;
  // `edge` counts within the present run_clock(). `place` is FILE:LINE.
  virtual void warn(std::uint32_t edge, const std::string& place, const std::string& text) = 0;
  [[nodiscard]] virtual std::int64_t picoseconds(std::uint32_t edge) const = 0;

 protected:
  ~Surroundings() = default;
};

class Design {
 public:
  virtual ~Design() = default;

  [[nodiscard]] virtual std::span<const Port> ports() const = 0;
  [[nodiscard]] virtual unsigned output_words() const = 0;
  [[nodiscard]] virtual std::span<const Signal> signals() const = 0;
  [[nodiscard]] virtual std::span<const Signal> memories() const = 0;
  [[nodiscard]] virtual std::span<const Oscillator> oscillators() const = 0;
  // Everything that the design remembers, its inputs included: a multiple of eight bytes.
  [[nodiscard]] virtual std::span<std::byte> state() = 0;

  // The signals whose edges clock its flip-flops, by Verilator's names: ports, or its own.
  [[nodiscard]] virtual std::span<const char* const> clock_names() const = 0;

  // What other chips do to its two-way outputs, by those outputs' bits. It counts from the next of
  // the three calls below.
  virtual void set_outside(const PortBits& high, const PortBits& held) = 0;
  // These return the outputs once they have settled. Until release(), the flip-flops are held as
  // the bitstream left them, so an input that is already high has no rising edge.
  virtual PortBits preset_inputs(const PortBits& inputs) = 0;
  virtual PortBits release() = 0;
  virtual PortBits set_inputs(const PortBits& inputs) = 0;
  // Toggles one input up to `edges` times. `changes` has room for that many edges'.
  virtual ClockRun run_clock(unsigned input_bit, std::uint32_t edges, OutputChange* changes,
                             Watch watch) = 0;
};

inline constexpr Watch kNoWatch{};

}  // namespace ledcade::fpga
