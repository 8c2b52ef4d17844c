#include "emu/stm32/analogue/adc.hpp"

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"

namespace ledcade::stm32::adc {
namespace {

constexpr auto kRegisters = std::to_array<Register>({{kIsr, "ISR", 0, bits(10, 0)},
                                                     {kIer, "IER"},
                                                     {kCr, "CR"},
                                                     {kCfgr, "CFGR"},
                                                     {kCfgr2, "CFGR2"},
                                                     {kSmpr1, "SMPR1"},
                                                     {kSmpr1 + 4, "SMPR2"},
                                                     {kTr1, "TR1"},
                                                     {kTr1 + 4, "TR2"},
                                                     {kTr1 + 8, "TR3"},
                                                     {kSqr1, "SQR1"},
                                                     {kSqr1 + 4, "SQR2"},
                                                     {kSqr1 + 8, "SQR3"},
                                                     {kSqr1 + 12, "SQR4"},
                                                     {kDr, "DR"},
                                                     {kJsqr, "JSQR"},
                                                     {kOfr1, "OFR1"},
                                                     {kOfr1 + 4, "OFR2"},
                                                     {kOfr1 + 8, "OFR3"},
                                                     {kOfr1 + 12, "OFR4"},
                                                     {kJdr1, "JDR1"},
                                                     {kJdr1 + 4, "JDR2"},
                                                     {kJdr1 + 8, "JDR3"},
                                                     {kJdr1 + 12, "JDR4"},
                                                     {kAwd2cr, "AWD2CR"},
                                                     {kAwd2cr + 4, "AWD3CR"},
                                                     {kDifsel, "DIFSEL"},
                                                     {kCalfact, "CALFACT"},
                                                     {kCsr, "CSR"},
                                                     {kCcr, "CCR"}});

// 0 for the results.
constexpr Word writable_bits(Word offset) {
  if (offset - kOfr1 < 16) return 0xFC00'0FFF;
  switch (offset) {
    case kIer:
    case kCfgr2: return bits(10, 0);
    case kCfgr: return ~bit(15);
    case kSmpr1: return bits(29, 0);
    case kSmpr1 + 4: return bits(26, 0);
    case kTr1: return 0x0FFF'0FFF;
    case kTr1 + 4:
    case kTr1 + 8: return 0x00FF'00FF;
    case kSqr1: return 0x1F7D'F7CF;
    case kSqr1 + 4:
    case kSqr1 + 8: return 0x1F7D'F7DF;
    case kSqr1 + 12: return 0x0000'07DF;
    case kJsqr: return 0x7DF7'DFFF;
    case kAwd2cr:
    case kAwd2cr + 4: return bits(18, 0);
    case kDifsel: return bits(15, 1);
    case kCalfact: return 0x007F'007F;
    case kCcr: return bits(24, 16);
    default: return 0;
  }
}

constexpr std::array kPowerSettings{Field{"ADCALDIF", bit(30)}, Field{"DEEPPWD", kDeepPowerDown},
                                    Field{"ADVREGEN", kRegulatorOn}};
constexpr std::array kClockSettings{Field{"PRESC", bits(21, 18)}, Field{"CKMODE", bits(17, 16)}};

constexpr Word kCalibrationCycles = 116;
constexpr Word kCyclesAfterCalibration = 4;
constexpr Word kPowerUpCycles = 15;  // one conversion
constexpr Time kRegulatorStartUp = 20 * kMicrosecond;
// ST's HAL sets ADEN over and over until it holds, which is no mistake.
constexpr Time kRetryGrace = 100 * kMicrosecond;
constexpr IrqLine kAdcIrq{18};

}  // namespace

Adc::Adc(const Chip& chip, const dac::Dac& dac, const std::shared_ptr<Triggers>& triggers)
    : Peripheral({"ADC1", 0x5004'0000, ClockGate{Gates::Ahb2, 13}}, kRegisters),
      chip_(chip),
      readings_(chip, *this, registers_, dac),
      sequencer_(chip, registers_, readings_, [this] { update(); }),
      prepared_(chip.circuit.scheduler, [this] { end_preparation(); }),
      no_retry_(chip.circuit.scheduler, [this] {
        chip_.warn(*this, "too-soon",
                   "ADC1 stays off, as ADEN cannot be set during a calibration or for 4 ADC clocks "
                   "after it; wait for ADCAL to fall, and then that long");
      }) {
  triggers->listen(
      [this](Trigger trigger, bool level) { return sequencer_.take_trigger(trigger, level); });
}

void Adc::reset() {
  sequencer_.set_powered(false);
  sequencer_.stop(kStart | kStartInjected);
  state_ = {};
  prepared_.cancel();
  no_retry_.cancel();
  update();
}

void Adc::copy_state(StateCopier& copier) {
  copier.copy(state_);
  sequencer_.copy_state(copier);
}

Word Adc::peek(Word offset) const {
  if (offset != kIsr && offset != kCsr) return registers_[offset];
  return registers_[kIsr] | when(chip_.circuit.now() >= sequencer_.sampled_at(), kSampled);
}

Word Adc::flags_cleared_by_reading(Word offset) const {
  return registers_[kIsr] &
         (when(offset == kDr, kConverted) | when(offset - kJdr1 < 16, kInjectedConverted));
}

Word Adc::read(Word offset, Word /*size*/) {
  if (const Word flags = flags_cleared_by_reading(offset); flags != 0) {
    registers_[kIsr] &= ~flags;
    sequencer_.go_on();
    update();
  }
  return peek(offset);
}

Time Adc::steady_until(Word offset) const {
  if (flags_cleared_by_reading(offset) != 0) return kLongAgo;
  const bool has_flags = offset == kIsr || offset == kCsr;
  return has_flags && sequencer_.sampled_at() > chip_.circuit.now() ? sequencer_.sampled_at()
                                                                    : kNever;
}

bool Adc::settled(Word /*offset*/) const {
  return !registers_.has(kCr, kStart | kStartInjected) && !prepared_.is_set();
}

void Adc::write(Word offset, Word value, Word /*size*/) {
  RegisterWrite access(chip_, *this, offset, value);
  protect_settings(access);
  sequencer_.note_sampled();
  if (offset == kIsr) {
    registers_[kIsr] &= ~value;
    sequencer_.go_on();
  } else if (offset == kCr) {
    write_cr(access.value());
  } else if (const Word mask = writable_bits(offset); mask != 0) {
    registers_[offset] = access.value() & mask;
  }
  update();
}

void Adc::protect_settings(RegisterWrite& access) const {
  constexpr Lock kOn{"ADEN or ADCAL is set", "set it before them, or after ADDIS"};
  constexpr Lock kConverting{"it converts", "set ADSTP, and wait for ADSTART to fall first"};
  const Word offset = access.offset();
  if (registers_.has(kCr, kEnable | kCalibrate)) {
    if (offset == kCr) access.protect(kPowerSettings, kOn);
    if (offset == kCcr) access.protect(kClockSettings, kOn);
    if (offset == kDifsel) access.protect(kOn);
  }
  if (registers_.has(kCr, kStart)) {
    // ST's own code turns interrupts off at any time, and the watchdogs' on.
    if (offset == kIer && any(access.value() & ~registers_[kIer], bits(4, 0)))
      access.forbid(kConverting);
    const bool is_setting =
        (offset >= kCfgr && offset < kTr1) || offset - kSqr1 < 16 || offset - kOfr1 < 16;
    if (is_setting || offset == kCalfact) access.protect(kConverting);
  }
  if (offset == kJsqr && registers_.has(kCr, kStartInjected)) {
    if (registers_.has(kCfgr, kNoQueue)) {
      access.protect({"JADSTART is set", "set JADSTP, and wait for JADSTART to fall first"});
    } else {
      chip_.warn(
          *this, "queue",
          "ADC1's queue of injected sequences is not modelled: a new JSQR takes effect at once");
    }
  }
  if (offset == kCalfact && !registers_.has(kCr, kEnable))
    access.protect({"ADEN is clear", "first set ADEN"});
}

// Firmware only sets the commands' bits, and the ADC clears them.
void Adc::write_cr(Word value) {
  constexpr Word kStarts = kStart | kStartInjected;
  constexpr Word kCommands = kEnable | kStarts | kCalibrate;
  Word& cr = registers_[kCr];
  const Word asked = value & ~cr;
  cr = (cr & kCommands) | (value & bits(30, 28));
  if (any(cr, kDeepPowerDown)) cr &= ~kRegulatorOn;
  if (any(asked, kRegulatorOn)) state_.regulator_ready_at = chip_.circuit.now() + kRegulatorStartUp;
  if (any(asked, kDisable)) return disable();
  if (any(asked, kStop | kStopInjected)) return sequencer_.stop(asked >> 2 & kStarts);
  if (!any(asked, kCommands) || !can_work()) return;
  if (chip_.circuit.now() < state_.regulator_ready_at) {
    chip_.warn(*this, "regulator",
               "ADC1 is calibrated or enabled before its regulator has started; wait 20 us after "
               "setting ADVREGEN");
  }
  if (any(asked, kStarts)) start(asked & kStarts);
  if (any(asked, kCalibrate)) calibrate();
  if (any(asked, kEnable)) enable();
}

void Adc::disable() {
  if ((registers_[kCr] & (kEnable | kStart | kStartInjected)) != kEnable) {
    chip_.warn(*this, "disable",
               "ADC1's ADDIS may be set only while ADEN is set and ADSTART is clear; test ADEN "
               "first, and end any conversion with ADSTP");
  }
  registers_[kCr] &= ~kEnable;
  sequencer_.set_powered(false);
  sequencer_.stop(kStart | kStartInjected);
  if (!registers_.has(kCr, kCalibrate)) prepared_.cancel();
}

void Adc::calibrate() {
  if (registers_.has(kCr, kEnable)) {
    chip_.warn(
        *this, "calibrate",
        "ADC1's ADCAL is set while ADEN is, which does nothing; calibrate before setting ADEN");
    return;
  }
  registers_[kCr] |= kCalibrate;
  prepared_.set_after(time_of(kCalibrationCycles));
  state_.may_enable_at =
      chip_.circuit.now() + time_of(kCalibrationCycles + kCyclesAfterCalibration);
}

void Adc::enable() {
  if (chip_.circuit.now() < state_.may_enable_at) {
    no_retry_.set_after(kRetryGrace);
    return;
  }
  no_retry_.cancel();
  registers_[kCr] |= kEnable;
  prepared_.set_after(time_of(kPowerUpCycles));
}

void Adc::start(Word groups) {
  if (!registers_.has(kCr, kEnable)) {
    chip_.warn(*this, "off",
               "ADC1 cannot start until ADEN is set in its CR; set ADEN, wait for ADRDY, and then "
               "set ADSTART");
    return;
  }
  sequencer_.start(groups);
}

bool Adc::can_work() {
  if (!registers_.has(kCr, kRegulatorOn)) {
    chip_.warn(*this, "power",
               "ADC1 has no power; clear DEEPPWD in its CR, then set ADVREGEN and wait 20 us");
  } else if (registers_.clock_hz(chip_.clocks) == 0) {
    chip_.warn(*this, "kernel-clock",
               "ADC1 has no clock to convert with; set CKMODE in ADC1_COMMON->CCR, or ADCSEL in "
               "RCC->CCIPR to 3, the system clock");
  }
  return registers_.has(kCr, kRegulatorOn) && registers_.clock_hz(chip_.clocks) != 0;
}

Time Adc::time_of(Word cycles) const {
  const Word hz = registers_.clock_hz(chip_.clocks);
  return hz == 0 ? kLongestRun : duration_of(cycles, hz);
}

void Adc::end_preparation() {
  if (registers_.has(kCr, kCalibrate)) {
    registers_[kCr] &= ~kCalibrate;
  } else {
    registers_[kIsr] |= kReady;
    sequencer_.set_powered(true);
  }
  update();
}

// After an overrun it asks for no more transfers, so that no result lands in another's place.
void Adc::update() {
  chip_.nvic.set_line(kAdcIrq, registers_.has(kIsr, registers_[kIer]));
  chip_.dma.set(DmaRequest::Adc1, registers_.has(kCfgr, kDma) &&
                                      (registers_[kIsr] & (kConverted | kOverrun)) == kConverted);
}

}  // namespace ledcade::stm32::adc
