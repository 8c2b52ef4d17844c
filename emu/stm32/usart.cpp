#include "emu/stm32/usart.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kCr3 = 0x08;
constexpr Word kBrr = 0x0C;
constexpr Word kIsr = 0x1C;
constexpr Word kIcr = 0x20;
constexpr Word kRdr = 0x24;
constexpr Word kTdr = 0x28;

constexpr Word kEnable = bit(0);
constexpr Word kReceiverOn = bit(2);
constexpr Word kTransmitterOn = bit(3);
constexpr Word kOddParity = bit(9);
constexpr Word kParity = bit(10);
constexpr Word kNineBits = bit(12);
constexpr Word kOversampleBy8 = bit(15);
constexpr Word kSevenBits = bit(28);
constexpr Word kTwoStopBits = bit(13);

// In ISR, and at the same places in CR1 for their interrupts.
constexpr Word kReceived = bit(5);
constexpr Word kComplete = bit(6);
constexpr Word kTxEmpty = bit(7);

// In ISR and ICR.
constexpr Word kParityError = bit(0);
constexpr Word kFramingError = bit(1);
constexpr Word kOverrunError = bit(3);

constexpr std::array kRegisters{Register{kCr1, "CR1"},
                                Register{kCr2, "CR2", bits(11, 8) | bits(23, 14)},
                                Register{kCr3, "CR3", bits(9, 1) | bit(14)},
                                Register{kBrr, "BRR"},
                                Register{kIsr, "ISR"},
                                Register{kIcr, "ICR"},
                                Register{kRdr, "RDR"},
                                Register{kTdr, "TDR"}};

}  // namespace

const std::array<Usart::Model, 2> Usart::kUsarts{{
    {{"USART1", 0x4001'3800, ClockGate{Gates::Apb2, 14}}, &ClockTree::usart1, {37}},
    {{"USART2", 0x4000'4400, ClockGate{Gates::Apb1First, 17}}, &ClockTree::usart2, {38}},
}};

Usart::Usart(const Chip& chip, const Model& model, Console console)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      console_(std::move(console)),
      tx_(Pins::find_signal(fmt::format("{}_TX", name()))),
      alarm_(chip.circuit.scheduler, [this] { next_bit(); }),
      receiver_(chip, Pins::find_signal(fmt::format("{}_RX", name())),
                [this](Word received, bool stop_bit) { receive(received, stop_bit); }) {}

void Usart::reset() {
  state_ = {};
  alarm_.cancel();
  update();
}

Word Usart::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kCr3: return state_.cr3;
    case kBrr: return state_.brr;
    case kIsr: return status();
    case kRdr: return state_.rdr;
    case kTdr: return state_.tdr;
    default: return 0;
  }
}

Word Usart::read(Word offset, Word /*size*/) {
  if (offset == kRdr) {
    state_.receiver_flags &= ~kReceived;
    update();
  }
  return peek(offset);
}

void Usart::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kCr1: state_.cr1 = value; break;
    case kCr2: state_.cr2 = value; break;
    case kCr3: state_.cr3 = value; break;
    case kBrr: state_.brr = value & 0xFFFF; break;
    case kIcr:
      state_.complete = state_.complete && !any(value, kComplete);
      state_.receiver_flags &= ~(value & ~kReceived);
      break;
    case kTdr: write_data(value); break;
    default: break;
  }
  update();
}

bool Usart::transmitter_on() const {
  return any(state_.cr1, kEnable) && any(state_.cr1, kTransmitterOn);
}

Word Usart::status() const {
  constexpr Word kTransmitterAck = bit(21);
  constexpr Word kReceiverAck = bit(22);
  return state_.receiver_flags | when(!state_.tdr_full, kTxEmpty) |
         when(state_.complete, kComplete) | when(transmitter_on(), kTransmitterAck) |
         when(any(state_.cr1, kEnable) && any(state_.cr1, kReceiverOn), kReceiverAck);
}

// With the parity bit.
Word Usart::frame_width() const {
  return 8 + when(any(state_.cr1, kNineBits), 1) - when(any(state_.cr1, kSevenBits), 1);
}

Word Usart::cycles_per_bit() const {
  return any(state_.cr1, kOversampleBy8) ? (state_.brr >> 4 << 3) | (state_.brr & 7) : state_.brr;
}

void Usart::receive(Word received, bool stop_bit) {
  if (any(state_.receiver_flags, kReceived)) {
    state_.receiver_flags |= kOverrunError;
  } else {
    const bool wrong_parity = any(state_.cr1, kParity) &&
                              (std::popcount(received) % 2 == 1) != any(state_.cr1, kOddParity);
    state_.rdr = received;
    state_.receiver_flags |=
        kReceived | when(!stop_bit, kFramingError) | when(wrong_parity, kParityError);
  }
  update();
}

void Usart::write_data(Word value) {
  if (!transmitter_on() || state_.brr < 16 || chip_.clocks.*model_.kernel_hz == 0) {
    chip_.warn(*this, "off",
               fmt::format("{0}->TDR is written, but {0} cannot send; it needs a running clock "
                           "source, a BRR of 16 or more, and UE and TE in CR1",
                           name()));
    return;
  }
  if (state_.tdr_full) {
    chip_.warn(*this, "full",
               fmt::format("{0}->TDR is written while it is full, so a character is lost; wait "
                           "for TXE in {0}->ISR",
                           name()));
  }
  state_.tdr = value & bits(8, 0);
  state_.tdr_full = true;
  state_.complete = false;
}

void Usart::update() {
  if (state_.length == 0) {
    if (state_.tdr_full && transmitter_on() && chip_.clocks.*model_.kernel_hz != 0) {
      start_frame();
    } else {
      chip_.pins.drive(tx_, transmitter_on() ? Drive::High : Drive::None);
    }
  }
  const Word hz = chip_.clocks.*model_.kernel_hz;
  const bool listening =
      any(state_.cr1, kEnable) && any(state_.cr1, kReceiverOn) && state_.brr >= 16 && hz != 0;
  receiver_.configure(listening ? duration_of(cycles_per_bit(), hz) : 0, frame_width());
  const Word wanted = (state_.cr1 & (kReceived | kComplete | kTxEmpty)) |
                      when(any(state_.cr1, kReceived), kOverrunError);
  chip_.nvic.set_line(model_.irq, any(status(), wanted));
}

void Usart::start_frame() {
  if (!chip_.pins.routed(tx_)) chip_.pins.require(tx_);
  const Word cr1 = state_.cr1;
  const Word width = frame_width();
  Word data = state_.tdr & bits(any(cr1, kParity) ? width - 2 : width - 1, 0);
  state_.character = static_cast<char>(data);
  if (any(cr1, kParity)) {
    data |= when((std::popcount(data) % 2 == 1) != any(cr1, kOddParity), bit(width - 1));
  }
  state_.frame = data << 1 | bits(31, width + 1);
  state_.length = width + (any(state_.cr2, kTwoStopBits) ? 3 : 2);
  state_.bits_done = 0;
  state_.tdr_full = false;
  state_.kernel = Clock(chip_.circuit.now(), chip_.clocks.*model_.kernel_hz);
  state_.cycles_per_bit = cycles_per_bit();
  alarm_.set_after(0);
}

void Usart::next_bit() {
  if (state_.bits_done < state_.length) {
    chip_.pins.drive(tx_, push_pull(any(state_.frame, bit(state_.bits_done++))));
    alarm_.set_at(state_.kernel.time_of(std::int64_t{state_.bits_done} * state_.cycles_per_bit));
    return;
  }
  if (console_ && chip_.pins.routed(tx_)) console_(state_.character);
  state_.length = 0;
  state_.complete = !state_.tdr_full;
  update();
}

}  // namespace ledcade::stm32
