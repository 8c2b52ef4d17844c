#include "emu/stm32/rcc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/stm32/pins.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kCfgr = 0x08;
constexpr Word kPllcfgr = 0x0C;
constexpr Word kCier = 0x18;
constexpr Word kFirstReset = 0x28;
constexpr Word kFirstEnable = 0x48;
constexpr Word kCcipr = 0x88;
constexpr Word kCsr = 0x94;
constexpr Word kCrrcr = 0x98;

constexpr Word kMsiOn = bit(0);
constexpr Word kMsiReady = bit(1);
constexpr Word kMsiRangeFromCr = bit(3);
constexpr Word kHsiOn = bit(8);
constexpr Word kHsiReady = bit(10);
constexpr Word kHseOn = bit(16);
constexpr Word kPllOn = bit(24);
constexpr Word kPllReady = bit(25);
constexpr Word kPllSai1On = bit(26);
constexpr Word kReadyFlags = kMsiReady | kHsiReady | bit(17) | kPllReady | bit(27);
constexpr Word kPllREnable = bit(24);
constexpr Word kSwitchStatus = bits(3, 2);
constexpr Word kResetFlags = bits(31, 24);
constexpr Word kPinResetFlag = bit(26);
constexpr Word kSoftwareResetFlag = bit(28);

constexpr auto kRegisters = std::to_array<Register>({
    {kCr, "CR", kHseOn | kPllSai1On},
    {kCfgr, "CFGR"},
    {kPllcfgr, "PLLCFGR"},
    {kCier, "CIER", ~Word{0}},
    {0x28, "AHB1RSTR"},
    {0x2C, "AHB2RSTR"},
    {0x30, "AHB3RSTR"},
    {0x38, "APB1RSTR1"},
    {0x3C, "APB1RSTR2"},
    {0x40, "APB2RSTR"},
    {0x48, "AHB1ENR"},
    {0x4C, "AHB2ENR"},
    {0x50, "AHB3ENR"},
    {0x58, "APB1ENR1"},
    {0x5C, "APB1ENR2"},
    {0x60, "APB2ENR"},
    {kCcipr, "CCIPR"},
    {kCsr, "CSR", bit(0)},
    {kCrrcr, "CRRCR"},
});

constexpr Word kMegahertz = 1'000'000;
constexpr Word kFastestClock = 80 * kMegahertz;
constexpr std::array<Word, 12> kMsiRanges{100'000,    200'000,    400'000,    800'000,
                                          1'000'000,  2'000'000,  4'000'000,  8'000'000,
                                          16'000'000, 24'000'000, 32'000'000, 48'000'000};
constexpr Time kPllLockTime = 15 * kMicrosecond;
// Firmware may choose MCO's source before it sets up the pin.
constexpr Time kMcoRouteGrace = 50 * kMillisecond;

// There is a gap in the addresses after the three AHB registers.
constexpr std::size_t gates_index(Word offset) {
  const Word slot = (offset - kFirstReset) % 0x20 / 4;
  return slot > 3 ? slot - 1 : slot;
}

constexpr Word ahb_divider(Word code) {
  constexpr std::array<Word, 8> kDividers{2, 4, 8, 16, 64, 128, 256, 512};
  return code < 8 ? 1 : kDividers[code - 8];
}

constexpr Word apb_divider(Word code) {
  return code < 4 ? 1 : bit(code - 3);
}

double in_megahertz(std::uint64_t hz) {
  return static_cast<double>(hz) / kMegahertz;
}

}  // namespace

Rcc::Rcc(const Chip& chip, ClockTree& clocks, Hooks hooks)
    : Peripheral({"RCC", 0x4002'1000}, kRegisters),
      chip_(chip),
      clocks_(clocks),
      hooks_(std::move(hooks)),
      pll_lock_(chip.circuit.scheduler,
                [this] {
                  state_.pll_locked = true;
                  update();
                }),
      mco_check_(chip.circuit.scheduler, [this] { check_mco_route(); }) {
  clocks_ = tree();
}

void Rcc::reset() {
  const Word flags = state_.csr & kResetFlags;
  state_ = {};
  state_.csr = (state_.csr & ~kResetFlags) | flags;
  pll_lock_.cancel();
  mco_check_.cancel();
  update();
}

// Every reset passes through the pin.
void Rcc::note_reset(bool by_software) {
  state_.csr |= kPinResetFlag | when(by_software, kSoftwareResetFlag);
}

void Rcc::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(clocks_);
}

Word Rcc::peek(Word offset) const {
  switch (offset) {
    case kCr:
      return state_.cr | when(any(state_.cr, kMsiOn), kMsiReady) |
             when(any(state_.cr, kHsiOn), kHsiReady) | when(state_.pll_locked, kPllReady);
    case kCfgr: return state_.cfgr | static_cast<Word>(state_.system) << 2;
    case kPllcfgr: return state_.pllcfgr;
    case kCier: return 0;
    case kCcipr: return state_.ccipr;
    case kCsr: return state_.csr;
    case kCrrcr: return when(state_.hsi48_on, bits(1, 0));
    default: return (offset < kFirstEnable ? state_.resets : state_.enables)[gates_index(offset)];
  }
}

void Rcc::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kCr: write_cr(value); break;
    case kCfgr: state_.cfgr = value & ~kSwitchStatus; break;
    case kPllcfgr: write_pllcfgr(value); break;
    case kCier: break;
    case kCcipr: state_.ccipr = value; break;
    case kCrrcr: state_.hsi48_on = any(value, bit(0)); break;
    case kCsr:
      state_.csr = (value & bits(11, 8)) | when(!any(value, bit(23)), state_.csr & bits(31, 24));
      break;
    default:
      if (offset >= kFirstEnable) {
        state_.enables[gates_index(offset)] = value;
      } else {
        state_.resets[gates_index(offset)] = value;
        hooks_.reset_peripherals(static_cast<Gates>(gates_index(offset)), value);
      }
  }
  update();
  if (offset == kCfgr) check_system_source();
}

void Rcc::write_cr(Word value) {
  // The chip refuses to stop a clock that the system runs on.
  const bool on_pll = state_.system == Source::Pll;
  const Word pll_source = field(state_.pllcfgr, 1, 0);
  value |= when(on_pll, kPllOn) |
           when(state_.system == Source::Msi || (on_pll && pll_source == 1), kMsiOn) |
           when(state_.system == Source::Hsi16 || (on_pll && pll_source == 2), kHsiOn) |
           (state_.cr & kMsiRangeFromCr);
  if (field(value, 7, 4) >= kMsiRanges.size()) {
    value = (value & ~bits(7, 4)) | (state_.cr & bits(7, 4));
  }
  state_.cr = value & ~kReadyFlags;
  if (!any(value, kPllOn)) {
    state_.pll_locked = false;
    pll_lock_.cancel();
  } else if (!state_.pll_locked && !pll_lock_.is_set()) {
    start_pll();
  }
}

void Rcc::write_pllcfgr(Word value) {
  constexpr Word kOutputEnables = bit(16) | bit(20) | kPllREnable;
  const Word writable = any(state_.cr, kPllOn) ? kOutputEnables : ~Word{0};
  if (any(value ^ state_.pllcfgr, ~writable)) {
    chip_.warn(*this, "pll-running",
               "RCC->PLLCFGR is changed while the PLL is on, which the chip ignores; clear PLLON "
               "and wait for PLLRDY to fall first");
  }
  state_.pllcfgr = (state_.pllcfgr & ~writable) | (value & writable);
}

void Rcc::start_pll() {
  const Word input = pll_input_hz();
  if (input == 0 || vco_hz() == 0) {
    chip_.warn(*this, "pll-source",
               "the PLL is turned on with no running source or with PLLN 0, so it never locks; "
               "check PLLSRC and PLLN in RCC->PLLCFGR");
    return;
  }
  if (input < 4 * kMegahertz || input > 16 * kMegahertz) {
    chip_.warn(*this, "pll-input",
               fmt::format("the PLL's input is {:g} MHz after PLLM; it must be 4 to 16 MHz",
                           in_megahertz(input)));
  } else if (vco_hz() / kMegahertz < 64 || vco_hz() / kMegahertz > 344) {
    chip_.warn(*this, "pll-vco",
               fmt::format("the PLL's VCO runs at {:g} MHz; choose PLLN to give 64 to 344 MHz",
                           in_megahertz(vco_hz())));
  }
  pll_lock_.set_after(kPllLockTime);
}

void Rcc::check_system_source() {
  const auto wanted = static_cast<Source>(field(state_.cfgr, 1, 0));
  if (wanted == Source::Pll && any(state_.cr, kPllOn) && !any(state_.pllcfgr, kPllREnable)) {
    chip_.warn(*this, "pll-output",
               "the system clock is switched to the PLL, whose output is off; set PLLREN in "
               "RCC->PLLCFGR");
  }
}

void Rcc::check_mco_route() {
  const Pins::Signal mco = Pins::find_signal("MCO");
  if (mco_hz() != 0 && chip_.pins.has_wired_candidate(mco)) chip_.pins.require(mco);
}

Word Rcc::hz(Source source) const {
  switch (source) {
    case Source::Msi: {
      const Word range =
          any(state_.cr, kMsiRangeFromCr) ? field(state_.cr, 7, 4) : field(state_.csr, 11, 8);
      return when(any(state_.cr, kMsiOn), kMsiRanges[std::min<Word>(range, 11)]);
    }
    case Source::Hsi16: return when(any(state_.cr, kHsiOn), 16 * kMegahertz);
    default: break;
  }
  if (source != Source::Pll || !state_.pll_locked || !any(state_.pllcfgr, kPllREnable)) return 0;
  return static_cast<Word>(vco_hz() / (2 * (std::uint64_t{field(state_.pllcfgr, 26, 25)} + 1)));
}

Word Rcc::pll_input_hz() const {
  const Word source = field(state_.pllcfgr, 1, 0);
  if (source != 1 && source != 2) return 0;
  return hz(source == 1 ? Source::Msi : Source::Hsi16) / (field(state_.pllcfgr, 6, 4) + 1);
}

std::uint64_t Rcc::vco_hz() const {
  return std::uint64_t{pll_input_hz()} * field(state_.pllcfgr, 14, 8);
}

Word Rcc::mco_hz() const {
  const std::array<Word, 6> sources{0, hz(state_.system), hz(Source::Msi), hz(Source::Hsi16),
                                    0, hz(Source::Pll)};
  const Word choice = field(state_.cfgr, 27, 24);
  return choice < sources.size() ? sources[choice] >> field(state_.cfgr, 30, 28) : 0;
}

ClockTree Rcc::tree() const {
  // PLLREN cannot be cleared while the system runs on it, so this is never 0.
  const Word system = std::max(hz(state_.system), kMsiRanges[0]);
  const Word hclk = system / ahb_divider(field(state_.cfgr, 7, 4));
  const Word pclk1 = hclk / apb_divider(field(state_.cfgr, 10, 8));
  const Word pclk2 = hclk / apb_divider(field(state_.cfgr, 13, 11));
  const auto kernel = [&](unsigned position, Word pclk) {
    const std::array<Word, 4> choices{pclk, system, hz(Source::Hsi16), 0};
    return choices[field(state_.ccipr, position + 1, position)];
  };
  return {.hclk = hclk,
          .pclk1 = pclk1,
          .pclk2 = pclk2,
          .apb1_timers = std::min(hclk, 2 * pclk1),
          .apb2_timers = std::min(hclk, 2 * pclk2),
          .i2c1 = kernel(12, pclk1),
          .usart1 = kernel(0, pclk2),
          .usart2 = kernel(2, pclk1),
          .adc = when(field(state_.ccipr, 29, 28) == 3, system),
          .enabled = state_.enables,
          .resets = state_.resets};
}

void Rcc::update() {
  if (state_.system == Source::Pll) state_.pllcfgr |= kPllREnable;
  const auto wanted = static_cast<Source>(field(state_.cfgr, 1, 0));
  if (hz(wanted) != 0) state_.system = wanted;
  if (hz(state_.system) > kFastestClock) {
    chip_.warn(*this, "too-fast",
               fmt::format("the system clock is {:g} MHz; the chip's limit is 80 MHz",
                           in_megahertz(hz(state_.system))));
  }
  chip_.pins.set_clock_output(mco_hz());
  if (mco_hz() != 0) mco_check_.set_after(kMcoRouteGrace);
  if (const ClockTree fresh = tree(); fresh != clocks_) {
    clocks_ = fresh;
    hooks_.clocks_changed();
  }
}

}  // namespace ledcade::stm32
