#include "emu/stm32/system/rcc.hpp"

#include <algorithm>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/system/clock_routes.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kIcscr = 0x04;
constexpr Word kCfgr = 0x08;
constexpr Word kPllcfgr = 0x0C;
constexpr Word kPllsai1cfgr = 0x10;
constexpr Word kCier = 0x18;
constexpr Word kCifr = 0x1C;
constexpr Word kCicr = 0x20;
constexpr Word kFirstReset = 0x28;
constexpr Word kFirstEnable = 0x48;
constexpr Word kFirstSleepEnable = 0x68;
constexpr Word kCcipr = 0x88;
constexpr Word kBdcr = 0x90;
constexpr Word kCsr = 0x94;
constexpr Word kCrrcr = 0x98;

constexpr auto kRegisters = std::to_array<Register>({
    // clang-format off
    {kCr, "CR"},          {kIcscr, "ICSCR"},    {kCfgr, "CFGR"},
    {kPllcfgr, "PLLCFGR"}, {kPllsai1cfgr, "PLLSAI1CFGR"},
    {kCier, "CIER"},      {kCifr, "CIFR"},      {kCicr, "CICR"},
    {0x28, "AHB1RSTR"},   {0x2C, "AHB2RSTR"},   {0x30, "AHB3RSTR"},
    {0x38, "APB1RSTR1"},  {0x3C, "APB1RSTR2"},  {0x40, "APB2RSTR"},
    {0x48, "AHB1ENR"},    {0x4C, "AHB2ENR"},    {0x50, "AHB3ENR"},
    {0x58, "APB1ENR1"},   {0x5C, "APB1ENR2"},   {0x60, "APB2ENR"},
    {0x68, "AHB1SMENR"},  {0x6C, "AHB2SMENR"},  {0x70, "AHB3SMENR"},
    {0x78, "APB1SMENR1"}, {0x7C, "APB1SMENR2"}, {0x80, "APB2SMENR"},
    {kCcipr, "CCIPR"},    {kBdcr, "BDCR"},      {kCsr, "CSR"},
    {kCrrcr, "CRRCR"},
    // clang-format on
});

constexpr Word kMsiRange = bits(7, 4);
constexpr Word kHsiStartsOnWaking = bit(11);
constexpr Word kClockSecurity = bit(19);
constexpr Word kFastOscillators = ClockSetup::kMsiOn | ClockSetup::kHsiOn | ClockSetup::kHseOn |
                                  ClockSetup::kPllOn | ClockSetup::kPllSai1On;
constexpr Word kWritableInCr = kFastOscillators | bits(9, 2) | kHsiStartsOnWaking | bits(19, 18);
constexpr Word kWritableInIcscr = 0x1F00'FF00;
constexpr Word kFactoryCalibration = 0x0080'0080;
constexpr Word kWritableInCfgr = 0x7F00'BFF3;
constexpr Word kWakesOnHsi = bit(15);
constexpr Word kWritableInPllcfgr = 0xFF73'7F73;
constexpr Word kPllInput = bits(6, 0);
constexpr Word kPllREnable = bit(24);
constexpr Word kPllOutputEnables = bit(16) | bit(20) | kPllREnable;
constexpr Word kWritableInCier = bits(6, 0) | bits(10, 9);
constexpr Word kWritableInCcipr = 0x7CFF'3C0F;
constexpr Word kRtcSource = bits(9, 8);
constexpr Word kBackupReset = bit(16);
constexpr Word kSlowOutputOn = bit(24);
constexpr Word kSlowOutputIsLse = bit(25);
constexpr Word kKeptByBackupReset = kBackupReset | kSlowOutputOn | kSlowOutputIsLse;
constexpr Word kWritableInBdcr = 0x833D | kKeptByBackupReset;
constexpr Word kLsiOn = bit(0);
constexpr Word kStandbyRange = bits(11, 8);
constexpr Word kClearResetFlags = bit(23);
constexpr Word kResetFlags = bits(31, 24);
constexpr Word kHsi48Calibration = 0x100 << 7;

constexpr IrqLine kIrq{5};

// By SW in CFGR.
constexpr std::array kSystemSources{Oscillator::Msi, Oscillator::Hsi16, Oscillator::Hse,
                                    Oscillator::Pll};

// For each bus, the peripherals that this chip has.
struct GateBits {
  Word resets;
  Word enables_only = 0;
  Word set_only = 0;     // the watchdog and the firewall stay on until reset
  Word never_reset = 0;  // the flash, which would have to be powered down
};
constexpr std::array<GateBits, kGateRegisterNames.size()> kGateBits{
    {{0x0001'1103, 0, 0, bit(8)},
     {0x0004'2087},
     {0x0000'0100},
     {0xF7A2'8031, bits(11, 10), bit(11)},
     {0x0000'0025},
     {0x0023'5801, bit(7), bit(7)}}};

// Firmware may choose MCO's source before it sets up the pin.
constexpr Time kMcoRouteGrace = 50 * kMillisecond;

// There is a gap in the addresses after the three AHB registers.
constexpr std::size_t gates_index(Word offset) {
  const Word slot = (offset - kFirstReset) % 0x20 / 4;
  return slot > 3 ? slot - 1 : slot;
}

constexpr Word flag_of(ResetCause cause) {
  return bit(static_cast<unsigned>(cause));
}

Word code_of(Oscillator system) {
  return static_cast<Word>(std::ranges::find(kSystemSources, system) - kSystemSources.begin());
}

}  // namespace

Rcc::Rcc(const Chip& chip, ClockTree& clocks, Hooks hooks)
    : Peripheral({"RCC", 0x4002'1000}, kRegisters),
      chip_(chip),
      clocks_(clocks),
      hooks_(std::move(hooks)),
      next_ready_(chip.circuit.scheduler, [this] { update(); }),
      mco_check_(chip.circuit.scheduler, [this] { check_mco_route(); }) {
  clocks_ = route_clocks(state_, oscillators_);
}

void Rcc::reset() {
  const State before = std::exchange(state_, {});
  state_.bdcr = before.bdcr;
  state_.csr = before.csr;
  state_.watchdog_needs_lsi = before.watchdog_needs_lsi;
  oscillators_.make_ready(Oscillator::Msi);
  mco_check_.cancel();
  update();
}

// Every reset passes through the pin.
void Rcc::note_reset(ResetCause cause) {
  const Word earlier = when(cause != ResetCause::Power, state_.csr & kResetFlags);
  state_.csr =
      (ClockSetup().csr & ~kResetFlags) | earlier | flag_of(ResetCause::Pin) | flag_of(cause);
  update();
}

bool Rcc::flags_reset_by(ResetCause cause) const {
  return any(state_.csr, flag_of(cause));
}

void Rcc::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(clocks_);
  oscillators_.copy_state(copier);
}

void Rcc::set_power(Word voltage_range, bool backup_writable) {
  state_.backup_writable = backup_writable;
  if (std::exchange(state_.voltage_range, voltage_range) != voltage_range) update();
}

void Rcc::set_mode(PowerMode mode) {
  const PowerMode before = std::exchange(state_.mode, mode);
  if (mode >= PowerMode::Stop0) {
    state_.cr &= ~kFastOscillators;
    state_.hsi48_on = false;
    state_.ports_need_hsi = mode < PowerMode::Standby;
  } else if (before >= PowerMode::Stop0) {
    wake_from_stop();
  } else if (state_.sleep_enables == ClockSetup::kAllSleepEnables) {
    return;  // the usual sleep, which changes no clock
  }
  update();
}

void Rcc::wake_from_stop() {
  const bool on_hsi = any(state_.cfgr, kWakesOnHsi);
  state_.system = on_hsi ? Oscillator::Hsi16 : Oscillator::Msi;
  state_.cfgr = (state_.cfgr & ~bits(1, 0)) | code_of(state_.system);
  state_.cr |= (on_hsi ? ClockSetup::kHsiOn : ClockSetup::kMsiOn) |
               when(any(state_.cr, kHsiStartsOnWaking), ClockSetup::kHsiOn);
  oscillators_.make_ready(state_.system);
}

void Rcc::set_hsi48_trim(int steps) {
  if (std::exchange(state_.hsi48_trim, steps) != steps) update();
}

void Rcc::set_watchdog_running(bool running) {
  if (std::exchange(state_.watchdog_needs_lsi, running) != running) update();
}

Word Rcc::ready_bit(Oscillator which, unsigned position) const {
  return when(oscillators_.ready(which), bit(position));
}

Word Rcc::peek(Word offset) const {
  switch (offset) {
    case kCr:
      return state_.cr | ready_bit(Oscillator::Msi, 1) | ready_bit(Oscillator::Hsi16, 10) |
             ready_bit(Oscillator::Hse, 17) | ready_bit(Oscillator::Pll, 25) |
             ready_bit(Oscillator::PllSai1, 27);
    case kIcscr: return state_.trims | kFactoryCalibration;
    case kCfgr: return state_.cfgr | code_of(state_.system) << 2;
    case kPllcfgr: return state_.pllcfgr;
    case kPllsai1cfgr: return state_.pllsai1cfgr;
    case kCier: return state_.interrupt_enables;
    case kCifr: return state_.interrupt_flags;
    case kCicr: return 0;
    case kCcipr: return state_.ccipr;
    case kBdcr: return state_.bdcr | ready_bit(Oscillator::Lse, 1);
    case kCsr: return state_.csr | ready_bit(Oscillator::Lsi, 1);
    case kCrrcr:
      return when(state_.hsi48_on, bit(0)) | ready_bit(Oscillator::Hsi48, 1) | kHsi48Calibration;
    default:
      if (offset >= kFirstSleepEnable) return state_.sleep_enables[gates_index(offset)];
      return (offset < kFirstEnable ? state_.resets : state_.enables)[gates_index(offset)];
  }
}

void Rcc::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kCr: write_cr(value); break;
    case kIcscr: state_.trims = value & kWritableInIcscr; break;
    case kCfgr: write_cfgr(value); break;
    case kPllcfgr: write_pllcfgr(value); break;
    case kPllsai1cfgr: write_pllsai1cfgr(value); break;
    case kCier: state_.interrupt_enables = value & kWritableInCier; break;
    case kCifr: break;
    case kCicr: state_.interrupt_flags &= ~value; break;
    case kCcipr: state_.ccipr = value & kWritableInCcipr; break;
    case kBdcr: write_bdcr(value); break;
    case kCsr: write_csr(value); break;
    case kCrrcr: state_.hsi48_on = any(value, bit(0)); break;
    default: write_gates(offset, value);
  }
  update();
}

void Rcc::write_cr(Word value) {
  // The chip refuses to stop a clock that the system runs on.
  const bool on_pll = state_.system == Oscillator::Pll;
  const std::optional<Oscillator> root = on_pll ? oscillators_.pll_source() : state_.system;
  value |= when(on_pll, ClockSetup::kPllOn) | when(root == Oscillator::Msi, ClockSetup::kMsiOn) |
           when(root == Oscillator::Hsi16, ClockSetup::kHsiOn) |
           when(root == Oscillator::Hse, ClockSetup::kHseOn) |
           (state_.cr & (ClockSetup::kMsiRangeFromCr | kClockSecurity));
  const Word kept = refused_msi_range(value) |
                    when(any(state_.cr, ClockSetup::kHseOn), ClockSetup::kHseBypass) |
                    when(!oscillators_.ready(Oscillator::Lse), ClockSetup::kMsiLocksToLse);
  const Word started = value & ~state_.cr;
  state_.cr = (value & kWritableInCr & ~kept) | (state_.cr & kept);
  if (any(started, ClockSetup::kPllOn)) oscillators_.check_pll(Oscillator::Pll);
  if (any(started, ClockSetup::kPllSai1On)) oscillators_.check_pll(Oscillator::PllSai1);
}

Word Rcc::refused_msi_range(Word value) const {
  if (field(value, 7, 4) >= Oscillators::kMsiRangeCount) {
    chip_.warn(*this, "msi-range",
               "MSIRANGE in RCC->CR is given a value over 11, which the chip ignores; clear the "
               "old range in the same write that sets the new one");
    return kMsiRange;
  }
  if (any(value ^ state_.cr, kMsiRange) && any(state_.cr, ClockSetup::kMsiOn) &&
      !oscillators_.ready(Oscillator::Msi)) {
    chip_.warn(*this, "msi-starting",
               "MSIRANGE in RCC->CR is changed while MSI is starting; wait for MSIRDY first");
    return kMsiRange;
  }
  return 0;
}

void Rcc::write_cfgr(Word value) {
  state_.cfgr = value & kWritableInCfgr;
  if (kSystemSources[field(value, 1, 0)] == Oscillator::Pll && any(state_.cr, ClockSetup::kPllOn) &&
      !any(state_.pllcfgr, kPllREnable)) {
    chip_.warn(*this, "pll-output",
               "the system clock is switched to the PLL, whose output is off; set PLLREN in "
               "RCC->PLLCFGR");
  }
  if (field(value, 30, 28) > 4) {
    chip_.warn(*this, "mco-divider",
               "MCOPRE in RCC->CFGR is over 4, which the chip does not allow; 4 divides by 16");
  }
}

void Rcc::write_pllcfgr(Word value) {
  const bool on = any(state_.cr, ClockSetup::kPllOn);
  const Word kept =
      on ? ~kPllOutputEnables : when(any(state_.cr, ClockSetup::kPllSai1On), kPllInput);
  value = (value & kWritableInPllcfgr) | when(state_.system == Oscillator::Pll, kPllREnable);
  if (any(value ^ state_.pllcfgr, kept)) {
    chip_.warn(*this, on ? "pll-running" : "pll-input-shared",
               on ? "RCC->PLLCFGR is changed while the PLL is on, which the chip ignores; clear "
                    "PLLON and wait for PLLRDY to fall first"
                  : "PLLSRC or PLLM in RCC->PLLCFGR is changed while PLLSAI1 runs from them, which "
                    "the chip ignores; clear PLLSAI1ON first");
  }
  state_.pllcfgr = (state_.pllcfgr & kept) | (value & ~kept);
}

void Rcc::write_pllsai1cfgr(Word value) {
  const Word kept = when(any(state_.cr, ClockSetup::kPllSai1On), ~kPllOutputEnables);
  value &= kWritableInPllcfgr & ~kPllInput;
  if (any(value ^ state_.pllsai1cfgr, kept)) {
    chip_.warn(*this, "pllsai1-running",
               "RCC->PLLSAI1CFGR is changed while PLLSAI1 is on, which the chip ignores; clear "
               "PLLSAI1ON and wait for PLLSAI1RDY to fall first");
  }
  state_.pllsai1cfgr = (state_.pllsai1cfgr & kept) | (value & ~kept);
}

void Rcc::write_bdcr(Word value) {
  value &= kWritableInBdcr;
  if (value == state_.bdcr) return;
  if (!state_.backup_writable) {
    chip_.warn(*this, "backup-locked",
               "RCC->BDCR is changed while the backup domain is protected, which does nothing; "
               "first set PWREN in RCC->APB1ENR1, then DBP in PWR->CR1");
    return;
  }
  if (any(value, kBackupReset)) {
    state_.bdcr = value & kKeptByBackupReset;
    hooks_.reset_backup_domain();
    return;
  }
  const Word kept = when(any(state_.bdcr, kRtcSource), kRtcSource) |
                    when(any(state_.bdcr, ClockSetup::kLseOn), ClockSetup::kLseBypass) |
                    (state_.bdcr & ClockSetup::kLseSecurity);
  if (any(value, kRtcSource) && any(value ^ state_.bdcr, kept & kRtcSource)) {
    chip_.warn(*this, "rtc-source",
               "RTCSEL in RCC->BDCR is changed after it was chosen, which the chip ignores; first "
               "reset the backup domain with BDRST");
  }
  state_.bdcr = (state_.bdcr & kept) | (value & ~kept);
}

void Rcc::write_csr(Word value) {
  const Word writable = kLsiOn | when(any(state_.cr, ClockSetup::kMsiRangeFromCr), kStandbyRange);
  const Word cleared = when(any(value, kClearResetFlags), kResetFlags);
  state_.csr = (state_.csr & ~writable & ~cleared) | (value & writable);
}

void Rcc::write_gates(Word offset, Word value) {
  const std::size_t bus = gates_index(offset);
  const GateBits& present = kGateBits[bus];
  if (offset >= kFirstSleepEnable) {
    state_.sleep_enables[bus] = value & ClockSetup::kAllSleepEnables[bus];
  } else if (offset >= kFirstEnable) {
    state_.enables[bus] = (value & (present.resets | present.enables_only)) |
                          (state_.enables[bus] & present.set_only);
  } else {
    state_.resets[bus] = value & present.resets & ~present.never_reset;
    hooks_.reset_peripherals(static_cast<Gates>(bus), state_.resets[bus]);
  }
}

void Rcc::check_mco_route() {
  const Pins::Signal mco = Pins::find_signal("MCO");
  if (clocks_.mco != 0 && chip_.pins.has_wired_candidate(mco)) chip_.pins.require(mco);
}

void Rcc::update() {
  const Word now_ready = oscillators_.follow();
  next_ready_.set_at(oscillators_.next_ready());
  const bool hsi48_ready = any(now_ready, bit(static_cast<unsigned>(Oscillator::Hsi48)));
  state_.interrupt_flags |=
      ((now_ready & bits(6, 0)) | when(hsi48_ready, bit(10))) & state_.interrupt_enables;
  chip_.nvic.set_line(kIrq, any(state_.interrupt_flags, state_.interrupt_enables));
  if (!oscillators_.ready(Oscillator::Lse)) state_.cr &= ~ClockSetup::kMsiLocksToLse;

  // A switch waits for its source.
  const Oscillator wanted = kSystemSources[field(state_.cfgr, 1, 0)];
  if (oscillators_.ready(wanted) && oscillators_.hz(wanted) != 0) state_.system = wanted;
  oscillators_.check_running();

  const ClockTree fresh = route_clocks(state_, oscillators_);
  chip_.pins.set_clock_output(fresh.mco);
  if (fresh.mco != 0) mco_check_.set_after(kMcoRouteGrace);
  chip_.pins.set_slow_clock_output(when(
      any(state_.bdcr, kSlowOutputOn), any(state_.bdcr, kSlowOutputIsLse) ? fresh.lse : fresh.lsi));
  if (std::exchange(clocks_, fresh) != fresh) hooks_.clocks_changed();
}

}  // namespace ledcade::stm32
