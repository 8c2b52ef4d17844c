#include "emu/stm32/serial/spi.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade::stm32::spi {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kSr = 0x08;
constexpr Word kDr = 0x0C;
constexpr Word kCrcpr = 0x10;
constexpr Word kRxcrcr = 0x14;
constexpr Word kTxcrcr = 0x18;

constexpr Word kRxDma = bit(0);
constexpr Word kTxDma = bit(1);
constexpr Word kErrorInterrupt = bit(5);
constexpr Word kRxInterrupt = bit(6);
constexpr Word kTxInterrupt = bit(7);
constexpr Word kDataSize = bits(11, 8);
constexpr Word kByteThreshold = bit(12);
constexpr Word kOddReception = bit(13);
constexpr Word kOddTransmission = bit(14);

constexpr Word kRxNotEmpty = bit(0);
constexpr Word kTxEmpty = bit(1);
constexpr Word kBusy = bit(7);

constexpr auto kRegisters = std::to_array<Register>({{kCr1, "CR1"},
                                                     {kCr2, "CR2", bit(4)},
                                                     {kSr, "SR"},
                                                     {kDr, "DR"},
                                                     {kCrcpr, "CRCPR"},
                                                     {kRxcrcr, "RXCRCR"},
                                                     {kTxcrcr, "TXCRCR"}});

constexpr std::array kClockMode{Field{"CPOL", kIdleHigh}, Field{"CPHA", kSampleOnSecondEdge}};
constexpr std::array kFrameSettings{Field{"LSBFIRST", kLsbFirst}, Field{"BR", bits(5, 3)},
                                    Field{"MSTR", kMaster}};

}  // namespace

const std::array<Spi::Model, 2> Spi::kControllers{{
    {{"SPI1", 0x4001'3000, ClockGate{Gates::Apb2, 12}},
     "spi1",
     &ClockTree::pclk2,
     {35},
     DmaRequest::Spi1Rx,
     DmaRequest::Spi1Tx},
    {{"SPI3", 0x4000'3C00, ClockGate{Gates::Apb1First, 15}},
     "spi3",
     &ClockTree::pclk1,
     {51},
     DmaRequest::Spi3Rx,
     DmaRequest::Spi3Tx},
}};

Spi::Spi(const Chip& chip, const Model& model)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      signals_{Pins::find_signal(fmt::format("{}_SCK", name())),
               Pins::find_signal(fmt::format("{}_MOSI", name())),
               Pins::find_signal(fmt::format("{}_MISO", name())),
               Pins::find_signal(fmt::format("{}_NSS", name()))},
      master_(chip, signals_, model.bus_hz, state_, [this] { update(); }),
      nss_look_(chip.circuit.scheduler, [this] { update(); }),
      slave_(chip, *this, signals_, state_, [this] { update(); }) {
  for (const AlternateFunction& function : kAlternateFunctions) {
    if (Pins::find_signal(function.signal) == signals_.nss)
      nss_nets_ |= chip.pins.net(*Pins::find_pin(function.pin)).mask;
  }
  chip.circuit.nets.listen(*this, nss_nets_);
}

void Spi::reset() {
  state_ = {};
  saw_mode_fault_ = false;
  master_.abandon_frame();
  chip_.serial.check();
  update();
}

void Spi::clocks_changed() {
  if (master_.in_frame() && chip_.clocks.stopped()) {
    chip_.warn(*this, "stopped",
               fmt::format("the chip stops in the middle of a frame of {}; wait for BSY to fall "
                           "first",
                           name()));
  }
  master_.clocks_changed();
}

void Spi::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(saw_mode_fault_);
  master_.copy_state(copier);
  slave_.copy_state(copier);
}

SerialPort Spi::serial_port() const {
  const auto net = [&](bool used, Pins::Signal signal) {
    return used ? chip_.pins.routed_net(signal) : Net();
  };
  const bool on = state_.enabled();
  const bool has_nss =
      state_.master() ? any(state_.cr2, kNssOutput) : on && !any(state_.cr1, kSoftwareNss);
  return {.name = model_.port_name,
          .kind = SerialPort::Kind::Spi,
          .clock = net(on, signals_.sck),
          .out = net(on, signals_.mosi),
          .in = net(on, signals_.miso),
          .selects = net(has_nss, signals_.nss).mask | chip_.pins.plain_outputs(),
          .mode = state_.cr1 & (kIdleHigh | kSampleOnSecondEdge),
          .lsb_first = any(state_.cr1, kLsbFirst),
          .bits = state_.frame_bits()};
}

Word Spi::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kSr: return status();
    case kCrcpr: return state_.polynomial;
    case kRxcrcr: return state_.received_crc;
    case kTxcrcr: return state_.sent_crc;
    default: return state_.received.bytes & bits(15, 0);
  }
}

Time Spi::steady_until(Word offset) const {
  const bool clears_overrun = state_.read_since_overrun && any(state_.errors, kOverrun);
  const bool acts =
      offset == kDr || (offset == kSr && (clears_overrun || any(state_.errors, kModeFault)));
  return acts ? kLongAgo : kNever;
}

bool Spi::settled(Word /*offset*/) const {
  if (any(state_.cr2, kRxDma | kTxDma)) return false;
  return master_.idle() && (state_.master() || !state_.enabled());
}

Word Spi::read(Word offset, Word size) {
  if (offset == kDr) {
    const Word value = state_.received.pop(std::min<Word>(size, 2));
    state_.read_since_overrun = true;
    if (any(state_.cr1, kCrcOn) && !state_.sends() && chip_.dma.serving_last(model_.received))
      state_.begin_crc();
    update();
    return value;
  }
  const Word value = peek(offset);
  if (offset == kSr) saw_mode_fault_ = any(state_.errors, kModeFault);
  if (offset == kSr && state_.read_since_overrun && any(state_.errors, kOverrun)) {
    state_.errors &= ~kOverrun;
    update();
  }
  return value;
}

void Spi::write(Word offset, Word value, Word size) {
  if (offset == kCr1) {
    write_cr1({chip_, *this, offset, value});
  } else if (offset == kCr2) {
    // Sizes under four bits are not allowed, and give eight.
    state_.cr2 = (field(value, 11, 8) < 3 ? (value & ~kDataSize) | 0x0700 : value) & bits(14, 0);
  } else if (offset == kSr) {
    saw_mode_fault_ = any(state_.errors, kModeFault);
    state_.errors &= value | ~kCrcError;
  } else if (offset == kCrcpr) {
    state_.polynomial = value & bits(15, 0);
  } else if (offset == kDr) {
    write_data(value, size);
  }
  if (offset <= kCr2) {
    if (heeds_nss()) check_nss();  // a mode fault undoes the write at once
    chip_.serial.check();
  }
  update();
}

Word Spi::status() const {
  const Word threshold = any(state_.cr2, kByteThreshold) ? 1 : 2;
  return state_.errors | when(state_.received.count >= threshold, kRxNotEmpty) |
         when(state_.to_send.count <= 2, kTxEmpty) | when(master_.busy() || slave_.busy(), kBusy) |
         std::min<Word>(state_.received.count, 3) << 9 |
         std::min<Word>(state_.to_send.count, 3) << 11;
}

void Spi::write_cr1(const RegisterWrite& access) {
  if (any(state_.cr1 & access.value(), kEnable)) {
    access.forbid(kClockMode, {"SPE is set", "first clear SPE"});
    if (master_.in_frame())
      access.forbid(kFrameSettings, {"a frame is sent", "wait for BSY to fall first"});
  }
  if (std::exchange(saw_mode_fault_, false)) state_.errors &= ~kModeFault;
  if (any(access.value() & ~state_.cr1, kCrcOn))
    state_.sent_crc = state_.received_crc = state_.crc_frames_left = 0;
  const bool was_sending = state_.sends();
  state_.cr1 = access.value() & bits(15, 0);
  if (any(state_.errors, kModeFault) && any(state_.cr1, kEnable | kMaster)) {
    state_.cr1 &= ~(kEnable | kMaster);
    chip_.warn(*this, "still-faulty",
               fmt::format("{0}'s SPE and MSTR cannot be set while MODF is; to clear it, read "
                           "{0}->SR and then write {0}->CR1",
                           name()));
  }
  // A master that only receives is stopped in just this way, and finishes its frame.
  if (state_.enabled() || (!was_sending && state_.master())) return;
  if (master_.in_frame()) {
    chip_.warn(
        *this, "cut-short",
        fmt::format("{} is disabled in the middle of a frame; wait for BSY to fall first", name()));
  }
  master_.abandon_frame();
}

void Spi::write_data(Word value, Word size) {
  // With frames of a byte or less, a wider write sends two of them, the low byte first.
  Word count = std::min<Word>(size, 2);
  if (chip_.dma.serving_last(model_.room)) {
    if (any(state_.cr2, kOddTransmission)) count = 1;
    state_.cr1 |= when(any(state_.cr1, kCrcOn), kCrcNext);
  }
  if (!state_.to_send.push(value, std::max(count, state_.frame_bytes()))) {
    chip_.warn(*this, "full",
               fmt::format("{0}->DR is written while its FIFO is full, so data is lost; wait for "
                           "TXE in {0}->SR",
                           name()));
  }
  if (state_.master() && state_.enabled() && !state_.sends()) {
    chip_.warn(*this, "only-receives",
               fmt::format("{0}->DR is written, but {0} is set up only to receive; clear RXONLY in "
                           "{0}->CR1, or with BIDIMODE set BIDIOE",
                           name()));
  }
  if (state_.master() ? state_.enabled() : may_be_slave()) return;
  if (any(state_.errors, kModeFault)) return;  // already explained
  if (any(state_.cr2, kTxDma)) return;  // ST's order of steps fills the FIFO before SPE is set
  chip_.warn(*this, "not-master",
             fmt::format("{0}->DR is written, but nothing is sent until {0} is an enabled master; "
                         "set MSTR and SPE in {0}->CR1",
                         name()));
}

// As against a master whose MSTR was forgotten.
bool Spi::may_be_slave() const {
  const bool never_selected = any(state_.cr1, kSoftwareNss) && any(state_.cr1, kSoftwareNssHigh);
  return !never_selected && !any(state_.cr2, kNssOutput) && chip_.pins.routed(signals_.sck) &&
         (state_.enabled() || !chip_.pins.floating(signals_.sck));
}

bool Spi::heeds_nss() const {
  return any(state_.cr1, kEnable) && any(state_.cr1, kMaster) && !any(state_.cr2, kNssOutput);
}

void Spi::on_samples(NetMask /*before*/, std::span<const Sample> /*samples*/) {
  if (heeds_nss() && !any(state_.cr1, kSoftwareNss)) nss_look_.set_after(0);
}

// To a master, a low NSS means that another master has taken the bus.
void Spi::check_nss() {
  const bool by_software = any(state_.cr1, kSoftwareNss);
  if (by_software ? any(state_.cr1, kSoftwareNssHigh) : chip_.pins.sense(signals_.nss, false)) {
    // The FPGA's edges are heard of only when somebody looks.
    if (!by_software && (nss_nets_ & chip_.circuit.nets.lagging()) != 0)
      nss_look_.set_after(kMicrosecond);
    return;
  }
  state_.errors |= kModeFault;
  state_.cr1 &= ~(kEnable | kMaster);
  master_.abandon_frame();
  chip_.serial.check();
  const std::string_view cause = by_software                       ? "SSM set and SSI clear"
                                 : chip_.pins.routed(signals_.nss) ? "its NSS pin low"
                                                                   : "SSM clear and no pin for NSS";
  chip_.warn(*this, "mode-fault",
             fmt::format("{0} has {1}, a mode fault (MODF) that turns it off; set SSM and SSI in "
                         "{0}->CR1",
                         name(), cause));
}

void Spi::update() {
  if (heeds_nss()) check_nss();
  slave_.update();
  master_.update();
  const Word wanted = when(any(state_.cr2, kTxInterrupt), kTxEmpty) |
                      when(any(state_.cr2, kRxInterrupt), kRxNotEmpty) |
                      when(any(state_.cr2, kErrorInterrupt), kCrcError | kModeFault | kOverrun);
  const Word flags = status();
  chip_.nvic.set_line(model_.irq, any(flags, wanted));
  chip_.dma.set(model_.received, any(state_.cr2, kRxDma) && any(flags, kRxNotEmpty));
  chip_.dma.set_for_last(model_.received, any(state_.cr2, kRxDma) &&
                                              any(state_.cr2, kOddReception) &&
                                              state_.received.count > 0);
  chip_.dma.set(model_.room, any(state_.cr2, kTxDma) && any(flags, kTxEmpty));
}

}  // namespace ledcade::stm32::spi
