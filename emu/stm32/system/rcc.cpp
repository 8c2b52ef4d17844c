#include "emu/stm32/system/rcc.hpp"

#include <algorithm>
#include <utility>

#include "emu/stm32/pins/pins.hpp"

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
constexpr Word kMsiRange = bits(7, 4);
constexpr Word kClockSecurity = bit(19);
// Not MSIPLLEN, which the chip refuses while LSE is not ready.
constexpr Word kWritableInCr =
    kMsiOn | bits(9, 3) | bit(11) | kHseOn | bits(19, 18) | kPllOn | kPllSai1On;
constexpr Word kWritableInCfgr = 0x7F00'BFF3;
constexpr Word kWritableInPllcfgr = 0xFF73'7F73;
constexpr Word kWritableInCcipr = 0x7CFF'3C0F;
constexpr Word kPllREnable = bit(24);
constexpr Word kStandbyRange = bits(11, 8);
constexpr Word kClearResetFlags = bit(23);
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

// For each bus, the peripherals that this chip has.
struct GateBits {
  Word resets;
  Word enables_only = 0;
  Word set_only = 0;  // the watchdog and the firewall stay on until reset
};
constexpr std::array<GateBits, kGateRegisterNames.size()> kGateBits{
    {{0x0001'1103},
     {0x0004'2087},
     {0x0000'0100},
     {0xF7A2'8031, bits(11, 10), bit(11)},
     {0x0000'0025},
     {0x0023'5801, bit(7), bit(7)}}};

constexpr Word kMegahertz = 1'000'000;
constexpr std::array<Word, 12> kMsiRanges{100'000,    200'000,    400'000,    800'000,
                                          1'000'000,  2'000'000,  4'000'000,  8'000'000,
                                          16'000'000, 24'000'000, 32'000'000, 48'000'000};
// Typical times.
constexpr Time kMsiStartTime = 3 * kMicrosecond;
constexpr Time kHsi16StartTime = 800 * kNanosecond;
constexpr Time kHsi48StartTime = 2500 * kNanosecond;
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

}  // namespace

Rcc::Rcc(const Chip& chip, ClockTree& clocks, Hooks hooks)
    : Peripheral({"RCC", 0x4002'1000}, kRegisters),
      chip_(chip),
      clocks_(clocks),
      hooks_(std::move(hooks)),
      next_ready_(chip.circuit.scheduler, [this] { update(); }),
      mco_check_(chip.circuit.scheduler, [this] { check_mco_route(); }) {
  clocks_ = tree();
}

void Rcc::reset() {
  const Word flags = state_.csr & kResetFlags;
  state_ = {};
  state_.csr = (state_.csr & ~kResetFlags) | flags;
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
      return state_.cr | when(ready(Source::Msi), kMsiReady) |
             when(ready(Source::Hsi16), kHsiReady) | when(ready(Source::Pll), kPllReady);
    case kCfgr: return state_.cfgr | static_cast<Word>(state_.system) << 2;
    case kPllcfgr: return state_.pllcfgr;
    case kCier: return 0;
    case kCcipr: return state_.ccipr;
    case kCsr: return state_.csr;
    case kCrrcr:
      return when(state_.hsi48_on, bit(0)) |
             when(state_.hsi48_ready_at <= chip_.circuit.now(), bit(1));
    default: return (offset < kFirstEnable ? state_.resets : state_.enables)[gates_index(offset)];
  }
}

void Rcc::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kCr: write_cr(value); break;
    case kCfgr: write_cfgr(value); break;
    case kPllcfgr: write_pllcfgr(value); break;
    case kCier: break;
    case kCcipr: state_.ccipr = value & kWritableInCcipr; break;
    case kCrrcr: state_.hsi48_on = any(value, bit(0)); break;
    case kCsr: write_csr(value); break;
    default: write_gates(offset, value);
  }
  update();
}

void Rcc::write_cr(Word value) {
  // The chip refuses to stop a clock that the system runs on.
  const bool on_pll = state_.system == Source::Pll;
  const Source root = on_pll ? pll_source() : state_.system;
  value |= when(on_pll, kPllOn) | when(root == Source::Msi, kMsiOn) |
           when(root == Source::Hsi16, kHsiOn) | (state_.cr & (kMsiRangeFromCr | kClockSecurity));
  Word kept = 0;
  if (field(value, 7, 4) >= kMsiRanges.size()) {
    kept = kMsiRange;
    chip_.warn(*this, "msi-range",
               "MSIRANGE in RCC->CR is given a value over 11, which the chip ignores; clear the "
               "old range in the same write that sets the new one");
  } else if (any(value ^ state_.cr, kMsiRange) && any(state_.cr, kMsiOn) && !ready(Source::Msi)) {
    kept = kMsiRange;
    chip_.warn(*this, "msi-starting",
               "MSIRANGE in RCC->CR is changed while MSI is starting; wait for MSIRDY first");
  }
  const bool starts_pll = any(value & ~state_.cr, kPllOn);
  state_.cr = (value & kWritableInCr & ~kept) | (state_.cr & kept);
  if (starts_pll) check_pll();
}

void Rcc::write_cfgr(Word value) {
  state_.cfgr = value & kWritableInCfgr;
  const auto wanted = static_cast<Source>(field(value, 1, 0));
  if (wanted == Source::Pll && any(state_.cr, kPllOn) && !any(state_.pllcfgr, kPllREnable)) {
    chip_.warn(*this, "pll-output",
               "the system clock is switched to the PLL, whose output is off; set PLLREN in "
               "RCC->PLLCFGR");
  }
  if (field(value, 30, 28) > 4) {
    chip_.warn(*this, "mco-divider",
               "MCOPRE in RCC->CFGR is over 4, which the chip does not allow; 4 divides by 16");
  }
}

void Rcc::write_csr(Word value) {
  const Word writable = when(any(state_.cr, kMsiRangeFromCr), kStandbyRange);
  const Word cleared = when(any(value, kClearResetFlags), kResetFlags);
  state_.csr = (state_.csr & ~writable & ~cleared) | (value & writable);
}

void Rcc::write_gates(Word offset, Word value) {
  const std::size_t bus = gates_index(offset);
  const GateBits& present = kGateBits[bus];
  if (offset >= kFirstEnable) {
    state_.enables[bus] = (value & (present.resets | present.enables_only)) |
                          (state_.enables[bus] & present.set_only);
  } else {
    state_.resets[bus] = value & present.resets;
    hooks_.reset_peripherals(static_cast<Gates>(bus), value);
  }
}

void Rcc::write_pllcfgr(Word value) {
  constexpr Word kOutputEnables = bit(16) | bit(20) | kPllREnable;
  const Word writable = any(state_.cr, kPllOn) ? kOutputEnables : ~Word{0};
  value = (value & kWritableInPllcfgr) | when(state_.system == Source::Pll, kPllREnable);
  if (any(value ^ state_.pllcfgr, ~writable)) {
    chip_.warn(*this, "pll-running",
               "RCC->PLLCFGR is changed while the PLL is on, which the chip ignores; clear PLLON "
               "and wait for PLLRDY to fall first");
  }
  state_.pllcfgr = (state_.pllcfgr & ~writable) | (value & writable);
}

void Rcc::check_pll() {
  if (const auto mistake = pll().first_mistake()) chip_.warn(*this, mistake->key, mistake->text);
}

void Rcc::check_mco_route() {
  const Pins::Signal mco = Pins::find_signal("MCO");
  if (mco_hz() != 0 && chip_.pins.has_wired_candidate(mco)) chip_.pins.require(mco);
}

bool Rcc::ready(Source source) const {
  return state_.ready_at[static_cast<std::size_t>(source)] <= chip_.circuit.now();
}

Word Rcc::hz(Source source) const {
  switch (source) {
    case Source::Msi: {
      const Word range =
          any(state_.cr, kMsiRangeFromCr) ? field(state_.cr, 7, 4) : field(state_.csr, 11, 8);
      return when(any(state_.cr, kMsiOn), kMsiRanges[range]);
    }
    case Source::Hsi16: return when(any(state_.cr, kHsiOn), 16 * kMegahertz);
    case Source::Pll: return pll_hz(PllSetup::Output::R);
    default: return 0;
  }
}

Word Rcc::hsi48_hz() const {
  return when(state_.hsi48_on, 48 * kMegahertz);
}

// No source is as good as HSE, which never runs.
Rcc::Source Rcc::pll_source() const {
  constexpr std::array kChoices{Source::Hse, Source::Msi, Source::Hsi16, Source::Hse};
  return kChoices[field(state_.pllcfgr, 1, 0)];
}

PllSetup Rcc::pll() const {
  return {state_.pllcfgr, hz(pll_source())};
}

Word Rcc::pll_hz(PllSetup::Output output) const {
  return ready(Source::Pll) ? pll().hz(output) : 0;
}

Word Rcc::mco_hz() const {
  const std::array<Word, 9> sources{
      0, hz(state_.system), hz(Source::Msi), hz(Source::Hsi16), 0, hz(Source::Pll), 0,
      0, hsi48_hz()};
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
  const std::array<Word, 4> clk48{hsi48_hz(), 0, pll_hz(PllSetup::Output::Q), hz(Source::Msi)};
  return {.hclk = hclk,
          .pclk1 = pclk1,
          .pclk2 = pclk2,
          .apb1_timers = std::min(hclk, 2 * pclk1),
          .apb2_timers = std::min(hclk, 2 * pclk2),
          .i2c1 = kernel(12, pclk1),
          .i2c3 = kernel(16, pclk1),
          .lpuart1 = kernel(10, pclk1),
          .usart1 = kernel(0, pclk2),
          .usart2 = kernel(2, pclk1),
          .adc = when(field(state_.ccipr, 29, 28) == 3, system),
          .rng = clk48[field(state_.ccipr, 27, 26)],
          .enabled = state_.enables,
          .resets = state_.resets};
}

void Rcc::follow_oscillators() {
  const Time now = chip_.circuit.now();
  Time next = kNever;
  const auto follow = [&](Time& ready_at, bool on, Time start_time) {
    ready_at = on ? std::min(ready_at, now + start_time) : kNever;
    if (ready_at > now) next = std::min(next, ready_at);
  };
  auto& [msi, hsi16, hse, locked] = state_.ready_at;
  follow(msi, any(state_.cr, kMsiOn), kMsiStartTime);
  follow(hsi16, any(state_.cr, kHsiOn), kHsi16StartTime);
  follow(state_.hsi48_ready_at, state_.hsi48_on, kHsi48StartTime);
  follow(locked, any(state_.cr, kPllOn) && ready(pll_source()) && pll().vco_hz() != 0,
         kPllLockTime);
  next_ready_.set_at(next);
}

void Rcc::update() {
  follow_oscillators();
  if (any(state_.cr, kPllOn) && hz(pll_source()) != 0) check_pll();
  // A switch waits for its source.
  const auto wanted = static_cast<Source>(field(state_.cfgr, 1, 0));
  if (ready(wanted) && hz(wanted) != 0) state_.system = wanted;
  chip_.pins.set_clock_output(mco_hz());
  if (mco_hz() != 0) mco_check_.set_after(kMcoRouteGrace);
  if (const ClockTree fresh = tree(); fresh != clocks_) {
    clocks_ = fresh;
    hooks_.clocks_changed();
  }
}

}  // namespace ledcade::stm32
