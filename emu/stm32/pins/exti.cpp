#include "emu/stm32/pins/exti.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kImr = 0x00;
constexpr Word kEmr = 0x04;
constexpr Word kRtsr = 0x08;
constexpr Word kFtsr = 0x0C;
constexpr Word kSwier = 0x10;
constexpr Word kPr = 0x14;
constexpr Word kPinLines = bits(15, 0);
constexpr Word kLinesWithEdges = kPinLines | bit(16) | bits(22, 18);

constexpr std::array kExtiRegisters{Register{kImr, "IMR1"},
                                    Register{kEmr, "EMR1", ~kPinLines},
                                    Register{kRtsr, "RTSR1", ~kPinLines},
                                    Register{kFtsr, "FTSR1", ~kPinLines},
                                    Register{kSwier, "SWIER1", ~kPinLines},
                                    Register{kPr, "PR1", 0, ~Word{0}}};

constexpr Pins::Pin kNoPin = kPinNames.size();

// The FPGA lags, so its edges would be heard of at moments that depend on the run. They are looked
// for at a steady rate instead.
constexpr Time kLookInterval = kMicrosecond;

}  // namespace

Exti::Exti(const Chip& chip, Syscfg& syscfg)
    : Peripheral({"EXTI", 0x4001'0400}, kExtiRegisters),
      chip_(chip),
      syscfg_(syscfg),
      look_(chip.circuit.scheduler, [this] { look(); }) {
  syscfg.on_change([this] { arm(); });
  NetMask wired = 0;
  for (Pins::Pin pin = 0; pin < kNoPin; ++pin) wired |= chip.pins.net(pin).mask;
  chip.circuit.nets.listen(*this, wired);
}

void Exti::reset() {
  chip_.circuit.nets.catch_up();
  state_ = {};
  look_.cancel();
  update_interrupts();
}

Word Exti::peek(Word offset) const {
  switch (offset) {
    case kImr: return state_.unmasked;
    case kEmr: return state_.events;
    case kRtsr: return state_.rising;
    case kFtsr: return state_.falling;
    case kSwier: return state_.software;
    case kPr: return state_.pending;
    default: return 0;
  }
}

void Exti::write(Word offset, Word value, Word /*size*/) {
  if (offset == kPr) {
    state_.pending &= ~value;
    state_.software &= ~value;
  } else if (offset == kSwier) {
    trigger(value & ~state_.software & kPinLines);
    state_.software = value & kPinLines;
  } else {
    chip_.circuit.nets.catch_up();
    if (offset == kImr) state_.unmasked = value;
    if (offset == kEmr) state_.events = value;
    if (offset == kRtsr) state_.rising = value & kLinesWithEdges;
    if (offset == kFtsr) state_.falling = value & kLinesWithEdges;
    arm();
  }
  update_interrupts();
}

void Exti::on_samples(NetMask before, std::span<const Sample> samples) {
  if (state_.armed == 0) return;
  for (const Sample& sample : samples) {
    const NetMask changed = (std::exchange(before, sample.levels) ^ sample.levels) & state_.armed;
    for (unsigned line = 0; line < kLines && changed != 0; ++line) {
      if (state_.pins[line] == kNoPin) continue;
      const Net net = chip_.pins.net(state_.pins[line]);
      if (net.in(changed)) take_edge(line, net.in(sample.levels));
    }
  }
}

void Exti::take_edge(unsigned line, bool rose) {
  if (!any(rose ? state_.rising : state_.falling, bit(line))) return;
  const Pins::Pin pin = state_.pins[line];
  if (chip_.pins.mode(pin) == PinMode::Analog) {
    chip_.warn(*this, fmt::format("{}.analog", line),
               fmt::format("EXTI line {} misses an edge, as {} is in analog mode; set its bits in "
                           "MODER to 00",
                           line, chip_.pins.describe(pin)));
  } else if (chip_.pins.net(pin).in(chip_.circuit.nets.lagging())) {
    state_.seen |= bit(line);
  } else {
    trigger(bit(line));
  }
}

void Exti::take_unwired_edge(Pins::Pin pin, bool rose) {
  for (unsigned line = 0; line < kLines; ++line) {
    if (state_.pins[line] == pin && any(rose ? state_.rising : state_.falling, bit(line)))
      trigger(bit(line));
  }
}

// An event leaves no pending bit.
void Exti::trigger(Word lines) {
  if (any(lines, state_.events)) chip_.nvic.send_event();
  state_.pending |= lines & state_.unmasked;
  update_interrupts();
}

void Exti::arm() {
  chip_.circuit.nets.catch_up();
  state_.armed = 0;
  for (unsigned line = 0; line < kLines; ++line) {
    Pins::Pin& pin = state_.pins[line] = kNoPin;
    if (!any((state_.unmasked | state_.events) & (state_.rising | state_.falling), bit(line)))
      continue;
    pin = Pins::find_pin(fmt::format("P{}{}", "ABCDEFGH"[syscfg_.port_of(line)], line))
              .value_or(kNoPin);
    if (pin != kNoPin) state_.armed |= chip_.pins.net(pin).mask;
  }
  if (!look_.is_set()) look();
}

void Exti::look() {
  chip_.circuit.nets.catch_up();
  if (state_.seen != 0) trigger(std::exchange(state_.seen, 0));
  if ((state_.armed & chip_.circuit.nets.lagging()) != 0) look_.set_after(kLookInterval);
}

void Exti::update_interrupts() {
  const Word requests = state_.pending & state_.unmasked;
  for (unsigned line = 0; line < 5; ++line)
    chip_.nvic.set_line({6 + line}, any(requests, bit(line)));
  chip_.nvic.set_line({23}, any(requests, bits(9, 5)));
  chip_.nvic.set_line({40}, any(requests, bits(15, 10)));
}

}  // namespace ledcade::stm32
