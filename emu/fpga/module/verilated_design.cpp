// Compiled into every FPGA module, in one unit with Verilator's output so that the compiler can
// inline the design into the clock loop. cmake/verilate/ writes the .inc files.

#include <algorithm>
#include <array>
#include <vector>

#include "emu/fpga/module/port_packing.hpp"
#include "emu/fpga/module/system_tasks.hpp"
// After the names that it replaces.
#include "design_sources.inc"

namespace ledcade::fpga {
namespace {

using Root = Vdesign___024root;

// Only then need its clock loops say which edge they are at.
constexpr bool kHasTasks =
#include "design_has_tasks.inc"
    ;

// Whether cmake/verilate/pads.cmake has wrapped the design.
template <typename AnyRoot>
constexpr bool kHasPads = requires(AnyRoot root) {
  root.ledcade_high;
};

constexpr unsigned kOutputBits = [] {
  unsigned bits = 0;
#define PORT(name, is_output, high, low) bits += (is_output) ? (high) - (low) + 1 : 0;
#include "design_ports.inc"
#undef PORT
  return bits;
}();
constexpr unsigned kOutputWords =
    (std::clamp(kOutputBits, 1U, kMaxPortBits) - 1) / kPortWordBits + 1;
using Outputs = std::array<PortWord, kOutputWords>;

template <typename AnyRoot>
void store_outside([[maybe_unused]] AnyRoot& root, [[maybe_unused]] const PortBits& high,
                   [[maybe_unused]] const PortBits& held) {
  if constexpr (kHasPads<AnyRoot>) {
    unpack(root.ledcade_high, 0, kOutputBits, high);
    unpack(root.ledcade_held, 0, kOutputBits, held);
  }
}

// One thread: by default a context starts a pool of them.
struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() { threads(1); }
};

Outputs outputs_of([[maybe_unused]] const Root& root) {
  Outputs words{};
  [[maybe_unused]] unsigned place = 0;
#define PORT(name, is_output, high, low)               \
  if constexpr (is_output) {                           \
    pack(root.name, place, (high) - (low) + 1, words); \
    place += (high) - (low) + 1;                       \
  }
#include "design_ports.inc"
#undef PORT
  return words;
}

// What eval() calls, less its bookkeeping for threads, which costs more than a small design. The
// newest Verilators have no such function.
template <typename AnyRoot>
[[gnu::noinline]] void evaluate(AnyRoot& root) {
  if constexpr (requires { Vdesign___024root___eval(&root); }) {
    survive([&] { Vdesign___024root___eval(&root); });
  } else {
    survive([&] { root.vlSymsp->__Vm_modelp->eval_step(); });
  }
}

// Lets the logic settle, and takes the levels that result as those that Verilator last saw. The
// newest Verilators keep those steps to themselves, and so may see an edge.
template <typename AnyRoot>
void settle_without_edges(AnyRoot& root) {
  if constexpr (requires { Vdesign___024root___eval_triggers__act(&root); }) {
    survive([&] {
      if (!std::exchange(root.vlSymsp->__Vm_didInit, true)) {
        Vdesign___024root___eval_static(&root);
        Vdesign___024root___eval_initial(&root);
      }
      Vdesign___024root___eval_settle(&root);
    });
    Vdesign___024root___eval_triggers__act(&root);
  } else {
    survive([&] { root.vlSymsp->__Vm_modelp->eval_step(); });
  }
}

// Notes the outputs' changes, edge by edge.
struct ChangeLog {
  void begin_edge() const {
    if constexpr (kHasTasks) tasks->edge = run.edges;
  }
  void note(const Outputs& current) {
    PortWord changed = 0;
    for (unsigned n = 0; n < kOutputWords; ++n) changed |= current[n] ^ previous[n];
    if (changed != 0) [[unlikely]] {
      for (unsigned n = 0; n < kOutputWords; ++n)
        changes[run.changes++] = {run.edges, previous[n] = current[n]};
    }
    ++run.edges;
  }

  OutputChange* changes;
  Outputs previous;
  ClockRun run{};
};

bool is_seen(Watch watch) {
  return watch.place != nullptr && *watch.place == watch.value;
}

// For a design that acts only as `Level` rises, where `Rise` is all that it does. `Earlier` is
// where Verilator keeps the level that it last saw.
template <CData Root::*Level, CData Root::*Earlier, auto Rise>
[[gnu::flatten]] ClockRun run_sole_clock(Root& __restrict root, std::uint32_t edges,
                                         OutputChange* __restrict changes, Watch watch) {
  ChangeLog log{changes, outputs_of(root)};
  if (root.*Level != 0 && edges > 0) {
    root.*Level = root.*Earlier = 0;
    if (++log.run.edges == edges || is_seen(watch)) return log.run;
  }
  // Whole cycles, in which nothing reads the level. With no watch, the state can stay in registers.
  const auto run_cycles = [&](auto must_stop) {
    while (log.run.edges < edges) {
      log.begin_edge();
      Rise(&root);
      log.note(outputs_of(root));
      if (++log.run.edges > edges || must_stop()) break;
    }
  };
  if (watch.place == nullptr) {
    run_cycles([] { return false; });
  } else {
    run_cycles([&] { return is_seen(watch); });
  }
  if (log.run.edges > edges) root.*Level = root.*Earlier = 1;
  return {std::min(log.run.edges, edges), log.run.changes, false};
}

#define SOLE_CLOCK(level, earlier, ...) \
  void rise(Root* vlSelf) {             \
    __VA_ARGS__;                        \
  }
#include "design_sole_clock.inc"
#undef SOLE_CLOCK

class VerilatedDesign final : public Design {
 public:
  explicit VerilatedDesign(Surroundings& surroundings) : tasks_(surroundings) {
    std::array<unsigned, 2> next_bit{};
#define PORT(name, is_output, high, low)                                            \
  ports_.push_back({#name, is_output, low, (high) - (low) + 1, next_bit[is_output], \
                    (is_output) && kHasPads<Root>});                                \
  next_bit[is_output] += ports_.back().width;                                       \
  if (!(is_output)) note_input(&root_.name, ports_.back().width);
#include "design_ports.inc"
#undef PORT

#define SIGNAL(path, member, high, low, ...) \
  signals_.push_back({path, (high) - (low) + 1, bytes_of(root_.member), {__VA_ARGS__}});
#define MEMORY(path, member, high, low, words) \
  memories_.push_back({path, (high) - (low) + 1, bytes_of(root_.member), {}, words});
#include "design_signals.inc"
#undef MEMORY
#undef SIGNAL

    // An output that no net has can be looked at too.
#define PORT(name, is_output, high, low) \
  signals_.push_back({#name, (high) - (low) + 1, bytes_of(root_.name)});
#include "design_ports.inc"
#undef PORT
#define CLOCK(name, earlier) clock_names_.push_back(name);
#define ASYNCHRONOUS(name, earlier) asynchronous_.push_back(&root_.earlier);
#include "design_edges.inc"
#undef ASYNCHRONOUS
#undef CLOCK

    tasks_.precision = context_.timeprecision();
    begin_tasks();
    settle_without_edges(root_);

#define OSCILLATOR(name, drives_logic)                                                            \
  oscillators_.push_back({static_cast<unsigned>(input_bits_.size()), drives_logic,                \
                          root_.name##_multiply, root_.name##_divide,                             \
                          root_.name##_follows != 0 ? &root_.name##_reference : nullptr,          \
                          &root_.name##_enabled, root_.name##_predivide, root_.name##_plain != 0, \
                          &root_.name##_settling});                                               \
  note_input(&root_.name##_level, 1);
#include "design_oscillators.inc"
#undef OSCILLATOR

#define SOLE_CLOCK(level, earlier, ...)                                    \
  for (InputBit & input : input_bits_) {                                   \
    if (input.byte == &root_.level)                                        \
      input.own_loop = run_sole_clock<&Root::level, &Root::earlier, rise>; \
  }
#include "design_sole_clock.inc"
#undef SOLE_CLOCK
  }

  // The model leaves whichever context was made last, which may be another design's.
  ~VerilatedDesign() override {
    Verilated::threadContextp(&context_);
  }

  [[nodiscard]] std::span<const Port> ports() const override {
    return ports_;
  }
  [[nodiscard]] unsigned output_words() const override {
    return kOutputWords;
  }
  [[nodiscard]] std::span<const Signal> signals() const override {
    return signals_;
  }
  [[nodiscard]] std::span<const Signal> memories() const override {
    return memories_;
  }
  [[nodiscard]] std::span<const Oscillator> oscillators() const override {
    return oscillators_;
  }
  [[nodiscard]] std::span<const char* const> clock_names() const override {
    return clock_names_;
  }
  [[nodiscard]] std::span<std::byte> state() override {
    return std::as_writable_bytes(std::span(root_.vlSymsp, 1));
  }

  void set_outside(const PortBits& high, const PortBits& held) override {
    store_outside(root_, high, held);
  }

  PortBits preset_inputs(const PortBits& inputs) override {
    store_inputs(inputs);
    settle_without_edges(root_);
    return outputs();
  }

  // A set or reset acts by its level, so each is shown as having just come to the one that it has.
  PortBits release() override {
    begin_tasks();
    for (CData* earlier : asynchronous_) *earlier ^= 1;
    evaluate(root_);
    return outputs();
  }

  PortBits set_inputs(const PortBits& inputs) override {
    store_inputs(inputs);
    evaluate(root_);
    return outputs();
  }

  ClockRun run_clock(unsigned input_bit, std::uint32_t edges, OutputChange* changes,
                     Watch watch) override {
    const InputBit& clock = input_bits_[input_bit];
    if (!kHasTasks && clock.own_loop != nullptr)
      return clock.own_loop(root_, edges, changes, watch);
    begin_tasks();
    ClockRun run = clock.own_loop != nullptr ? clock.own_loop(root_, edges, changes, watch)
                                             : run_any_clock(clock, edges, changes, watch);
    run.ran_task = tasks_.ran;
    return run;
  }

 private:
  struct InputBit {
    std::uint8_t* byte;
    std::uint8_t mask;
    ClockRun (*own_loop)(Root&, std::uint32_t, OutputChange*, Watch) = nullptr;
  };

  [[nodiscard]] PortBits outputs() const {
    PortBits bits;
    std::ranges::copy(outputs_of(root_), bits.words.begin());
    return bits;
  }

  template <typename Member>
  static std::span<const std::byte> bytes_of(const Member& member) {
    return std::as_bytes(std::span(&member, 1));
  }

  void begin_tasks() {
    tasks = &tasks_;
    tasks_.edge = 0;
    tasks_.ran = false;
  }

  void store_inputs([[maybe_unused]] const PortBits& inputs) {
    begin_tasks();
    [[maybe_unused]] unsigned place = 0;
#define PORT(name, is_output, high, low)                   \
  if constexpr (!(is_output)) {                            \
    unpack(root_.name, place, (high) - (low) + 1, inputs); \
    place += (high) - (low) + 1;                           \
  }
#include "design_ports.inc"
#undef PORT
  }

  ClockRun run_any_clock(const InputBit& clock, std::uint32_t edges, OutputChange* changes,
                         Watch watch) {
    ChangeLog log{changes, outputs_of(root_)};
    while (log.run.edges < edges) {
      *clock.byte ^= clock.mask;
      log.begin_edge();
      evaluate(root_);
      log.note(outputs_of(root_));
      if ((*clock.byte & clock.mask) == 0 && is_seen(watch)) break;
    }
    return log.run;
  }

  void note_input(void* port, unsigned width) {
    for (unsigned n = 0; n < width; ++n) {
      input_bits_.push_back(
          {static_cast<std::uint8_t*>(port) + n / 8, static_cast<std::uint8_t>(1U << n % 8)});
    }
  }

  SystemTasks tasks_;
  SingleThreadContext context_;
  Vdesign model_{&context_};
  Root& root_ = *model_.rootp;
  std::vector<Port> ports_;
  std::vector<Signal> signals_;
  std::vector<Signal> memories_;
  std::vector<InputBit> input_bits_;
  std::vector<Oscillator> oscillators_;
  std::vector<const char*> clock_names_;
  std::vector<CData*> asynchronous_;  // the last seen levels of its sets and resets
};

}  // namespace
}  // namespace ledcade::fpga

extern "C" [[gnu::visibility("default")]] ledcade::fpga::Design* ledcade_create_design_7(
    ledcade::fpga::Surroundings& surroundings) {
  return new ledcade::fpga::VerilatedDesign(surroundings);
}
