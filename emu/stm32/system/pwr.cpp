#include "emu/stm32/system/pwr.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kCr3 = 0x08;
constexpr Word kCr4 = 0x0C;
constexpr Word kSr1 = 0x10;
constexpr Word kSr2 = 0x14;
constexpr Word kScr = 0x18;
constexpr Word kFirstPull = 0x20;

// Firmware for the whole family sets pulls on ports D and E, which have no pins here.
constexpr auto kRegisters = std::to_array<Register>({
    // clang-format off
    {kCr1, "CR1"},   {kCr2, "CR2"},   {kCr3, "CR3"},   {kCr4, "CR4"},
    {kSr1, "SR1"},   {kSr2, "SR2"},   {kScr, "SCR"},
    {0x20, "PUCRA"}, {0x24, "PDCRA"}, {0x28, "PUCRB"}, {0x2C, "PDCRB"},
    {0x30, "PUCRC"}, {0x34, "PDCRC"}, {0x38, "PUCRD"}, {0x3C, "PDCRD"},
    {0x40, "PUCRE"}, {0x44, "PDCRE"}, {0x58, "PUCRH"}, {0x5C, "PDCRH"},
    // clang-format on
});

constexpr Word kBackupWritable = bit(8);
constexpr Word kVoltageRange = bits(10, 9);
constexpr Word kLowPowerRun = bit(14);
constexpr Word kWritableInCr1 = bits(2, 0) | kBackupWritable | kVoltageRange | kLowPowerRun;
constexpr Word kWritableInCr2 = bits(4, 0) | bits(7, 6) | bit(10);
constexpr Word kDetectsOnPin = bits(3, 0);
constexpr Word kWakePinBits = bits(4, 0);
constexpr Word kRetainSram2 = bit(8);
constexpr Word kApplyPulls = bit(10);
constexpr Word kInternalWake = bit(15);
constexpr Word kWritableInCr3 = kWakePinBits | kRetainSram2 | kApplyPulls | kInternalWake;
constexpr Word kWritableInCr4 = kWakePinBits | bits(9, 8);
constexpr Word kWasInStandby = bit(8);
constexpr Word kLowPowerRegulatorStarted = bit(8);
constexpr Word kOnLowPowerRegulator = bit(9);
constexpr Word kVoltageChanging = bit(10);

constexpr Time kVoltageRiseTime = 20 * kMicrosecond;
constexpr Time kRegulatorStartTime = 5 * kMicrosecond;
// The FPGA lags, so a pin that it drives is looked at steadily, as EXTI does.
constexpr Time kLookInterval = kMicrosecond;

struct WakePin {
  unsigned number;
  Pins::Pin pin;

  [[nodiscard]] constexpr Word mask() const { return bit(number - 1); }
};
constexpr std::array kWakePins{WakePin{1, 0}, WakePin{4, 2}};
static_assert(kPinNames[0] == "PA0" && kPinNames[2] == "PA2");

}  // namespace

Pwr::Pwr(const Chip& chip, Rcc& rcc)
    : Peripheral({"PWR", 0x4000'7000, ClockGate{Gates::Apb1First, 28}}, kRegisters),
      chip_(chip),
      rcc_(rcc),
      look_(chip.circuit.scheduler, [this] { look(); }) {
  NetMask wired = 0;
  for (const WakePin& wake : kWakePins) wired |= chip.pins.net(wake.pin).mask;
  if (wired != 0) chip.circuit.nets.listen(*this, wired);
}

void Pwr::reset() {
  static_cast<Core&>(state_) = {};
  rcc_.set_power(1, false);
}

void Pwr::take_system_reset(ResetCause cause) {
  const State before = std::exchange(state_, {});
  state_.flags = when(cause != ResetCause::Power, before.flags & kWasInStandby);
  state_.rtc_requests = before.rtc_requests;
  look_.cancel();
}

PowerMode Pwr::deep_mode() const {
  constexpr std::array kModes{PowerMode::Stop0, PowerMode::Stop1, PowerMode::Stop2,
                              PowerMode::Standby, PowerMode::Shutdown};
  const PowerMode mode = kModes[std::min<Word>(field(state_.cr1, 2, 0), 4)];
  return any(state_.cr1, kLowPowerRun) && mode < PowerMode::Standby ? PowerMode::Stop1 : mode;
}

bool Pwr::retains_sram2() const {
  return any(state_.cr3, kRetainSram2);
}

bool Pwr::wake_flagged() const {
  return any(peek(kSr1), kWakePinBits | kInternalWake);
}

void Pwr::set_rtc_request(bool requesting) {
  if (!std::exchange(state_.rtc_requests, requesting) && requesting) listener_();
}

void Pwr::note_standby() {
  state_.flags |= kWasInStandby;
}

// The debug port's pins keep the pulls that they have from reset, unless they are given others.
void Pwr::hold_pins(bool held) {
  for (Pins::Pin pin = 0; pin < kPinNames.size(); ++pin) {
    const Drive pull = pull_of(pin);
    chip_.pins.take_over(pin, held && pull != Drive::None ? std::optional(pull) : std::nullopt);
  }
  chip_.pins.settle();
}

void Pwr::check_wake_pins() const {
  for (const WakePin& wake : kWakePins) {
    const Net net = chip_.pins.net(wake.pin);
    if (!net.in(enabled_nets()) || !chip_.circuit.nets.floating(net)) continue;
    chip_.warn(*this, fmt::format("wake-pin-{}", wake.number),
               fmt::format("the wake-up pin {} floats, as GPIO's pulls are off in Standby and "
                           "Shutdown; pull it in PWR->PUCRA or PDCRA, and set APC in PWR->CR3",
                           chip_.pins.describe(wake.pin)));
  }
}

Drive Pwr::pull_of(Pins::Pin pin) const {
  if (!any(state_.cr3, kApplyPulls)) return Drive::None;
  const std::string_view name = kPinNames[pin];
  const std::size_t port = name[1] - 'A';
  unsigned number = 0;
  std::from_chars(name.data() + 2, name.data() + name.size(), number);
  if (any(state_.pulls[2 * port + 1], bit(number))) return Drive::PullDown;
  return any(state_.pulls[2 * port], bit(number)) ? Drive::PullUp : Drive::None;
}

Word Pwr::peek(Word offset) const {
  const Time now = chip_.circuit.now();
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kCr3: return state_.cr3;
    case kCr4: return state_.cr4;
    case kSr1: return state_.flags | when(state_.rtc_requests, state_.cr3 & kInternalWake);
    case kSr2:
      return kLowPowerRegulatorStarted |
             when(any(state_.cr1, kLowPowerRun) || now < state_.regulator_ready_at,
                  kOnLowPowerRegulator) |
             when(now < state_.voltage_ready_at, kVoltageChanging);
    case kScr: return 0;
    default: return state_.pulls[(offset - kFirstPull) / 4];
  }
}

Time Pwr::steady_until(Word offset) const {
  Time next = kNever;
  for (const Time change : {state_.voltage_ready_at, state_.regulator_ready_at}) {
    if (offset == kSr2 && change > chip_.circuit.now()) next = std::min(next, change);
  }
  return next;
}

bool Pwr::settled(Word offset) const {
  return offset != kSr1 && steady_until(offset) == kNever;
}

void Pwr::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kCr1: write_cr1(value); return;
    case kCr2:
      state_.cr2 = value & kWritableInCr2;
      if ((value & kDetectsOnPin) == kDetectsOnPin)
        chip_.warn(*this, "detector", "the voltage detector's input on PB7 is not modelled");
      return;
    case kSr1:
    case kSr2: return;
    case kScr: state_.flags &= ~value; return;
    default: break;
  }
  chip_.circuit.nets.catch_up();
  if (offset == kCr3) write_cr3(value);
  if (offset == kCr4) state_.cr4 = value & kWritableInCr4;
  if (offset >= kFirstPull) state_.pulls[(offset - kFirstPull) / 4] = value & 0xFFFF;
  look();
}

void Pwr::write_cr1(Word value) {
  const Time now = chip_.circuit.now();
  // The chip refuses the two values of VOS that name no range.
  if (const Word range = field(value, 10, 9); range == 0 || range == 3)
    value = (value & ~kVoltageRange) | (state_.cr1 & kVoltageRange);
  const Word before = std::exchange(state_.cr1, value & kWritableInCr1);
  if (field(value, 10, 9) < field(before, 10, 9)) state_.voltage_ready_at = now + kVoltageRiseTime;
  if (any(before & ~value, kLowPowerRun)) state_.regulator_ready_at = now + kRegulatorStartTime;
  rcc_.set_power(field(value, 10, 9), any(value, kBackupWritable));
  check_low_power_run();
}

void Pwr::write_cr3(Word value) {
  state_.cr3 = value & kWritableInCr3;
  if (any(value, kWakePinBits & ~kWakePins[0].mask() & ~kWakePins[1].mask())) {
    chip_.warn(*this, "wake-pin",
               "PWR->CR3 enables a wake-up pin that this package lacks; it has WKUP1 on PA0 and "
               "WKUP4 on PA2");
  }
}

void Pwr::check_low_power_run() const {
  if (!any(state_.cr1, kLowPowerRun) || chip_.clocks.nominal_hclk <= 2'000'000) return;
  chip_.warn(*this, "low-power-run",
             fmt::format("the chip runs at {:g} MHz on its low-power regulator, whose limit is 2 "
                         "MHz; lower the clock before setting LPR in PWR->CR1, and raise it only "
                         "after clearing LPR",
                         chip_.clocks.nominal_hclk / 1e6));
}

NetMask Pwr::enabled_nets() const {
  NetMask nets = 0;
  for (const WakePin& wake : kWakePins)
    nets |= any(state_.cr3, wake.mask()) ? chip_.pins.net(wake.pin).mask : 0;
  return nets;
}

void Pwr::on_samples(NetMask before, std::span<const Sample> samples) {
  const NetMask enabled = enabled_nets();
  if (enabled == 0) return;
  const NetMask lagging = enabled & chip_.circuit.nets.lagging();
  if (lagging == 0) {
    look_.set_after(0);
    return;
  }
  for (const Sample& sample : samples) {
    const NetMask changed = (std::exchange(before, sample.levels) ^ sample.levels) & lagging;
    for (const WakePin& wake : kWakePins) {
      const Net net = chip_.pins.net(wake.pin);
      if (net.in(changed) && net.in(sample.levels) != any(state_.cr4, wake.mask()))
        state_.seen |= wake.mask();
    }
  }
}

// Enabling a pin that is already at its level sets its flag, as an edge does.
void Pwr::look() {
  Nets& nets = chip_.circuit.nets;
  Word active = 0;
  for (const WakePin& wake : kWakePins) {
    const Net net = chip_.pins.net(wake.pin);
    if (!net.in(enabled_nets()) || nets.floating(net)) continue;
    active |= when(nets.sense(net) != any(state_.cr4, wake.mask()), wake.mask());
  }
  const Word woken = (active & ~state_.active) | std::exchange(state_.seen, 0);
  state_.active = active;
  state_.flags |= woken;
  if ((enabled_nets() & nets.lagging()) != 0) look_.set_after(kLookInterval);
  if (woken != 0) listener_();
}

}  // namespace ledcade::stm32
