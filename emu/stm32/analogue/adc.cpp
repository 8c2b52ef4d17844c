#include "emu/stm32/analogue/adc.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr Word kIsr = 0x00;
constexpr Word kIer = 0x04;
constexpr Word kCr = 0x08;
constexpr Word kCfgr = 0x0C;
constexpr Word kCfgr2 = 0x10;
constexpr Word kSmpr1 = 0x14;
constexpr Word kSmpr2 = 0x18;
constexpr Word kSqr1 = 0x30;
constexpr Word kDr = 0x40;
constexpr Word kCalfact = 0xB4;
constexpr Word kCcr = 0x308;

// In ISR, and at the same places in IER.
constexpr Word kReady = bit(0);
constexpr Word kSampled = bit(1);
constexpr Word kConverted = bit(2);
constexpr Word kSequenceDone = bit(3);
constexpr Word kOverrun = bit(4);

constexpr Word kEnable = bit(0);
constexpr Word kDisable = bit(1);
constexpr Word kStart = bit(2);
constexpr Word kStop = bit(4);
constexpr Word kRegulatorOn = bit(28);
constexpr Word kDeepPowerDown = bit(29);
constexpr Word kCalibrate = bit(31);

constexpr Word kDma = bit(0);
constexpr Word kCircularDma = bit(1);
constexpr Word kAlignLeft = bit(5);
constexpr Word kOverwrite = bit(12);
constexpr Word kContinuous = bit(13);

constexpr std::array kRegisters{
    Register{kIsr, "ISR", 0, bits(10, 0)},
    Register{kIer, "IER", bits(10, 5)},
    Register{kCr, "CR", bit(3) | bit(5)},
    Register{kCfgr, "CFGR", bits(11, 10) | bit(14) | bit(16) | bit(20) | bits(25, 23)},
    Register{kCfgr2, "CFGR2", bits(1, 0)},
    Register{kSmpr1, "SMPR1"},
    Register{kSmpr2, "SMPR2"},
    Register{kSqr1, "SQR1"},
    Register{kSqr1 + 4, "SQR2"},
    Register{kSqr1 + 8, "SQR3"},
    Register{kSqr1 + 12, "SQR4"},
    Register{kDr, "DR"},
    Register{0xB0, "DIFSEL", bits(18, 0)},
    Register{kCalfact, "CALFACT"},
    Register{kCcr, "CCR"}};

constexpr std::array kPowerSettings{Field{"ADCALDIF", bit(30)}, Field{"DEEPPWD", kDeepPowerDown},
                                    Field{"ADVREGEN", kRegulatorOn}};
constexpr std::array kClockSettings{Field{"PRESC", bits(21, 18)}, Field{"CKMODE", bits(17, 16)}};
constexpr std::array<Word, 4> kSequenceBits{0x1F7D'F7CF, 0x1F7D'F7DF, 0x1F7D'F7DF, 0x0000'07DF};

struct Input {
  Word channel;
  std::string_view pin;
};

constexpr std::array kInputs{Input{5, "PA0"},  Input{6, "PA1"},  Input{7, "PA2"},  Input{8, "PA3"},
                             Input{9, "PA4"},  Input{10, "PA5"}, Input{11, "PA6"}, Input{12, "PA7"},
                             Input{15, "PB0"}, Input{16, "PB1"}};

// Each is half a cycle short, and so is a conversion's own time.
constexpr std::array<Word, 8> kSamplingCycles{2, 6, 12, 24, 47, 92, 247, 640};
constexpr Word kCalibrationCycles = 116;
constexpr Word kCyclesAfterCalibration = 4;
constexpr Word kPowerUpCycles = 15;  // one conversion
constexpr Time kRegulatorStartUp = 20 * kMicrosecond;
// ST's HAL sets ADEN over and over until it holds, which is no mistake.
constexpr Time kRetryGrace = 100 * kMicrosecond;
constexpr IrqLine kAdcIrq{18};

}  // namespace

Adc::Adc(const Chip& chip)
    : Peripheral({"ADC1", 0x5004'0000, ClockGate{Gates::Ahb2, 13}}, kRegisters),
      chip_(chip),
      alarm_(chip.circuit.scheduler, [this] { end_step(); }),
      no_retry_(chip.circuit.scheduler, [this] {
        chip_.warn(*this, "too-soon",
                   "ADC1 stays off, as ADEN cannot be set during a calibration or for 4 ADC clocks "
                   "after it; wait for ADCAL to fall, and then that long");
      }) {
  std::ranges::transform(kInputs, pins_.begin(),
                         [](const Input& input) { return *Pins::find_pin(input.pin); });
}

void Adc::reset() {
  state_ = {};
  alarm_.cancel();
  no_retry_.cancel();
  update();
}

Word Adc::peek(Word offset) const {
  switch (offset) {
    case kIsr: return flags();
    case kIer: return state_.ier;
    case kCr: return state_.cr;
    case kCfgr: return state_.cfgr;
    case kCfgr2: return state_.cfgr2;
    case kCalfact: return state_.calibration;
    case kSmpr1: return state_.sampling[0];
    case kSmpr2: return state_.sampling[1];
    case kDr: return state_.data;
    case kCcr: return state_.ccr;
    default: return offset - kSqr1 < 16 ? state_.sequence[(offset - kSqr1) / 4] : 0;
  }
}

Word Adc::read(Word offset, Word /*size*/) {
  if (offset == kDr) {
    state_.isr &= ~kConverted;
    update();
  }
  return peek(offset);
}

Word Adc::flags() const {
  return state_.isr | when(chip_.circuit.now() >= state_.sampled_at, kSampled);
}

void Adc::write(Word offset, Word value, Word /*size*/) {
  RegisterWrite access(chip_, *this, offset, value);
  protect_settings(access);
  value = access.value();
  state_.isr = flags();
  if (state_.sampled_at <= chip_.circuit.now()) state_.sampled_at = kNever;
  switch (offset) {
    case kIsr: state_.isr &= ~value; break;
    case kIer: state_.ier = value & bits(10, 0); break;
    case kCr: write_cr(value); break;
    case kCfgr: state_.cfgr = value & ~bit(15); break;
    case kCfgr2: state_.cfgr2 = value & bits(10, 0); break;
    case kSmpr1: state_.sampling[0] = value & bits(29, 0); break;
    case kSmpr2: state_.sampling[1] = value & bits(26, 0); break;
    case kCalfact: state_.calibration = value & 0x007F'007F; break;
    case kCcr: state_.ccr = value & bits(24, 16); break;
    default:
      if (const Word n = (offset - kSqr1) / 4; n < 4) state_.sequence[n] = value & kSequenceBits[n];
  }
  update();
}

void Adc::protect_settings(RegisterWrite& access) const {
  constexpr Lock kOn{"ADEN or ADCAL is set", "set it before them, or after ADDIS"};
  constexpr Lock kConverting{"it converts", "set ADSTP, and wait for ADSTART to fall first"};
  const Word offset = access.offset();
  if (any(state_.cr, kEnable | kCalibrate)) {
    if (offset == kCr) access.protect(kPowerSettings, kOn);
    if (offset == kCcr) access.protect(kClockSettings, kOn);
  }
  if (any(state_.cr, kStart)) {
    if (offset == kIer) access.forbid(kConverting);
    if ((offset >= kCfgr && offset < kDr) || offset == kCalfact) access.protect(kConverting);
  }
  if (offset == kCalfact && !any(state_.cr, kEnable))
    access.protect({"ADEN is clear", "first set ADEN"});
}

// Firmware only sets the commands' bits, and the ADC clears them.
void Adc::write_cr(Word value) {
  constexpr Word kCommands = kEnable | kStart | kCalibrate;
  const Word asked = value & ~state_.cr;
  state_.cr = (state_.cr & kCommands) | (value & bits(30, 28));
  if (any(state_.cr, kDeepPowerDown)) state_.cr &= ~kRegulatorOn;
  if (any(asked, kRegulatorOn)) state_.regulator_ready_at = chip_.circuit.now() + kRegulatorStartUp;
  if (any(asked, kStop | kDisable)) return stop(any(asked, kDisable));
  if (!any(asked, kCommands) || !can_work()) return;
  if (chip_.circuit.now() < state_.regulator_ready_at) {
    chip_.warn(*this, "regulator",
               "ADC1 is calibrated or enabled before its regulator has started; wait 20 us after "
               "setting ADVREGEN");
  }
  if (any(asked, kStart)) start();
  if (any(asked, kCalibrate)) calibrate();
  if (any(asked, kEnable)) enable();
}

void Adc::stop(bool disable) {
  if (disable && (state_.cr & (kEnable | kStart)) != kEnable) {
    chip_.warn(*this, "disable",
               "ADC1's ADDIS may be set only while ADEN is set and ADSTART is clear; test ADEN "
               "first, and end any conversion with ADSTP");
  }
  state_.cr &= ~(kStart | when(disable, kEnable));
  state_.sampled_at = kNever;
  if (state_.step != Step::Calibration && (disable || state_.step != Step::PowerUp))
    alarm_.cancel();
}

void Adc::calibrate() {
  if (any(state_.cr, kEnable)) {
    chip_.warn(
        *this, "calibrate",
        "ADC1's ADCAL is set while ADEN is, which does nothing; calibrate before setting ADEN");
    return;
  }
  state_.cr |= kCalibrate;
  wait(Step::Calibration, kCalibrationCycles);
  state_.may_enable_at =
      chip_.circuit.now() + time_of(kCalibrationCycles + kCyclesAfterCalibration);
}

void Adc::enable() {
  if (chip_.circuit.now() < state_.may_enable_at) {
    no_retry_.set_after(kRetryGrace);
    return;
  }
  no_retry_.cancel();
  state_.cr |= kEnable;
  wait(Step::PowerUp, kPowerUpCycles);
}

void Adc::start() {
  if (!any(state_.cr, kEnable)) {
    chip_.warn(*this, "off",
               "ADC1 cannot start until ADEN is set in its CR; set ADEN, wait for ADRDY, and then "
               "set ADSTART");
    return;
  }
  state_.cr |= kStart;
  state_.rank = 0;
  chip_.dma.forget_exhaustion(DmaRequest::Adc1);
  if (!alarm_.is_set()) begin_conversion();  // else once it has powered up
}

bool Adc::can_work() {
  if (!any(state_.cr, kRegulatorOn)) {
    chip_.warn(*this, "power",
               "ADC1 has no power; clear DEEPPWD in its CR, then set ADVREGEN and wait 20 us");
  } else if (clock_hz() == 0) {
    chip_.warn(*this, "kernel-clock",
               "ADC1 has no clock to convert with; set CKMODE in ADC1_COMMON->CCR, or ADCSEL in "
               "RCC->CCIPR to 3, the system clock");
  }
  return any(state_.cr, kRegulatorOn) && clock_hz() != 0;
}

Word Adc::clock_hz() const {
  constexpr std::array<Word, 12> kDividers{1, 2, 4, 6, 8, 10, 12, 16, 32, 64, 128, 256};
  const Word mode = field(state_.ccr, 17, 16);
  if (mode != 0) return chip_.clocks.hclk >> (mode - 1);
  return chip_.clocks.adc / kDividers[std::min<Word>(field(state_.ccr, 21, 18), 11)];
}

// SQR1 has the sequence's length where its first channel would be.
Word Adc::channel() const {
  const Word place = state_.rank + 1;
  return state_.sequence[place / 5] >> place % 5 * 6 & 0x1F;
}

int Adc::millivolts_on(Word number) {
  constexpr int kReference = 1212;
  constexpr int kSensorAt30Degrees = 760;
  if (number == 0) return any(state_.ccr, bit(22)) ? kReference : 0;
  if (number == 17) return any(state_.ccr, bit(23)) ? kSensorAt30Degrees : 0;
  if (number == 18) return any(state_.ccr, bit(24)) ? kSupplyMillivolts / 3 : 0;
  const auto* input = std::ranges::find(kInputs, number, &Input::channel);
  if (input == kInputs.end()) {
    chip_.warn(
        *this, "channel",
        fmt::format("ADC1 converts channel {}, which has no pin on this chip; PA0 to PA7 are "
                    "5 to 12, PB0 is 15 and PB1 is 16",
                    number));
    return 0;
  }
  const Pins::Pin pin = pins_[input - kInputs.begin()];
  if (chip_.pins.mode(pin) == PinMode::Input) {
    chip_.warn(
        *this, fmt::format("{}.mode", number),
        fmt::format("ADC1 converts {}, which is a digital input; set its bits in MODER to 11",
                    chip_.pins.describe(pin)));
  }
  return chip_.circuit.nets.millivolts(chip_.pins.net(pin));
}

Time Adc::time_of(Word cycles) const {
  const Word hz = clock_hz();
  return hz == 0 ? kLongestRun : duration_of(cycles, hz);
}

Word Adc::conversion_cycles() const {
  return 13 - 2 * field(state_.cfgr, 4, 3);
}

void Adc::wait(Step step, Word cycles) {
  state_.step = step;
  alarm_.set_after(time_of(cycles));
}

void Adc::begin_conversion() {
  const Word number = std::min<Word>(channel(), 18);
  const Word sampling = kSamplingCycles[state_.sampling[number / 10] >> number % 10 * 3 & 7];
  state_.sampled_at = chip_.circuit.now() + time_of(sampling);
  if (any(state_.ier, kSampled)) {
    wait(Step::Sampling, sampling);
  } else {
    wait(Step::Conversion, sampling + conversion_cycles());
  }
}

void Adc::end_step() {
  state_.isr = flags();
  state_.sampled_at = kNever;
  if (state_.step == Step::Calibration) {
    state_.cr &= ~kCalibrate;
  } else if (state_.step == Step::PowerUp) {
    state_.isr |= kReady;
    if (any(state_.cr, kStart)) begin_conversion();
  } else if (state_.step == Step::Sampling) {
    wait(Step::Conversion, conversion_cycles());
  } else if (any(state_.cfgr, kDma) && !any(state_.cfgr, kCircularDma) &&
             chip_.dma.exhausted(DmaRequest::Adc1)) {
    state_.cr &= ~kStart;
  } else {
    end_conversion();
  }
  update();
}

void Adc::end_conversion() {
  const Word dropped_bits = 2 * field(state_.cfgr, 4, 3);
  const auto code =
      static_cast<Word>(std::clamp(millivolts_on(channel()) * 4096 / kSupplyMillivolts, 0, 4095));
  // Six bits are aligned within a byte.
  const Word shift = when(any(state_.cfgr, kAlignLeft), dropped_bits == 6 ? 2 : 4 + dropped_bits);
  state_.isr |= when(any(state_.isr, kConverted), kOverrun);
  if (!any(state_.isr, kOverrun) || any(state_.cfgr, kOverwrite))
    state_.data = code >> dropped_bits << shift;

  const bool last = state_.rank >= field(state_.sequence[0], 3, 0);
  state_.isr |= kConverted | when(last, kSequenceDone);
  state_.rank = last ? 0 : state_.rank + 1;
  if (last && !any(state_.cfgr, kContinuous)) {
    state_.cr &= ~kStart;
  } else {
    begin_conversion();
  }
}

// After an overrun it asks for no more transfers, so that no result lands in another's place.
void Adc::update() {
  chip_.nvic.set_line(kAdcIrq, any(state_.isr, state_.ier));
  chip_.dma.set(DmaRequest::Adc1, any(state_.cfgr, kDma) && any(state_.isr, kConverted) &&
                                      !any(state_.isr, kOverrun));
}

}  // namespace ledcade::stm32
