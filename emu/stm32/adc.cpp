#include "emu/stm32/adc.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade::stm32 {
namespace {

constexpr Word kIsr = 0x00;
constexpr Word kIer = 0x04;
constexpr Word kCr = 0x08;
constexpr Word kCfgr = 0x0C;
constexpr Word kSmpr1 = 0x14;
constexpr Word kSmpr2 = 0x18;
constexpr Word kSqr1 = 0x30;
constexpr Word kDr = 0x40;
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
    Register{kIsr, "ISR"},
    Register{kIer, "IER", bits(10, 5)},
    Register{kCr, "CR", bit(3) | bit(5)},
    Register{kCfgr, "CFGR", bits(11, 10) | bit(14) | bit(16) | bit(20) | bits(25, 23)},
    Register{0x10, "CFGR2", bits(1, 0)},
    Register{kSmpr1, "SMPR1"},
    Register{kSmpr2, "SMPR2"},
    Register{kSqr1, "SQR1"},
    Register{kSqr1 + 4, "SQR2"},
    Register{kSqr1 + 8, "SQR3"},
    Register{kSqr1 + 12, "SQR4"},
    Register{kDr, "DR"},
    Register{0xB0, "DIFSEL", bits(18, 0)},
    Register{0xB4, "CALFACT"},
    Register{kCcr, "CCR"}};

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
constexpr IrqLine kAdcIrq{18};

}  // namespace

Adc::Adc(const Chip& chip)
    : Peripheral({"ADC1", 0x5004'0000, ClockGate{Gates::Ahb2, 13}}, kRegisters),
      chip_(chip),
      alarm_(chip.circuit.scheduler, [this] { end_step(); }) {
  std::ranges::transform(kInputs, pins_.begin(),
                         [](const Input& input) { return *Pins::find_pin(input.pin); });
}

void Adc::reset() {
  state_ = {};
  alarm_.cancel();
  update();
}

Word Adc::peek(Word offset) const {
  switch (offset) {
    case kIsr: return state_.isr;
    case kIer: return state_.ier;
    case kCr: return state_.cr;
    case kCfgr: return state_.cfgr;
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

void Adc::write(Word offset, Word value, Word /*size*/) {
  const bool is_setting = offset >= kCfgr && offset < kDr;
  if (is_setting && any(state_.cr, kStart) && value != peek(offset)) {
    chip_.warn(*this, "busy",
               "ADC1's settings are changed while it converts, which the chip does not allow; set "
               "ADSTP, and wait for ADSTART to fall first");
    return;
  }
  switch (offset) {
    case kIsr: state_.isr &= ~value; break;
    case kIer: state_.ier = value; break;
    case kCr: write_cr(value); break;
    case kCfgr: state_.cfgr = value; break;
    case kSmpr1: state_.sampling[0] = value; break;
    case kSmpr2: state_.sampling[1] = value; break;
    case kCcr: state_.ccr = value; break;
    default:
      if (offset - kSqr1 < 16) state_.sequence[(offset - kSqr1) / 4] = value;
  }
  update();
}

// Firmware only sets the commands' bits, and the ADC clears them.
void Adc::write_cr(Word value) {
  constexpr Word kCommands = kEnable | kStart | kCalibrate;
  const Word asked = value & ~state_.cr;
  state_.cr = (state_.cr & kCommands) | (value & bits(30, 28));
  if (any(state_.cr, kDeepPowerDown)) state_.cr &= ~kRegulatorOn;
  if (any(asked, kStop | kDisable)) {
    state_.cr &= ~(kStart | when(any(asked, kDisable), kEnable));
    if (!any(state_.cr, kCalibrate)) alarm_.cancel();
    return;
  }
  if (!any(asked, kCommands) || !can_work()) return;
  if (any(asked, kCalibrate) && !any(state_.cr, kEnable)) {
    state_.cr |= kCalibrate;
    wait_cycles(kCalibrationCycles);
    return;
  }
  state_.cr |= asked & kEnable;
  state_.isr |= when(any(asked, kEnable), kReady);
  if (!any(asked, kStart)) return;
  if (!any(state_.cr, kEnable)) {
    chip_.warn(*this, "off", "ADC1 cannot start until ADEN is set in its CR");
    return;
  }
  state_.cr |= kStart;
  state_.rank = 0;
  chip_.dma.set_exhausted(DmaRequest::Adc1, false);
  begin_conversion();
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
  return chip_.circuit.nets.millivolts(chip_.pins.net(pins_[input - kInputs.begin()]));
}

void Adc::wait_cycles(Word cycles) {
  alarm_.set_after(clock_hz() == 0 ? kLongestRun : duration_of(cycles, clock_hz()));
}

void Adc::begin_conversion() {
  const Word number = std::min<Word>(channel(), 18);
  const Word resolution = 12 - 2 * field(state_.cfgr, 4, 3);
  wait_cycles(kSamplingCycles[state_.sampling[number / 10] >> number % 10 * 3 & 7] + resolution +
              1);
}

void Adc::end_step() {
  if (any(state_.cr, kCalibrate)) {
    state_.cr &= ~kCalibrate;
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
  state_.isr |= kSampled | kConverted | when(last, kSequenceDone);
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
