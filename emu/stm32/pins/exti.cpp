#include "emu/stm32/pins/exti.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "emu/stm32/cpu/vector_table.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kImr = 0x00;
constexpr Word kEmr = 0x04;
constexpr Word kRtsr = 0x08;
constexpr Word kFtsr = 0x0C;
constexpr Word kSwier = 0x10;
constexpr Word kPr = 0x14;
constexpr Word kSecondBank = 0x20;

constexpr std::uint64_t line_mask(unsigned line) {
  return std::uint64_t{1} << line;
}

constexpr Word kPinLines = bits(15, 0);
constexpr std::uint64_t kAllLines = line_mask(40) - 1;
// The others go straight to their block's interrupt.
constexpr std::uint64_t kLinesWithEdges =
    kPinLines | bit(16) | bits(22, 18) | std::uint64_t{bits(6, 3)} << 32;

constexpr auto kExtiRegisters = std::to_array<Register>({
    // clang-format off
    {kImr, "IMR1"},     {kEmr, "EMR1", bit(17) | bits(31, 23)},
    {kRtsr, "RTSR1"},   {kFtsr, "FTSR1"},   {kSwier, "SWIER1"}, {kPr, "PR1", 0, ~Word{0}},
    {0x20, "IMR2"},     {0x24, "EMR2"},
    {0x28, "RTSR2"},    {0x2C, "FTSR2"},    {0x30, "SWIER2"},   {0x34, "PR2", 0, ~Word{0}},
    // clang-format on
});

struct Route {
  unsigned irq;
  std::uint64_t lines;
};
constexpr auto kInterrupts = std::to_array<Route>({
    // clang-format off
    {6, bit(0)},  {7, bit(1)},  {8, bit(2)},  {9, bit(3)}, {10, bit(4)},
    {23, bits(9, 5)},           {40, bits(15, 10)},
    {1, bit(16) | std::uint64_t{bits(6, 3)} << 32},
    {41, bit(18)}, {2, bit(19)}, {3, bit(20)}, {64, bits(22, 21)},
    // clang-format on
});
constexpr auto kWakeLines = std::to_array<Route>({
    // clang-format off
    {31, bit(23)}, {72, bit(25)}, {37, bit(26)}, {38, bit(27)}, {70, bit(31)},
    {65, line_mask(32)}, {66, line_mask(33)},
    // clang-format on
});

constexpr Pins::Pin kNoPin = kPinNames.size();

// The FPGA lags, so its edges would be heard of at moments that depend on the run. They are looked
// for at a steady rate instead.
constexpr Time kLookInterval = kMicrosecond;

}  // namespace

Exti::Exti(const Chip& chip, Syscfg& syscfg, Listener listener)
    : Peripheral({"EXTI", 0x4001'0400}, kExtiRegisters),
      chip_(chip),
      syscfg_(syscfg),
      listener_(std::move(listener)),
      look_(chip.circuit.scheduler, [this] { look(); }) {
  syscfg.on_change([this] { arm(); });
  NetMask wired = 0;
  for (Pins::Pin pin = 0; pin < kNoPin; ++pin) wired |= chip.pins.net(pin).mask;
  chip.circuit.nets.listen(*this, wired);
}

void Exti::reset() {
  chip_.circuit.nets.catch_up();
  state_ = {.requests = state_.requests};
  look_.cancel();
  update_interrupts();
}

Word Exti::peek(Word offset) const {
  const std::array all{state_.unmasked, state_.events,   state_.rising,
                       state_.falling,  state_.software, state_.pending};
  return static_cast<Word>(all[offset % kSecondBank / 4] >> (offset & kSecondBank));
}

void Exti::write(Word offset, Word value, Word /*size*/) {
  const Lines bank = Lines{~Word{0}} << (offset & kSecondBank);
  const Lines given = Lines{value} << (offset & kSecondBank);
  const auto put = [&](Lines& lines, Lines writable) {
    lines = (lines & ~bank) | (given & writable);
  };
  offset %= kSecondBank;
  if (offset == kPr) {
    state_.pending &= ~given;
    state_.software &= ~given;
  } else if (offset == kSwier) {
    trigger(given & ~state_.software & kLinesWithEdges);
    put(state_.software, kLinesWithEdges);
  } else {
    chip_.circuit.nets.catch_up();
    if (offset == kImr) put(state_.unmasked, kAllLines);
    if (offset == kEmr) put(state_.events, kAllLines);
    if (offset == kRtsr) put(state_.rising, kLinesWithEdges);
    if (offset == kFtsr) put(state_.falling, kLinesWithEdges);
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

bool Exti::detects(unsigned line, bool rose) const {
  return ((rose ? state_.rising : state_.falling) & line_mask(line)) != 0;
}

bool Exti::in_use(unsigned line) const {
  return ((state_.unmasked | state_.events) & (state_.rising | state_.falling) & line_mask(line)) !=
         0;
}

void Exti::take_edge(unsigned line, bool rose) {
  if (!detects(line, rose)) return;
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
    if (state_.pins[line] == pin && detects(line, rose)) trigger(bit(line));
  }
}

void Exti::take_inner_edge(unsigned line, bool rose) {
  const Lines mask = line_mask(line);
  if ((mask & kLinesWithEdges) == 0) {
    if (rose && (mask & state_.events) != 0) chip_.nvic.send_event();
    return;
  }
  if (rose) check_route(line);
  if (detects(line, rose)) trigger(mask);
}

// With its interrupt enabled in the NVIC, the firmware waits for a handler.
void Exti::check_route(unsigned line) const {
  constexpr Word kFirstEnable = 0xE000'E100;
  const Lines mask = line_mask(line);
  if (in_use(line)) return;
  for (const Route& route : kInterrupts) {
    if ((route.lines & mask) == 0) continue;
    const Word offset = kFirstEnable - chip_.nvic.identity().base + route.irq / 32 * 4;
    if (!any(chip_.nvic.peek(offset), bit(route.irq % 32))) continue;
    chip_.warn(*this, fmt::format("{}.route", line),
               fmt::format("{0} is not called, as its request passes through EXTI line {1}; set "
                           "bit {1} in EXTI->IMR1 and RTSR1",
                           handler_name(kFirstIrq + route.irq), line));
  }
}

std::optional<unsigned> Exti::pending_line() const {
  if (state_.requests == 0) return std::nullopt;
  return static_cast<unsigned>(std::countr_zero(state_.requests));
}

void Exti::check_wake_line() const {
  for (const Route& route : kWakeLines) {
    if (chip_.nvic.next() != kFirstIrq + route.irq || (route.lines & state_.unmasked) != 0)
      continue;
    const int line = std::countr_zero(route.lines);
    chip_.warn(*this, fmt::format("{}.wake", line),
               fmt::format("on the chip {} would not end the Stop mode, as EXTI line {} is masked; "
                           "set bit {} in EXTI->IMR{}",
                           handler_name(kFirstIrq + route.irq), line, line % 32, line / 32 + 1));
  }
}

// An event leaves no pending bit.
void Exti::trigger(Lines lines) {
  if ((lines & state_.events) != 0) chip_.nvic.send_event();
  state_.pending |= lines & state_.unmasked;
  update_interrupts();
  for (Lines left = lines & kPinLines & (state_.unmasked | state_.events); left != 0;
       left &= left - 1)
    listener_(static_cast<unsigned>(std::countr_zero(left)));
}

void Exti::arm() {
  chip_.circuit.nets.catch_up();
  state_.armed = 0;
  for (unsigned line = 0; line < kLines; ++line) {
    Pins::Pin& pin = state_.pins[line] = kNoPin;
    if (!in_use(line)) continue;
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
  const Lines requests = state_.pending & state_.unmasked;
  const Lines changed = std::exchange(state_.requests, requests) ^ requests;
  for (const Route& route : kInterrupts) {
    if ((changed & route.lines) != 0)
      chip_.nvic.set_line({route.irq}, (requests & route.lines) != 0);
  }
}

}  // namespace ledcade::stm32
