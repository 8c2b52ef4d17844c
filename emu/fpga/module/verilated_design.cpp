// Compiled into every FPGA module, in one unit with Verilator's output so that the compiler can
// inline the design into the clock loop. cmake/verilate.cmake writes the .inc files.

#include <array>
#include <cstring>
#include <vector>

#include "design_sources.inc"
#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {
namespace {

// One thread: by default a context starts a pool of them.
struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() { threads(1); }
};

class VerilatedDesign final : public Design {
 public:
  VerilatedDesign() {
    std::array<unsigned, 2> next_bit{};
#define PORT(name, is_output, high, low)                                              \
  ports_.push_back({#name, is_output, low, (high) - (low) + 1, next_bit[is_output]}); \
  next_bit[is_output] += ports_.back().width;                                         \
  if (!(is_output)) note_input(&root_.name, ports_.back().width);
#include "design_ports.inc"
#undef PORT
#define SIGNAL(path, member, high, low, ...) \
  signals_.push_back(                        \
      {path, (high) - (low) + 1, std::as_bytes(std::span(&root_.member, 1)), {__VA_ARGS__}});
#include "design_signals.inc"
#undef SIGNAL
    model_.eval();
#define OSCILLATOR(level, hz)            \
  oscillator_ = {root_.hz, next_bit[0]}; \
  note_input(&root_.level, 1);
#include "design_oscillator.inc"
#undef OSCILLATOR
  }

  [[nodiscard]] std::span<const Port> ports() const override {
    return ports_;
  }
  [[nodiscard]] std::span<const Signal> signals() const override {
    return signals_;
  }

  [[nodiscard]] Oscillator oscillator() const override {
    return oscillator_;
  }

  [[nodiscard]] std::span<std::byte> state() override {
    return std::as_writable_bytes(std::span(root_.vlSymsp, 1));
  }

  PortBits set_inputs(PortBits inputs) override {
#define PORT(name, is_output, high, low)                                               \
  if constexpr (!(is_output)) {                                                        \
    root_.name = static_cast<decltype(root_.name)>(inputs & mask((high) - (low) + 1)); \
    inputs = inputs >> ((high) - (low)) >> 1;                                          \
  }
#include "design_ports.inc"
#undef PORT
    evaluate();
    return outputs();
  }

  [[gnu::flatten]] std::size_t run_clock(unsigned input_bit, std::uint32_t edges,
                                         OutputChange* changes) override {
    const InputBit clock = input_bits_[input_bit];
    PortBits previous = outputs();
    std::size_t count = 0;
    for (std::uint32_t edge = 0; edge < edges; ++edge) {
      *clock.byte ^= clock.mask;
      evaluate();
      const PortBits current = outputs();
      changes[count] = {edge, current};
      count += current != previous ? 1 : 0;
      previous = current;
    }
    return count;
  }

 private:
  struct InputBit {
    std::uint8_t* byte;
    std::uint8_t mask;
  };

  static constexpr PortBits mask(unsigned width) {
    return ~PortBits{0} >> (64 - width);
  }

  void note_input(void* port, unsigned width) {
    for (unsigned n = 0; n < width; ++n) {
      input_bits_.push_back(
          {static_cast<std::uint8_t*>(port) + n / 8, static_cast<std::uint8_t>(1U << n % 8)});
    }
  }

  // What eval() calls, less its bookkeeping for threads, which costs more than a small design.
  void evaluate() {
    Vdesign___024root___eval(&root_);
  }

  [[nodiscard]] PortBits outputs() const {
    PortBits word = 0;
    unsigned place = 0;
#define PORT(name, is_output, high, low)        \
  if constexpr (is_output) {                    \
    word |= PortBits{root_.name} << place % 64; \
    place += (high) - (low) + 1;                \
  }
#include "design_ports.inc"
#undef PORT
    return word;
  }

  SingleThreadContext context_;
  Vdesign model_{&context_};
  Vdesign___024root& root_ = *model_.rootp;
  std::vector<Port> ports_;
  std::vector<Signal> signals_;
  std::vector<InputBit> input_bits_;
  Oscillator oscillator_;
};

}  // namespace
}  // namespace ledcade::fpga

extern "C" [[gnu::visibility("default")]] ledcade::fpga::Design* ledcade_create_design_2() {
  return new ledcade::fpga::VerilatedDesign;
}
