#include "emu/stm32/serial/usart.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kCr3 = 0x08;
constexpr Word kBrr = 0x0C;
constexpr Word kRqr = 0x18;
constexpr Word kIsr = 0x1C;
constexpr Word kIcr = 0x20;
constexpr Word kRdr = 0x24;
constexpr Word kTdr = 0x28;

constexpr Word kEnable = bit(0);
constexpr Word kReceiverOn = bit(2);
constexpr Word kTransmitterOn = bit(3);
constexpr Word kParityInterrupt = bit(8);
constexpr Word kOddParity = bit(9);
constexpr Word kParity = bit(10);
constexpr Word kNineBits = bit(12);
constexpr Word kMatchInterrupt = bit(14);
constexpr Word kOversampleBy8 = bit(15);
constexpr Word kSevenBits = bit(28);
constexpr Word kTwoStopBits = bit(13);
constexpr Word kErrorInterrupt = bit(0);
constexpr Word kNoOverrun = bit(12);
constexpr Word kDropReceived = bit(3);

// In ISR, and at the same places in CR1 for their interrupts.
constexpr Word kIdle = bit(4);
constexpr Word kReceived = bit(5);
constexpr Word kComplete = bit(6);
constexpr Word kTxEmpty = bit(7);

// In ISR and ICR.
constexpr Word kParityError = bit(0);
constexpr Word kFramingError = bit(1);
constexpr Word kOverrunError = bit(3);
constexpr Word kMatched = bit(17);

constexpr std::array kRegisters{Register{kCr1, "CR1", bit(13)},
                                Register{kCr2, "CR2", bits(12, 8) | bits(23, 14)},
                                Register{kCr3, "CR3", bits(9, 1) | bit(14)},
                                Register{kBrr, "BRR"},
                                Register{kRqr, "RQR", bits(2, 0) | bit(4)},
                                Register{kIsr, "ISR"},
                                Register{kIcr, "ICR"},
                                Register{kRdr, "RDR"},
                                Register{kTdr, "TDR"}};

// What can be written only while UE is clear.
constexpr auto kCr1Settings = std::to_array<Field>({{"M1", kSevenBits},
                                                    {"DEAT", bits(25, 21)},
                                                    {"DEDT", bits(20, 16)},
                                                    {"OVER8", kOversampleBy8},
                                                    {"M0", kNineBits},
                                                    {"WAKE", bit(11)},
                                                    {"PCE", kParity},
                                                    {"PS", kOddParity}});
constexpr auto kCr2Settings = std::to_array<Field>({{"MSBFIRST", bit(19)},
                                                    {"DATAINV", bit(18)},
                                                    {"TXINV", bit(17)},
                                                    {"RXINV", bit(16)},
                                                    {"SWAP", bit(15)},
                                                    {"LINEN", bit(14)},
                                                    {"STOP", bits(13, 12)},
                                                    {"CLKEN", bit(11)},
                                                    {"CPOL", bit(10)},
                                                    {"CPHA", bit(9)},
                                                    {"LBCL", bit(8)},
                                                    {"LBDL", bit(5)},
                                                    {"ADDM7", bit(4)}});
constexpr auto kCr3Settings = std::to_array<Field>({{"WUS", bits(21, 20)},
                                                    {"DEP", bit(15)},
                                                    {"DEM", bit(14)},
                                                    {"DDRE", bit(13)},
                                                    {"OVRDIS", kNoOverrun},
                                                    {"ONEBIT", bit(11)},
                                                    {"CTSE", bit(9)},
                                                    {"RTSE", bit(8)},
                                                    {"SCEN", bit(5)},
                                                    {"NACK", bit(4)},
                                                    {"HDSEL", bit(3)},
                                                    {"IRLP", bit(2)},
                                                    {"IREN", bit(1)}});
constexpr std::array kAddress{Field{"ADD", bits(31, 24)}};

}  // namespace

const std::array<Usart::Model, 2> Usart::kUsarts{{
    {{"USART1", 0x4001'3800, ClockGate{Gates::Apb2, 14}}, "usart1", &ClockTree::usart1, {37}},
    {{"USART2", 0x4000'4400, ClockGate{Gates::Apb1First, 17}}, "usart2", &ClockTree::usart2, {38}},
}};

Usart::Usart(const Chip& chip, const Model& model, Console console)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      console_(std::move(console)),
      tx_(Pins::find_signal(fmt::format("{}_TX", name()))),
      alarm_(chip.circuit.scheduler, [this] { next_bit(); }),
      receiver_(chip, Pins::find_signal(fmt::format("{}_RX", name())),
                {[this](Word received, bool stop_bit) { receive(received, stop_bit); },
                 [this] {
                   state_.receiver_flags |= kIdle;
                   update();
                 }}) {}

void Usart::reset() {
  state_ = {};
  alarm_.cancel();
  chip_.serial.check();
  update();
}

SerialPort Usart::serial_port() const {
  using enum SerialPort::Parity;
  const bool parity = any(state_.cr1, kParity);
  const std::int64_t hz = chip_.clocks.*model_.kernel_hz;
  return {.name = model_.port_name,
          .kind = SerialPort::Kind::Uart,
          .out = transmitter_on() ? chip_.pins.routed_net(tx_) : Net(),
          .in = receiver_on() ? receiver_.net() : Net(),
          .lsb_first = true,
          .bits = frame_width() - when(parity, 1),
          .baud = has_baud_rate() ? (hz + cycles_per_bit() / 2) / cycles_per_bit() : 0,
          .parity = parity ? (any(state_.cr1, kOddParity) ? Odd : Even) : None};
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
  RegisterWrite access(chip_, *this, offset, value);
  if (any(state_.cr1, kEnable)) protect_settings(access);
  switch (offset) {
    case kCr1: write_cr1(access.value() & bits(28, 0)); break;
    case kCr2: state_.cr2 = access.value() & (bits(31, 8) | bits(6, 4)); break;
    case kCr3: state_.cr3 = access.value() & (bits(24, 17) | bits(15, 0)); break;
    case kBrr: state_.brr = access.fitted(16); break;
    case kRqr: state_.receiver_flags &= ~when(any(value, kDropReceived), kReceived); break;
    case kIcr:
      state_.complete = state_.complete && !any(value, kComplete);
      state_.receiver_flags &= ~(value & ~kReceived);
      break;
    case kTdr: write_data(value); break;
    default: break;
  }
  if (offset == kCr1 || offset == kBrr) chip_.serial.check();
  update();
}

void Usart::protect_settings(RegisterWrite& access) const {
  constexpr Lock kEnabled{"UE is set", "first clear UE in CR1"};
  switch (access.offset()) {
    case kCr1: access.protect(kCr1Settings, {kEnabled.condition, kEnabled.remedy, kEnable}); break;
    case kCr2:
      access.protect(kCr2Settings, kEnabled);
      if (any(state_.cr1, kReceiverOn))
        access.protect(kAddress, {"UE and RE are set", "first clear one of them in CR1"});
      break;
    case kCr3: access.protect(kCr3Settings, kEnabled); break;
    case kBrr: access.protect(kEnabled); break;
    default: break;
  }
}

void Usart::write_cr1(Word value) {
  const bool was_sending = transmitter_on();
  state_.cr1 = value;
  if (!was_sending && transmitter_on()) state_.owes_idle_frame = true;
  if (any(value, kEnable)) return;
  if (state_.tdr_full || (state_.length != 0 && state_.character)) {
    chip_.warn(*this, "cut-short",
               fmt::format("{0} is disabled before it has sent everything, so a character is "
                           "lost; wait for TC in {0}->ISR before clearing UE",
                           name()));
  }
  state_ = {.cr1 = value,
            .cr2 = state_.cr2,
            .cr3 = state_.cr3,
            .brr = state_.brr,
            .tdr = state_.tdr,
            .rdr = state_.rdr,
            .kernel = {},
            .character = {}};
  alarm_.cancel();
}

bool Usart::transmitter_on() const {
  return any(state_.cr1, kEnable) && any(state_.cr1, kTransmitterOn);
}

bool Usart::receiver_on() const {
  return any(state_.cr1, kEnable) && any(state_.cr1, kReceiverOn);
}

Word Usart::status() const {
  constexpr Word kBusy = bit(16);
  constexpr Word kTransmitterAck = bit(21);
  constexpr Word kReceiverAck = bit(22);
  return state_.receiver_flags | when(receiver_.busy(), kBusy) | when(!state_.tdr_full, kTxEmpty) |
         when(state_.complete, kComplete) | when(transmitter_on(), kTransmitterAck) |
         when(receiver_on(), kReceiverAck);
}

// With the parity bit.
Word Usart::frame_width() const {
  return 8 + when(any(state_.cr1, kNineBits), 1) - when(any(state_.cr1, kSevenBits), 1);
}

Word Usart::stop_bits() const {
  return any(state_.cr2, kTwoStopBits) ? 2 : 1;
}

bool Usart::has_baud_rate() const {
  return state_.brr >= 16 && chip_.clocks.*model_.kernel_hz != 0;
}

Word Usart::cycles_per_bit() const {
  return any(state_.cr1, kOversampleBy8) ? (state_.brr >> 4 << 3) | (state_.brr & 7) : state_.brr;
}

void Usart::receive(Word received, bool stop_bit) {
  state_.receiver_flags |= when(field(received, 7, 0) == field(state_.cr2, 31, 24), kMatched);
  if (any(state_.receiver_flags, kReceived) && !any(state_.cr3, kNoOverrun)) {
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
  if (!transmitter_on() || !has_baud_rate()) {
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
    const bool can_send = transmitter_on() && has_baud_rate();
    if (can_send && std::exchange(state_.owes_idle_frame, false)) {
      chip_.pins.drive(tx_, Drive::High);
      start_frame(~Word{0}, std::nullopt);
    } else if (can_send && state_.tdr_full) {
      send_data();
    } else {
      chip_.pins.drive(tx_, transmitter_on() ? Drive::High : Drive::None);
    }
  }
  const Word cr1 = state_.cr1;
  const bool listening = receiver_on() && has_baud_rate();
  receiver_.configure(listening ? duration_of(cycles_per_bit(), chip_.clocks.*model_.kernel_hz) : 0,
                      frame_width(), stop_bits());
  const Word wanted = (cr1 & (kIdle | kReceived | kComplete | kTxEmpty)) |
                      when(any(cr1, kReceived), kOverrunError) |
                      when(any(cr1, kParityInterrupt), kParityError) |
                      when(any(cr1, kMatchInterrupt), kMatched) |
                      when(any(state_.cr3, kErrorInterrupt), kFramingError | kOverrunError);
  chip_.nvic.set_line(model_.irq, any(status(), wanted));
}

void Usart::send_data() {
  if (!chip_.pins.routed(tx_)) chip_.pins.require(tx_);
  const Word cr1 = state_.cr1;
  const Word width = frame_width();
  Word data = state_.tdr & bits(any(cr1, kParity) ? width - 2 : width - 1, 0);
  const auto character = static_cast<char>(data);
  if (any(cr1, kParity)) {
    data |= when((std::popcount(data) % 2 == 1) != any(cr1, kOddParity), bit(width - 1));
  }
  state_.tdr_full = false;
  start_frame(data << 1 | bits(31, width + 1), character);
}

void Usart::start_frame(Word frame, std::optional<char> character) {
  state_.frame = frame;
  state_.character = character;
  state_.length = 1 + frame_width() + stop_bits();
  state_.bits_done = 0;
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
  state_.length = 0;
  if (state_.character) {
    if (console_ && chip_.pins.routed(tx_)) console_(*state_.character);
    state_.complete = !state_.tdr_full;
  }
  update();
}

}  // namespace ledcade::stm32
