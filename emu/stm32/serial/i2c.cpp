#include "emu/stm32/serial/i2c.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32::i2c {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kOar1 = 0x08;
constexpr Word kOar2 = 0x0C;
constexpr Word kTimingr = 0x10;
constexpr Word kIsr = 0x18;
constexpr Word kIcr = 0x1C;
constexpr Word kRxdr = 0x24;
constexpr Word kTxdr = 0x28;

constexpr Word kErrorInterrupt = bit(7);
constexpr Word kTxDma = bit(14);
constexpr Word kRxDma = bit(15);

constexpr auto kRegisters = std::to_array<Register>({{kCr1, "CR1", bits(23, 20)},
                                                     {kCr2, "CR2", bit(26)},
                                                     {kOar1, "OAR1"},
                                                     {kOar2, "OAR2"},
                                                     {kTimingr, "TIMINGR"},
                                                     {kIsr, "ISR", 0, kTxEmpty},
                                                     {kIcr, "ICR"},
                                                     {kRxdr, "RXDR"},
                                                     {kTxdr, "TXDR"}});

constexpr std::array kCr1Settings{Field{"NOSTRETCH", kNoStretch}, Field{"ANFOFF", kAnalogFilterOff},
                                  Field{"DNF", bits(11, 8)}};
constexpr auto kTransferSettings = std::to_array<Field>({{"NBYTES", bits(23, 16)},
                                                         {"HEAD10R", kHeaderOnly},
                                                         {"ADD10", kTenBits},
                                                         {"RD_WRN", kRead},
                                                         {"SADD", bits(9, 0)}});

constexpr std::array kFirstAddress{Field{"OA1MODE", kOwnTenBits}, Field{"OA1", bits(9, 0)}};
constexpr std::array kSecondAddress{Field{"OA2MSK", bits(10, 8)}, Field{"OA2", bits(7, 1)}};

}  // namespace

const I2c::Model I2c::kFirst{{"I2C1", 0x4000'5400, ClockGate{Gates::Apb1First, 21}},
                             "i2c1",
                             &ClockTree::i2c1,
                             31,
                             DmaRequest::I2c1Rx,
                             DmaRequest::I2c1Tx};
const I2c::Model I2c::kThird{{"I2C3", 0x4000'5C00, ClockGate{Gates::Apb1First, 23}},
                             "i2c3",
                             &ClockTree::i2c3,
                             72,
                             DmaRequest::I2c3Rx,
                             DmaRequest::I2c3Tx};

I2c::I2c(const Chip& chip, const Model& model)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      port_(chip, *this, model.kernel_hz, state_),
      controller_(port_, [this] { update(); }),
      target_(port_, [this] { update(); }) {}

void I2c::reset() {
  state_ = {};
  write_cr1(0);
  update();
}

void I2c::clocks_changed() {
  port_.work_out_times();
  controller_.clocks_changed();
}

void I2c::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(requests_);
  port_.copy_state(copier);
  controller_.copy_state(copier);
  target_.copy_state(copier);
}

SerialPort I2c::serial_port() const {
  const bool enabled = any(state_.cr1, kEnable);
  return {.name = model_.port_name,
          .kind = SerialPort::Kind::I2c,
          .clock = enabled ? chip_.pins.routed_net(port_.scl) : Net(),
          .out = enabled ? chip_.pins.routed_net(port_.sda) : Net()};
}

Word I2c::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kOar1: return state_.oar1;
    case kOar2: return state_.oar2;
    case kTimingr: return state_.timing;
    case kIsr: return state_.isr;
    case kRxdr: return state_.rxdr;
    case kTxdr: return state_.txdr;
    default: return 0;
  }
}

Word I2c::read(Word offset, Word /*size*/) {
  const Word value = peek(offset);
  if (offset == kRxdr) {
    state_.isr &= ~kRxNotEmpty;
    after_firmware();
  }
  return value;
}

Time I2c::steady_until(Word offset) const {
  return offset == kRxdr && any(state_.isr, kRxNotEmpty) ? kLongAgo : kNever;
}

bool I2c::settled(Word /*offset*/) const {
  return controller_.waits_for_firmware() && !target_.listening() &&
         !any(state_.cr1, kTxDma | kRxDma);
}

void I2c::write(Word offset, Word value, Word /*size*/) {
  RegisterWrite access(chip_, *this, offset, value);
  if (any(state_.cr1, kEnable)) protect_settings(access);
  switch (offset) {
    case kCr1: write_cr1(access.value() & bits(23, 0) & ~bit(13)); break;
    case kCr2: write_cr2(access.value() & bits(26, 0)); break;
    case kOar1: state_.oar1 = access.value() & (kOwnAddressOn | bits(10, 0)); break;
    case kOar2: state_.oar2 = access.value() & (kOwnAddressOn | bits(10, 1)); break;
    case kTimingr: state_.timing = access.value() & ~bits(27, 24); break;
    case kIsr:
      state_.isr |= value & (kTxEmpty | when(any(state_.cr1, kNoStretch), kTxWanted));
      break;
    case kIcr:
      state_.isr &= ~(value & (kAddressed | kNack | kStopped | kBusError | kOverrun));
      break;
    case kTxdr: write_data(value); break;
    default: break;
  }
  after_firmware();
}

void I2c::protect_settings(RegisterWrite& access) const {
  constexpr Lock kEnabled{"PE is set", "first clear PE in CR1"};
  if (access.offset() == kCr1) {
    access.protect(kCr1Settings, {kEnabled.condition, kEnabled.remedy, kEnable});
  } else if (access.offset() == kTimingr) {
    access.protect(kEnabled);
  } else if (access.offset() == kCr2 && any(state_.cr2, kStart)) {
    access.protect(kTransferSettings, {"START is set", "set START last"});
  } else if (access.offset() == kOar1 && any(state_.oar1, kOwnAddressOn)) {
    access.protect(kFirstAddress, {"OA1EN is set", "first clear OA1EN", kOwnAddressOn});
  } else if (access.offset() == kOar2 && any(state_.oar2, kOwnAddressOn)) {
    access.protect(kSecondAddress, {"OA2EN is set", "first clear OA2EN", kOwnAddressOn});
  }
}

void I2c::write_data(Word value) {
  if (!any(state_.cr1, kEnable)) {
    chip_.warn(
        *this, "data-off",
        fmt::format(
            "{}->TXDR is written while PE is clear, so the byte is lost; first set PE in CR1",
            name()));
  } else if (!any(state_.isr, kTxEmpty)) {
    chip_.warn(
        *this, "full",
        fmt::format("{}->TXDR is written while it is full, so the byte is lost; wait for TXIS, "
                    "and after a NACK empty it by setting TXE",
                    name()));
  } else {
    state_.txdr = value & 0xFF;
    state_.isr &= ~(kTxEmpty | kTxWanted);
  }
}

void I2c::write_cr1(Word value) {
  // TIMINGR and the filters change only while it is off, or as it is turned on.
  if (!any(std::exchange(state_.cr1, value), kEnable)) port_.work_out_times();
  chip_.serial.check();
  if (any(value, kEnable)) return;
  controller_.abandon_transfer();
  state_.isr = kTxEmpty;
  state_.cr2 &= ~(kStart | kStop | kRefuse);
  chip_.pins.stage(port_.scl, Drive::None);
  chip_.pins.drive(port_.sda, Drive::None);
}

void I2c::write_cr2(Word value) {
  // Only the hardware clears START and STOP.
  state_.cr2 = value | (state_.cr2 & (kStart | kStop));
  if (!any(state_.cr1, kEnable)) {
    if (any(value, kStart))
      chip_.warn(*this, "off", fmt::format("{} cannot START until PE is set in CR1", name()));
    state_.cr2 &= ~(kStart | kStop | kRefuse);
  }
  if (any(value, kStart | kStop)) state_.isr &= ~kComplete;
  // A target is given its count while it holds the clock after its address.
  if (any(state_.isr, kReloadWanted | kAddressed) && field(value, 23, 16) != 0) {
    state_.isr &= ~kReloadWanted;
    state_.bytes_left = field(value, 23, 16);
  }
}

void I2c::after_firmware() {
  controller_.after_firmware();
  target_.after_firmware();
  update();
}

void I2c::update() {
  constexpr Word kErrors = kBusError | kOverrun;
  constexpr Word kDmaEnables = kTxDma | kRxDma;
  const Word cr1 = state_.cr1;
  const Word isr = state_.isr;
  target_.listen(any(cr1, kEnable) && !controller_.has_bus());
  // The enable bits of CR1 line up with their flags; TCIE serves TCR as well.
  const Word wanted = (cr1 & bits(6, 1)) | when(any(cr1, kComplete), kReloadWanted) |
                      when(any(cr1, kErrorInterrupt), kErrors);
  const Word requests =
      (isr & wanted) |
      (cr1 & (when(any(isr, kTxWanted), kTxDma) | when(any(isr, kRxNotEmpty), kRxDma)));
  if (std::exchange(requests_, requests) == requests) return;
  chip_.nvic.set_line({model_.event_irq}, any(requests, ~(kErrors | kDmaEnables)));
  chip_.nvic.set_line({model_.event_irq + 1}, any(requests, kErrors));
  chip_.dma.set(model_.room, any(requests, kTxDma));
  chip_.dma.set(model_.received, any(requests, kRxDma));
}

}  // namespace ledcade::stm32::i2c
