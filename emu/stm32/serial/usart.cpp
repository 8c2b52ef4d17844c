#include "emu/stm32/serial/usart.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32::usart {
namespace {

constexpr Word kRqr = 0x18;
constexpr Word kIsr = 0x1C;
constexpr Word kIcr = 0x20;
constexpr Word kRdr = 0x24;
constexpr Word kTdr = 0x28;

// In ISR, and at the same places in CR1 for their interrupts.
constexpr Word kIdle = bit(4);
constexpr Word kReceived = bit(5);
constexpr Word kComplete = bit(6);
constexpr Word kTxEmpty = bit(7);

// In ISR, and most in ICR.
constexpr Word kParityError = bit(0);
constexpr Word kFramingError = bit(1);
constexpr Word kOverrunError = bit(3);
constexpr Word kCtsChanged = bit(9);
constexpr Word kTimedOut = bit(11);
constexpr Word kMatched = bit(17);
constexpr Word kOwesBreak = bit(18);
constexpr Word kMuted = bit(19);
constexpr Word kWokeUp = bit(20);

// WUS
enum WakeUp : Word { OwnAddress = 0, StartBit = 2, Character = 3 };

constexpr auto kRegisters = std::to_array<Register>({
    {kCr1, "CR1"},
    {kCr2, "CR2", bits(12, 8) | bit(14) | bits(22, 20)},
    {kCr3, "CR3", bits(2, 1) | bits(5, 4) | bit(14)},
    {kBrr, "BRR"},
    {kRqr, "RQR", bit(0) | bit(4)},
    {kIsr, "ISR"},
    {kIcr, "ICR"},
    {kRdr, "RDR"},
    {kTdr, "TDR"},
    {kRtor, "RTOR"},  // not the LPUART's
});

}  // namespace

const std::array<Usart::Model, 2> Usart::kUsarts{{
    {{"USART1", 0x4001'3800, ClockGate{Gates::Apb2, 14}},
     "usart1",
     &ClockTree::usart1,
     {37},
     DmaRequest::Usart1Rx,
     DmaRequest::Usart1Tx},
    {{"USART2", 0x4000'4400, ClockGate{Gates::Apb1First, 17}},
     "usart2",
     &ClockTree::usart2,
     {38},
     DmaRequest::Usart2Rx,
     DmaRequest::Usart2Tx},
}};
const Usart::Model Usart::kLowPower{{"LPUART1", 0x4000'8000, ClockGate{Gates::Apb1Second, 0}},
                                    "lpuart1",
                                    &ClockTree::lpuart1,
                                    {70},
                                    DmaRequest::Lpuart1Rx,
                                    DmaRequest::Lpuart1Tx,
                                    true};

Usart::Usart(const Chip& chip, const Model& model, Console console)
    : Peripheral(model.identity,
                 std::span(kRegisters).first(kRegisters.size() - when(model.low_power, 1))),
      chip_(chip),
      model_(model),
      console_(std::move(console)),
      tx_(Pins::find_signal(fmt::format("{}_TX", name()))),
      rx_(Pins::find_signal(fmt::format("{}_RX", name()))),
      rts_(Pins::find_signal(fmt::format("{}_RTS", name()))),
      alarm_(chip.circuit.scheduler, [this] { next_bit(); }),
      receiver_(chip, rx_, tx_,
                {[this] {
                   time_out_.cancel();
                   note_wake_up(StartBit);
                   update_requests();
                 },
                 [this](Word received, bool stop_bit) { receive(received, stop_bit); },
                 [this] {
                   state_.flags |= when(!any(state_.flags, kMuted), kIdle);
                   state_.flags &= ~when(!any(settings_.cr1, kWakesByAddress), kMuted);
                   update();
                 }}),
      time_out_(chip.circuit.scheduler,
                [this] {
                  state_.flags |= when(any(settings_.cr2, kTimeOutOn), kTimedOut);
                  update();
                }),
      cts_(chip, {{Pins::find_signal(fmt::format("{}_CTS", name()))}},
           [this] {
             while (const auto change = cts_.next())
               state_.flags |= when(change->inputs != 0, kCtsChanged);
             update();
           }),
      settings_{model.low_power} {}

void Usart::reset() {
  settings_ = {model_.low_power};
  state_ = {};
  alarm_.cancel();
  time_out_.cancel();
  chip_.serial.check();
  chip_.pins.stage(rx_, Drive::None);
  update();
}

void Usart::clocks_changed() {
  Frame& frame = state_.frame;
  const Time now = chip_.circuit.now();
  if (frame.length != 0 && kernel_hz() == 0) {
    frame.stopped_at = std::min(frame.stopped_at, now);
    alarm_.cancel();
    if (frame.character || state_.tdr_full) {
      chip_.warn(*this, "stopped",
                 fmt::format("{0}'s clock stops while it sends, so a character is garbled; wait "
                             "for TC in {0}->ISR first",
                             name()));
    }
  } else if (frame.length != 0 && frame.stopped_at != kNever) {
    frame.stood_still += now - std::exchange(frame.stopped_at, kNever);
    alarm_.set_at(time_of_next_bit());
  }
  update();
}

void Usart::copy_state(StateCopier& copier) {
  copier.copy(settings_);
  copier.copy(state_);
  receiver_.copy_state(copier);
  cts_.copy_state(copier);
}

SerialPort Usart::serial_port() const {
  using enum SerialPort::Parity;
  // The decoder knows only the usual levels and order.
  const auto net = [&](bool on, Pins::Signal signal, Word inversion) {
    return on && !any(settings_.cr2, inversion | kInvertData | kMsbFirst)
               ? chip_.pins.routed_net(signal)
               : Net();
  };
  const std::int64_t length = settings_.bit_length();
  return {
      .name = model_.port_name,
      .kind = SerialPort::Kind::Uart,
      .out = net(settings_.transmitter_on(), output(), kInvertTx),
      .in = net(settings_.receiver_on(), listens_on_tx() ? tx_ : rx_, kInvertRx),
      .lsb_first = true,
      .bits = settings_.data_bits(),
      .baud = has_baud_rate() ? (std::int64_t{256} * kernel_hz() + length / 2) / length : 0,
      .parity = any(settings_.cr1, kParity) ? (any(settings_.cr1, kOddParity) ? Odd : Even) : None};
}

Word Usart::peek(Word offset) const {
  switch (offset) {
    case kCr1: return settings_.cr1;
    case kCr2: return settings_.cr2;
    case kCr3: return settings_.cr3;
    case kBrr: return settings_.brr;
    case kRtor: return settings_.rtor;
    case kIsr: return status();
    case kRdr: return state_.rdr;
    case kTdr: return state_.tdr;
    default: return 0;
  }
}

Word Usart::read(Word offset, Word /*size*/) {
  if (offset == kRdr) {
    state_.flags &= ~kReceived;
    update();
  }
  return peek(offset);
}

Time Usart::steady_until(Word offset) const {
  return offset == kRdr && any(state_.flags, kReceived) ? kLongAgo : kNever;
}

bool Usart::settled(Word /*offset*/) const {
  return !settings_.receiver_on() && state_.frame.length == 0 && cts_.watched() == 0 &&
         !any(settings_.cr3, bits(7, 6));
}

void Usart::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kRqr: take_requests(value); break;
    case kIcr:
      state_.complete = state_.complete && !any(value, kComplete);
      state_.flags &= ~(value & ~(kReceived | kOwesBreak | kMuted));
      break;
    case kTdr: write_data(value); break;
    case kIsr:
    case kRdr: break;
    default: write_settings({chip_, *this, offset, value});
  }
  update();
}

void Usart::write_settings(const RegisterWrite& access) {
  const bool was_sending = settings_.transmitter_on();
  settings_.store(access);
  if (!was_sending && settings_.transmitter_on()) state_.owes_idle_frame = true;
  if (!any(settings_.cr1, kMayMute)) state_.flags &= ~kMuted;
  if (!settings_.enabled()) {
    if (state_.tdr_full || state_.frame.character) {
      chip_.warn(*this, "cut-short",
                 fmt::format("{0} is disabled before it has sent everything, so a character is "
                             "lost; wait for TC in {0}->ISR before clearing UE",
                             name()));
    }
    state_ = {.tdr = state_.tdr, .rdr = state_.rdr};
    alarm_.cancel();
    time_out_.cancel();
  }
  chip_.serial.check();
}

void Usart::take_requests(Word value) {
  if (any(value, bit(1)) && settings_.transmitter_on()) state_.flags |= kOwesBreak;
  if (any(value, bit(2)) && any(settings_.cr1, kMayMute)) state_.flags |= kMuted;
  if (any(value, bit(3))) state_.flags &= ~kReceived;
}

Word Usart::kernel_hz() const {
  return when(!chip_.clocks.stopped() || any(settings_.cr1, kWorksInStop),
              chip_.clocks.*model_.kernel_hz);
}

bool Usart::has_baud_rate() const {
  return settings_.brr >= settings_.least_brr() && kernel_hz() != 0;
}

Time Usart::bit_time() const {
  return duration_of(settings_.bit_length(), std::int64_t{256} * kernel_hz());
}

Pins::Signal Usart::output() const {
  return any(settings_.cr2, kSwapPins) ? rx_ : tx_;
}

bool Usart::listens_on_tx() const {
  return any(settings_.cr2, kSwapPins) != any(settings_.cr3, kHalfDuplex);
}

Word Usart::status() const {
  constexpr Word kClearToSend = bit(10);
  constexpr Word kBusy = bit(16);
  constexpr Word kTransmitterAck = bit(21);
  constexpr Word kReceiverAck = bit(22);
  return state_.flags | when(receiver_.busy(), kBusy) | when(!state_.tdr_full, kTxEmpty) |
         when(state_.complete, kComplete) |
         when(any(cts_.watched(), ~cts_.levels()), kClearToSend) |
         when(settings_.transmitter_on(), kTransmitterAck) |
         when(settings_.receiver_on(), kReceiverAck);
}

void Usart::write_data(Word value) {
  if (!settings_.transmitter_on() || !has_baud_rate()) {
    chip_.warn(*this, "off",
               fmt::format("{0}->TDR is written, but {0} cannot send; it needs a running clock "
                           "source, a BRR of {1} or more, and UE and TE in CR1",
                           name(), settings_.least_brr()));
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
  const bool on = settings_.enabled();
  cts_.watch(when(on && any(settings_.cr3, kCtsOn), 1));
  const bool takes_no_more = any(state_.flags, kReceived) || !settings_.receiver_on();
  chip_.pins.drive(rts_, on && any(settings_.cr3, kRtsOn) ? push_pull(takes_no_more) : Drive::None);
  if (state_.frame.length == 0) send_next();
  receiver_.configure({settings_.receiver_on() && has_baud_rate() ? bit_time() : 0,
                       settings_.width(), settings_.stop_bits(), listens_on_tx(),
                       any(settings_.cr2, kInvertRx)});
  update_requests();
}

void Usart::update_requests() {
  const Word cr1 = settings_.cr1;
  const Word cr3 = settings_.cr3;
  const Word wanted = (cr1 & (kIdle | kReceived | kComplete | kTxEmpty)) |
                      when(any(cr1, kReceived), kOverrunError) |
                      when(any(cr1, bit(8)), kParityError) |                  // PEIE
                      when(any(cr1, bit(14)), kMatched) |                     // CMIE
                      when(any(cr1, bit(26)), kTimedOut) |                    // RTOIE
                      when(any(cr3, bit(10)), kCtsChanged) |                  // CTSIE
                      when(any(cr3, bit(22)), kWokeUp) |                      // WUFIE
                      when(any(cr3, bit(0)), kFramingError | kOverrunError);  // EIE
  const Word flags = status();
  chip_.nvic.set_line(model_.irq, any(flags, wanted));
  chip_.dma.set(model_.received, any(cr3, bit(6)) && any(flags, kReceived));
  chip_.dma.set(model_.room,
                any(cr3, bit(7)) && any(flags, kTxEmpty) && settings_.transmitter_on());
}

void Usart::receive(Word received, bool stop_bit) {
  const Word word = settings_.to_or_from_wire(received);
  if (any(settings_.cr2, kTimeOutOn)) {
    const Time half_bits = 2 * (field(settings_.rtor, 23, 0) + settings_.stop_bits()) - 1;
    time_out_.set_after(half_bits * (bit_time() / 2));
  }
  if (settings_.is_own_address(word)) note_wake_up(OwnAddress);
  if (any(settings_.cr1, kMayMute) && any(settings_.cr1, kWakesByAddress) &&
      settings_.is_address(word))
    state_.flags = (state_.flags & ~kMuted) | when(!settings_.is_own_address(word), kMuted);
  if (any(state_.flags, kMuted)) return update();
  state_.flags |= when(field(word, 7, 0) == field(settings_.cr2, 31, 24), kMatched);
  if (any(state_.flags, kReceived) && !any(settings_.cr3, kNoOverrun)) {
    state_.flags |= kOverrunError;
  } else {
    state_.rdr = word;
    state_.flags |= kReceived | when(!stop_bit, kFramingError) |
                    when(word != settings_.with_parity(word), kParityError);
    note_wake_up(Character);
  }
  update();
}

void Usart::note_wake_up(Word event) {
  if (any(settings_.cr1, kWorksInStop) && field(settings_.cr3, 21, 20) == event)
    state_.flags |= kWokeUp;
}

void Usart::send_next() {
  const bool can_send = settings_.transmitter_on() && has_baud_rate();
  const Word stop = bits(31, settings_.width() + 1);
  if (can_send && std::exchange(state_.owes_idle_frame, false)) {
    drive_output(true);
    start_frame(~Word{0}, 0, std::nullopt);
  } else if (can_send && any(state_.flags, kOwesBreak)) {
    start_frame(stop << 1, 3 - settings_.stop_bits(), std::nullopt);  // and two stop bits
  } else if (can_send && state_.tdr_full && !any(cts_.watched(), cts_.levels())) {
    if (!chip_.pins.routed(output())) chip_.pins.require(output());
    state_.tdr_full = false;
    start_frame(settings_.to_or_from_wire(settings_.with_parity(state_.tdr)) << 1 | stop, 0,
                static_cast<char>(state_.tdr & bits(settings_.data_bits() - 1, 0)));
  } else if (settings_.transmitter_on()) {
    drive_output(true);
  } else {
    chip_.pins.drive(output(), Drive::None);
  }
}

// On a single wire, it lets go between characters.
void Usart::drive_output(bool level) {
  const bool released = level && any(settings_.cr3, kHalfDuplex) && !state_.frame.character;
  chip_.pins.drive(output(),
                   released ? Drive::None : push_pull(level != any(settings_.cr2, kInvertTx)));
}

void Usart::start_frame(Word levels, Word extra_bits, std::optional<char> character) {
  state_.frame = {.levels = levels,
                  .length = 1 + settings_.width() + settings_.stop_bits() + extra_bits,
                  .character = character,
                  .kernel = Clock(chip_.circuit.now(), kernel_hz()),
                  .bit_length = settings_.bit_length()};
  alarm_.set_after(0);
}

Time Usart::time_of_next_bit() const {
  const Frame& frame = state_.frame;
  return frame.stood_still + frame.kernel.time_of(frame.bits_done * frame.bit_length / 256);
}

void Usart::next_bit() {
  Frame& frame = state_.frame;
  if (frame.bits_done < frame.length) {
    drive_output(any(frame.levels, bit(frame.bits_done++)));
    alarm_.set_at(time_of_next_bit());
    return;
  }
  if (frame.character) {
    if (console_ && chip_.pins.routed(output())) console_(*frame.character);
    state_.complete = !state_.tdr_full;
  } else if (!any(frame.levels, 1)) {
    state_.flags &= ~kOwesBreak;
  }
  frame = {};
  update();
}

}  // namespace ledcade::stm32::usart
