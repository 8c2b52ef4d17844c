#include "emu/stm32/system/oscillators.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/stm32/pins/pins.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kMegahertz = 1'000'000;
constexpr Word kLsiHz = 32'000;
constexpr Word kWatchCrystalHz = 32'768;
// A Nucleo-32 can take its ST-LINK's clock on PA0.
constexpr Word kProbeClockHz = 8 * kMegahertz;

struct MsiRange {
  Word hz;
  Word times_lse;
};
constexpr std::array<MsiRange, Oscillators::kMsiRangeCount> kMsiRanges{// clang-format off
    {{100'000, 3},      {200'000, 6},      {400'000, 12},     {800'000, 24},
     {1'000'000, 31},   {2'000'000, 61},   {4'000'000, 122},  {8'000'000, 244},
     {16'000'000, 488}, {24'000'000, 732}, {32'000'000, 977}, {48'000'000, 1465}}};
// clang-format on

// Typical times, by Oscillator. That of a crystal varies widely.
constexpr std::array<Time, 8> kStartTimes{80 * kMicrosecond, 250 * kMillisecond, 3 * kMicrosecond,
                                          800 * kNanosecond, 2 * kMicrosecond,   15 * kMicrosecond,
                                          15 * kMicrosecond, 2500 * kNanosecond};
constexpr Time kLseBypassStartTime = 200 * kMicrosecond;

constexpr int kTrimStepPpm = 3000;
constexpr int kHsi48TrimStepPpm = 1400;

constexpr Word trimmed(Word hz, int ppm) {
  return static_cast<Word>(hz + std::int64_t{hz} * ppm / 1'000'000);
}

Net net_of(const Chip& chip, std::string_view pin) {
  return chip.pins.net(*Pins::find_pin(pin));
}

Word clock_hz_on(const Chip& chip, Net net) {
  const Nets& nets = chip.circuit.nets;
  return net.in(nets.clocked()) ? static_cast<Word>(nets.clock_on(net).hz() / 2) : 0;
}

}  // namespace

Word Oscillators::follow() {
  const Time now = chip_.circuit.now();
  const Word before = state_.ready;
  // The PLLs come after their sources.
  for (unsigned index = 0; index < state_.ready_at.size(); ++index) {
    const auto which = static_cast<Oscillator>(index);
    const bool bypassed = which == Oscillator::Lse && any(setup_.bdcr, ClockSetup::kLseBypass);
    Time& ready_at = state_.ready_at[index];
    ready_at = runs(which)
                   ? std::min(ready_at, now + (bypassed ? kLseBypassStartTime : kStartTimes[index]))
                   : kNever;
    state_.ready = (state_.ready & ~bit(index)) | when(ready_at <= now, bit(index));
  }
  return state_.ready & ~before;
}

Time Oscillators::next_ready() const {
  Time next = kNever;
  for (const Time ready_at : state_.ready_at) {
    if (ready_at > chip_.circuit.now()) next = std::min(next, ready_at);
  }
  return next;
}

void Oscillators::make_ready(Oscillator which) {
  state_.ready_at[static_cast<unsigned>(which)] = kLongAgo;
  state_.ready |= bit(static_cast<unsigned>(which));
}

bool Oscillators::runs(Oscillator which) const {
  const auto pll_runs = [&](Word enable) {
    const std::optional<Oscillator> source = pll_source();
    return any(setup_.cr, enable) && source && ready(*source) &&
           pll_setup(which, Rate::Nominal).vco_hz() != 0;
  };
  const bool rtc_needs_lsi = any(setup_.bdcr, ClockSetup::kRtcOn) && field(setup_.bdcr, 9, 8) == 2;
  switch (which) {
    case Oscillator::Lsi:
      return setup_.mode != PowerMode::Shutdown &&
             (any(setup_.csr, bit(0)) || setup_.watchdog_needs_lsi || rtc_needs_lsi ||
              any(setup_.bdcr, ClockSetup::kLseSecurity));
    case Oscillator::Lse: return lse_hz() != 0;
    case Oscillator::Msi: return any(setup_.cr, ClockSetup::kMsiOn);
    case Oscillator::Hsi16: return any(setup_.cr, ClockSetup::kHsiOn | ClockSetup::kHsiForKernels);
    case Oscillator::Hse: return hse_hz() != 0;
    case Oscillator::Pll: return pll_runs(ClockSetup::kPllOn);
    case Oscillator::PllSai1: return pll_runs(ClockSetup::kPllSai1On);
    default: return setup_.hsi48_on;
  }
}

// The fast RC oscillators start in so short a time that they count from when they are turned on.
Word Oscillators::hz(Oscillator which, Rate rate) const {
  const int trimming = rate == Rate::True ? 1 : 0;
  const int hsi_steps = static_cast<int>(field(setup_.trims, 28, 24)) - 16;
  switch (which) {
    case Oscillator::Lsi: return when(ready(which), kLsiHz);
    case Oscillator::Lse: return when(ready(which), lse_hz());
    case Oscillator::Msi: return when(runs(which), msi_hz(rate));
    case Oscillator::Hsi16:
      return when(runs(which), trimmed(16 * kMegahertz, trimming * hsi_steps * kTrimStepPpm));
    case Oscillator::Hse: return when(ready(which), hse_hz());
    case Oscillator::Hsi48:
      return when(runs(which),
                  trimmed(48 * kMegahertz, trimming * setup_.hsi48_trim * kHsi48TrimStepPpm));
    default: return pll_hz(which, PllSetup::Output::R, rate);
  }
}

Word Oscillators::pll_hz(Oscillator pll, PllSetup::Output output, Rate rate) const {
  return ready(pll) ? pll_setup(pll, rate).hz(output) : 0;
}

std::optional<Oscillator> Oscillators::pll_source() const {
  constexpr std::array<std::optional<Oscillator>, 4> kChoices{std::nullopt, Oscillator::Msi,
                                                              Oscillator::Hsi16, Oscillator::Hse};
  return kChoices[field(setup_.pllcfgr, 1, 0)];
}

Word Oscillators::msi_hz(Rate rate) const {
  const MsiRange& range = kMsiRanges[any(setup_.cr, ClockSetup::kMsiRangeFromCr)
                                         ? field(setup_.cr, 7, 4)
                                         : std::clamp<Word>(field(setup_.csr, 11, 8), 4, 7)];
  if (rate == Rate::Nominal) return range.hz;
  if (any(setup_.cr, ClockSetup::kMsiLocksToLse)) return range.times_lse * lse_hz();
  // MSITRIM is added to the factory's value, and wraps.
  const int trim = static_cast<int>(field(setup_.trims, 15, 8));
  return trimmed(range.hz, (trim < 128 ? trim : trim - 256) * kTrimStepPpm);
}

Word Oscillators::hse_hz() const {
  if (!any(setup_.cr, ClockSetup::kHseOn) || !any(setup_.cr, ClockSetup::kHseBypass)) return 0;
  const Net input = net_of(chip_, "PA0");
  return input.wired() ? clock_hz_on(chip_, input) : kProbeClockHz;
}

Word Oscillators::lse_hz() const {
  if (!any(setup_.bdcr, ClockSetup::kLseOn)) return 0;
  return any(setup_.bdcr, ClockSetup::kLseBypass) ? clock_hz_on(chip_, net_of(chip_, "PC14"))
                                                  : kWatchCrystalHz;
}

Word Oscillators::pll_input_hz(Rate rate) const {
  const std::optional<Oscillator> source = pll_source();
  if (!source) return 0;
  return *source == Oscillator::Hse ? hse_hz() : hz(*source, rate);
}

// The two share their source and PLLM.
PllSetup Oscillators::pll_setup(Oscillator pll, Rate rate) const {
  if (pll == Oscillator::Pll) return {"PLL", setup_.pllcfgr, pll_input_hz(rate)};
  return {"PLLSAI1", setup_.pllsai1cfgr | (setup_.pllcfgr & bits(6, 4)), pll_input_hz(rate)};
}

void Oscillators::check_pll(Oscillator pll) const {
  if (const auto mistake = pll_setup(pll, Rate::Nominal).first_mistake(setup_.voltage_range))
    chip_.warn(rcc_, mistake->key, mistake->text);
}

void Oscillators::check_running() const {
  if (any(setup_.cr, ClockSetup::kHseOn)) check_hse();
  if (any(setup_.bdcr, ClockSetup::kLseOn) && lse_hz() == 0) {
    chip_.warn(rcc_, "lse-bypass",
               "LSE is bypassed but PC14 has no clock, so it is never ready; for the board's "
               "crystal clear LSEBYP in RCC->BDCR, or wire a clock part to mcu.PC14");
  }
  if (pll_input_hz(Rate::Nominal) != 0) {
    if (any(setup_.cr, ClockSetup::kPllOn)) check_pll(Oscillator::Pll);
    if (any(setup_.cr, ClockSetup::kPllSai1On)) check_pll(Oscillator::PllSai1);
  }
  const Word fastest =
      std::max(hz(setup_.system, Rate::Nominal), hz(Oscillator::Msi, Rate::Nominal));
  if (setup_.voltage_range == 2 && fastest > 26 * kMegahertz) {
    chip_.warn(rcc_, "range-2",
               fmt::format("a clock runs at {:g} MHz in voltage range 2, whose limit is 26 MHz; "
                           "set VOS in PWR->CR1 to range 1 while it is faster",
                           fastest / 1e6));
  }
}

void Oscillators::check_hse() const {
  const Word rate = hse_hz();
  if (!any(setup_.cr, ClockSetup::kHseBypass)) {
    chip_.warn(rcc_, "hse-crystal",
               "HSE is never ready, as this package has no pins for its crystal; use MSI or HSI16, "
               "or set HSEBYP in RCC->CR before HSEON to take a clock from PA0");
  } else if (rate == 0) {
    chip_.warn(rcc_, "hse-bypass",
               "HSE is never ready, as the wire on PA0 has no clock; wire a clock part to it, or "
               "leave it open for the 8 MHz of a Nucleo's ST-LINK");
  } else if (rate > 48 * kMegahertz) {
    chip_.warn(rcc_, "hse-rate",
               fmt::format("the clock on PA0 is {:g} MHz; HSE takes at most 48 MHz", rate / 1e6));
  }
}

}  // namespace ledcade::stm32
