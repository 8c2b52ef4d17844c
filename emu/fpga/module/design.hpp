// The contract between the emulator and an FPGA module.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ledcade::fpga {

// The version is part of the name, so a module of another version is simply not found.
inline constexpr const char* kCreateDesignSymbol = "ledcade_create_design_2";

// All inputs travel as the bits of one word, and so do all outputs.
using PortBits = std::uint64_t;

struct Port {
  const char* name;
  bool is_output;
  unsigned lowest_index;  // 4 for `logic [7:4]`
  unsigned width;
  unsigned first_bit;  // within PortBits
};

// A signal inside the design.
struct Signal {
  struct EnumValue {
    const char* name;
    std::uint64_t value;
  };

  const char* path;  // below the top module: "u_controller.state_q"
  unsigned width;
  std::span<const std::byte> storage;  // its lowest byte first
  std::vector<EnumValue> enum_values;
};

struct OutputChange {
  std::uint32_t edge;  // counted from 0 within one call
  PortBits outputs;
};

// The design's own clock. It is one more input for run_clock(), which set_inputs() leaves alone.
struct Oscillator {
  std::int64_t hz = 0;  // 0 if it has none
  unsigned input_bit = 0;
};

class Design {
 public:
  virtual ~Design() = default;

  [[nodiscard]] virtual std::span<const Port> ports() const = 0;
  [[nodiscard]] virtual std::span<const Signal> signals() const = 0;
  [[nodiscard]] virtual Oscillator oscillator() const = 0;
  // Everything that the design remembers, its inputs included.
  [[nodiscard]] virtual std::span<std::byte> state() = 0;

  // Returns the outputs once they have settled.
  virtual PortBits set_inputs(PortBits inputs) = 0;
  // Toggles one input `edges` times. `changes` has room for that many; returns how many it got.
  virtual std::size_t run_clock(unsigned input_bit, std::uint32_t edges, OutputChange* changes) = 0;
};

}  // namespace ledcade::fpga
