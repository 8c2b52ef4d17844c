#include "emu/stm32/analogue/dac.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_requests.hpp"

namespace ledcade::stm32::dac {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kSwtrgr = 0x04;
constexpr Word kFirstData = 0x08;  // three alignments each for one, the other and both
constexpr Word kDor1 = 0x2C;
constexpr Word kDor2 = 0x30;
constexpr Word kSr = 0x34;
constexpr Word kCcr = 0x38;
constexpr Word kMcr = 0x3C;

// In a channel's half of CR. The last two have their flags at the same places in SR.
constexpr Word kOn = bit(0);
constexpr Word kTriggered = bit(2);
constexpr Word kNoise = bit(6);
constexpr Word kTriangle = bit(7);
constexpr Word kDma = bit(12);
constexpr Word kUnderrun = bit(13);
constexpr Word kCalibrate = bit(14);
constexpr Word kBothHalves = 0x0001'0001;

constexpr Word kBySoftware = 7;
constexpr std::array<Trigger, 8> kTriggers{Trigger::Tim6Out, Trigger::None,    Trigger::Tim7Out,
                                           Trigger::None,    Trigger::Tim2Out, Trigger::None,
                                           Trigger::Exti9,   Trigger::None};
constexpr std::array kRequests{DmaRequest::Dac1, DmaRequest::Dac2};
constexpr IrqLine kIrq{54, 1};
constexpr std::int64_t kCyclesAfterTrigger = 3;

constexpr auto kRegisters = std::to_array<Register>({{kCr, "CR"},
                                                     {kSwtrgr, "SWTRGR"},
                                                     {0x08, "DHR12R1"},
                                                     {0x0C, "DHR12L1"},
                                                     {0x10, "DHR8R1"},
                                                     {0x14, "DHR12R2"},
                                                     {0x18, "DHR12L2"},
                                                     {0x1C, "DHR8R2"},
                                                     {0x20, "DHR12RD"},
                                                     {0x24, "DHR12LD"},
                                                     {0x28, "DHR8RD"},
                                                     {kDor1, "DOR1"},
                                                     {kDor2, "DOR2"},
                                                     {kSr, "SR", 0, kUnderrun* kBothHalves},
                                                     {kCcr, "CCR"},
                                                     {kMcr, "MCR", 4 * kBothHalves}});

constexpr std::array kSelections{Field{"TSEL1", bits(5, 3)}, Field{"TSEL2", bits(21, 19)}};
constexpr std::array kModes{Field{"MODE1", bits(2, 0)}, Field{"MODE2", bits(18, 16)}};

// Where a channel's value lies in a data register.
struct Place {
  bool present;
  unsigned lowest;
  unsigned width;
};

constexpr Place place_of(Word offset, unsigned channel) {
  const Word group = (offset - kFirstData) / 12;
  const Word alignment = (offset - kFirstData) / 4 % 3;
  const unsigned width = alignment == 2 ? 8 : 12;
  const unsigned second = when(group == 2 && channel == 1, width == 8 ? 8 : 16);
  return {group == 2 || group == channel, second + when(alignment == 1, 4), width};
}

int millivolts_of(Word code) {
  return static_cast<int>(code * kSupplyMillivolts + 2048) / 4096;
}

}  // namespace

int Dac::Terminal::millivolts(Time /*now*/) const {
  return millivolts_of(channel->output);
}

Dac::Dac(const Chip& chip, std::shared_ptr<Triggers> triggers)
    : Peripheral({"DAC1", 0x4000'7400, ClockGate{Gates::Apb1First, 29}}, kRegisters),
      chip_(chip),
      triggers_(std::move(triggers)),
      converted_(chip.circuit.scheduler, [this] {
        for (Channel& channel : state_.channels) channel.output = channel.next_output;
        update();
      }) {
  for (unsigned n = 0; n < kChannels; ++n) {
    Terminal& terminal = terminals_[n];
    terminal.channel = &state_.channels[n];
    terminal.pin = *Pins::find_pin(n == 0 ? "PA4" : "PA5");
    const Net net = chip.pins.net(terminal.pin);
    chip.circuit.nets.drive_analogue(net, terminal);
    terminal.driver = chip.circuit.nets.add_driver(net, fmt::format("the DAC's channel {}", n + 1));
  }
  triggers_->listen([this](Trigger trigger, bool level) { return take_trigger(trigger, level); });
}

void Dac::reset() {
  state_ = {};
  converted_.cancel();
  update();
}

int Dac::millivolts_inside(unsigned channel) const {
  const bool connected =
      any(control(channel), kOn) && (any(mode(channel), 1) || mode(channel) == 6);
  return connected ? millivolts_of(state_.channels[channel].output) : 0;
}

std::optional<int> Dac::millivolts_on(Pins::Pin pin) const {
  for (const Terminal& terminal : terminals_) {
    if (terminal.pin == pin && terminal.drives()) return terminal.millivolts(0);
  }
  return std::nullopt;
}

Word Dac::peek(Word offset) const {
  Word value = 0;
  switch (offset) {
    case kCr: return state_.cr;
    case kSwtrgr: return 0;
    case kDor1: return state_.channels[0].output;
    case kDor2: return state_.channels[1].output;
    // With no offset, the calibration's flag turns in the middle of the trim's range.
    case kSr: return state_.sr | (state_.cr & state_.trims << 10 & kCalibrate * kBothHalves);
    case kCcr: return state_.trims;
    case kMcr: return state_.modes;
    default:
      for (unsigned n = 0; n < kChannels; ++n) {
        const Place place = place_of(offset, n);
        value |= when(place.present, state_.channels[n].held >> (12 - place.width) << place.lowest);
      }
      return value;
  }
}

void Dac::write(Word offset, Word value, Word /*size*/) {
  if (offset == kCr || offset == kMcr) write_settings({chip_, *this, offset, value});
  if (offset == kSr) state_.sr &= ~value;
  if (offset == kCcr) state_.trims = value & 0x1F * kBothHalves;
  for (unsigned n = 0; n < kChannels; ++n) {
    Channel& channel = state_.channels[n];
    if (const Place place = place_of(offset, n);
        offset >= kFirstData && offset < kDor1 && place.present)
      channel.held = field(value, place.lowest + place.width - 1, place.lowest)
                     << (12 - place.width);
    if (!any(control(n), kTriggered)) {
      channel.output = channel.next_output = channel.held;
    } else if (offset == kSwtrgr && any(value, bit(n)) && field(control(n), 5, 3) == kBySoftware) {
      convert(n);
      channel.output = channel.next_output;
    }
  }
  update();
}

void Dac::write_settings(RegisterWrite access) {
  const bool is_cr = access.offset() == kCr;
  for (unsigned n = 0; n < kChannels; ++n) {
    if (!any(control(n), kOn)) continue;
    access.protect(std::span(is_cr ? kSelections : kModes).subspan(n, 1),
                   {"its channel is on", "first clear its EN in CR", when(is_cr, kOn << 16 * n)});
  }
  if (is_cr) {
    state_.cr = access.value() & 0x7FFD * kBothHalves;
  } else {
    state_.modes = access.value() & 7 * kBothHalves;
  }
}

bool Dac::take_trigger(Trigger trigger, bool level) {
  bool used = false;
  for (unsigned n = 0; n < kChannels; ++n) {
    const Word settings = control(n);
    if (!any(settings, kOn) || !any(settings, kTriggered) ||
        kTriggers[field(settings, 5, 3)] != trigger)
      continue;
    used = true;
    if (!level || chip_.clocks.stopped() || !chip_.clocks.feeds(*identity().gate)) continue;
    convert(n);
    request_data(n);
    if (!converted_.is_set())
      converted_.set_after(duration_of(kCyclesAfterTrigger, chip_.clocks.pclk1));
  }
  return used;
}

// A wave moves on after each use.
void Dac::convert(unsigned channel) {
  Channel& own = state_.channels[channel];
  const Word amplitude = bits(std::min<Word>(field(control(channel), 11, 8), 11), 0);
  Word wave = 0;
  if (any(control(channel), kTriangle)) {
    wave = own.triangle;
    own.falling = own.triangle >= amplitude || (own.falling && own.triangle > 0);
    own.triangle = own.falling ? own.triangle - 1 : own.triangle + 1;
  } else if (any(control(channel), kNoise)) {
    constexpr Word kTaps = bit(6) | bit(4) | bit(1) | bit(0);
    wave = own.noise & amplitude;
    own.noise = own.noise >> 1 | when(std::popcount(own.noise & kTaps) % 2 == 1, bit(11));
  } else {
    own.noise = Channel().noise;
    own.triangle = 0;
  }
  own.next_output = (own.held + wave) & bits(11, 0);
}

// After an underrun it asks no more, until the flag is cleared.
void Dac::request_data(unsigned channel) {
  const Word underrun = kUnderrun << 16 * channel;
  if (!any(control(channel), kDma) || any(state_.sr, underrun)) return;
  state_.sr |= when(chip_.dma.is_posted(kRequests[channel]), underrun);
  chip_.dma.post(DmaRequests::mask(kRequests[channel]));
}

// To a digital input, the voltage is high from half the supply up.
void Dac::update() {
  Nets& nets = chip_.circuit.nets;
  for (unsigned n = 0; n < kChannels; ++n) {
    Channel& channel = state_.channels[n];
    const Pins::Pin pin = terminals_[n].pin;
    channel.on_pin = any(control(n), kOn) && mode(n) % 4 != 3;
    nets.stage(terminals_[n].driver,
               channel.on_pin ? push_pull(channel.output >= 2048) : Drive::None);
    if (!any(control(n), kDma)) chip_.dma.withdraw(DmaRequests::mask(kRequests[n]));
    if (!channel.on_pin || chip_.pins.mode(pin) == PinMode::Analog ||
        chip_.pins.mode(pin) == PinMode::Input)
      continue;
    chip_.warn(*this, fmt::format("{}.mode", n),
               fmt::format(
                   "the DAC drives {}, which is also a digital output; set its bits in MODER to 11",
                   chip_.pins.describe(pin)));
  }
  nets.settle();
  chip_.nvic.set_line(kIrq, any(state_.sr, state_.cr));
}

}  // namespace ledcade::stm32::dac
