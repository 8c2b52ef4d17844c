// What a timer's core makes of its inputs, and what it tells the rest of the chip.

#include <fmt/core.h>

#include <utility>

#include "emu/stm32/timers/timer_core.hpp"

namespace ledcade::stm32::timer {
namespace {

// Firmware may start the timer before it sets up the pin or MOE.
constexpr Time kPinGrace = 50 * kMillisecond;

// MMS2's last six choices pulse at these rises and falls of the references.
struct PulsingEdges {
  Word rises;
  Word falls;
};
constexpr Word kFirstPulsingMode = 10;
constexpr auto kPulsingEdges = std::to_array<PulsingEdges>(
    {{0x08, 0x08}, {0x20, 0x20}, {0x28, 0}, {0x08, 0x20}, {0x30, 0}, {0x10, 0x20}});

}  // namespace

void Core::take_edge(const Inputs::Edge& edge) {
  for (unsigned n = 0; n < model_.pins(); ++n) {
    const Word use = registers_.use(n);
    const bool its_input =
        (use == OwnInput && edge.input == n) || (use == PartnersInput && edge.input == (n ^ 1));
    if (its_input && is_active_edge(n, edge.level)) count_for_capture(n);
  }
  if (edge.input == input_of_trigger(registers_.trigger_source())) take_trigger(edge);
  if (edge.input < 2 && registers_.decodes_quadrature()) take_quadrature(edge.input);
  if (edge.input == kEtrInput && edge.level && registers_.has(kSmcr, kEtrClocks))
    take_external_tick();
  hold_breaks();
}

bool Core::is_active_edge(unsigned channel, bool level) const {
  const Word enables = registers_.enables(channel);
  return any(enables, kInverted) ? !level || any(enables, kComplementInverted) : level;
}

bool Core::trigger_level() const {
  const Word source = registers_.trigger_source();
  const unsigned input = input_of_trigger(source);
  const bool inverted =
      (source == Ti1 || source == Ti2) && any(registers_.enables(input), kInverted);
  return source != Ti1Edges && inputs_.level(input) != inverted;
}

void Core::take_trigger(const Inputs::Edge& edge) {
  const Word source = registers_.trigger_source();
  const Word mode = registers_.slave_mode();
  const bool active = source == Ti1 || source == Ti2 ? is_active_edge(edge.input, edge.level)
                                                     : edge.level || source == Ti1Edges;
  if (mode >= Reset && (active || mode == Gated)) raise(kTriggered);
  if (!active) return;
  for (unsigned n = 0; n < model_.pins() && source <= Ti1Edges; ++n) {
    if (registers_.use(n) == TriggerInput) count_for_capture(n);
  }
  if (registers_.has(kCr2, kPreloadsOutputs) && registers_.has(kCr2, kTriggerCommutes))
    generate(kCommutation);
  if (mode == Reset || mode == ResetAndStarted) restart();
  if (mode == Started || mode == ResetAndStarted) registers_[kCr1] |= kCount;
  if (mode == Clocked) take_external_tick();
  if (mode >= Reset) outputs_.trigger();
}

void Core::take_quadrature(unsigned input) {
  const auto level = [&](unsigned n) {
    return inputs_.level(n) != any(registers_.enables(n), kInverted);
  };
  const bool backwards = (level(0) == level(1)) == (input == 0);
  registers_[kCr1] = (registers_[kCr1] & ~kDown) | when(backwards, kDown);
  if (any(registers_.slave_mode(), bit(input))) take_external_tick();
}

void Core::take_external_tick() {
  if (!enabled() || state_.reload == 0 || ++state_.prescaler_count <= state_.prescaler) return;
  state_.prescaler_count = 0;
  step(1);
}

void Core::count_for_capture(unsigned channel) {
  Word& edges = state_.edges_since_capture[channel];
  if (!any(registers_.enables(channel), kChannelOn)) return;
  if (++edges < bit(field(registers_.setup(channel), 3, 2))) return;
  edges = 0;
  capture(channel);
}

void Core::capture(unsigned channel) {
  registers_[kCcr1 + 4 * channel] = registers_[kCnt];
  registers_[kSr] |= (registers_[kSr] & bit(channel + 1)) << 8;  // CCxOF
  raise(bit(channel + 1));
}

// While a break input is active, MOE cannot be set, nor the flag cleared.
void Core::hold_breaks() {
  const auto hold = [&](unsigned input, Word enable, Word sources, Word flag) {
    const bool level = inputs_.level(input) != registers_.has(sources, bit(9));
    if (!registers_.has(kBdtr, enable) || !registers_.has(sources, 1)) return;
    if (level != registers_.has(kBdtr, enable << 1)) return;
    registers_[kBdtr] &= ~kMainOutput;
    registers_[kSr] |= flag;
  };
  hold(kBreakInput, kBreakOn, kOr2, kBreak);
  hold(kSecondBreakInput, kSecondBreakOn, kOr3, kSecondBreak);
}

void Core::pulse_trigger_outputs(Word mode) {
  if (field(registers_[kCr2], 6, 4) == mode) triggers_.pulse(model_.out);
  if (model_.is_tim1() && field(registers_[kCr2], 23, 20) == mode)
    triggers_.pulse(Trigger::Tim1SecondOut);
}

void Core::set_trigger_outputs(Word references) {
  const Word changed = references ^ std::exchange(state_.references, references);
  for (unsigned n = 0; n < kMostPins && changed != 0; ++n) {
    if (any(changed, bit(n)) && triggers_.set(model_.references[n], any(references, bit(n))))
      outputs_.note_used_inside(n);
  }
  const auto set = [&](bool& level, Trigger trigger, Word mode) {
    const Word channel = mode - FirstReference;
    const bool high =
        channel < kMostChannels ? any(references, bit(channel)) : mode == WhileEnabled && enabled();
    if (std::exchange(level, high) != high && triggers_.set(trigger, high) && channel < kMostPins)
      outputs_.note_used_inside(channel);
  };
  const Word second_mode = field(registers_[kCr2], 23, 20);
  set(state_.trigger_outputs[0], model_.out, field(registers_[kCr2], 6, 4));
  set(state_.trigger_outputs[1], Trigger::Tim1SecondOut, second_mode);
  if (second_mode < kFirstPulsingMode) return;
  const PulsingEdges& edges = kPulsingEdges[second_mode - kFirstPulsingMode];
  if (any(changed, (references & edges.rises) | (~references & edges.falls)))
    triggers_.pulse(Trigger::Tim1SecondOut);
}

void Core::request_interrupts() {
  const Word flags = registers_[kSr];
  const Word requests =
      (flags | when(any(flags, kSecondBreak), kBreak)) & registers_[kDier] & bits(7, 0);
  if (!model_.is_tim1()) return chip_.nvic.set_line(model_.irq, requests != 0);
  const unsigned irq = model_.irq.irq;
  chip_.nvic.set_line({irq - 1}, any(requests, kBreak));
  chip_.nvic.set_line({irq}, any(requests, kUpdate));
  chip_.nvic.set_line({irq + 1}, any(requests, kTriggered | kCommutation));
  chip_.nvic.set_line({irq + 2}, any(requests, kCompares));
}

void Core::check_pins() {
  const Time now = chip_.circuit.now();
  state_.pins_checked_at = now;
  const bool running = state_.clock.running();
  const std::optional<Pins::Signal> output = running ? outputs_.blocked_output() : std::nullopt;
  const std::optional<Pins::Signal> signal = output || !running ? output : inputs_.misrouted();
  if (signal && now - state_.pins_fine_at < kPinGrace) return;
  state_.pins_fine_at = now;
  if (signal) chip_.pins.require(*signal);
  if (!output || !outputs_.lacks_main_output()) return;
  const std::string_view name = model_.identity.name;
  chip_.circuit.warn(fmt::format("{}.moe", name),
                     fmt::format("{0}'s outputs stay off until MOE is set in {0}->BDTR", name));
}

}  // namespace ledcade::stm32::timer
