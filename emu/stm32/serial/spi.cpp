#include "emu/stm32/serial/spi.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kCr1 = 0x00;
constexpr Word kCr2 = 0x04;
constexpr Word kSr = 0x08;
constexpr Word kDr = 0x0C;

constexpr Word kSampleOnSecondEdge = bit(0);
constexpr Word kIdleHigh = bit(1);
constexpr Word kMaster = bit(2);
constexpr Word kEnable = bit(6);
constexpr Word kLsbFirst = bit(7);
constexpr Word kSoftwareNssHigh = bit(8);
constexpr Word kSoftwareNss = bit(9);

constexpr Word kRxDma = bit(0);
constexpr Word kTxDma = bit(1);
constexpr Word kNssOutput = bit(2);
constexpr Word kErrorInterrupt = bit(5);
constexpr Word kRxInterrupt = bit(6);
constexpr Word kTxInterrupt = bit(7);
constexpr Word kDataSize = bits(11, 8);
constexpr Word kByteThreshold = bit(12);

constexpr Word kRxNotEmpty = bit(0);
constexpr Word kTxEmpty = bit(1);
constexpr Word kModeFault = bit(5);
constexpr Word kOverrun = bit(6);
constexpr Word kBusy = bit(7);

constexpr std::array kRegisters{Register{kCr1, "CR1", bit(10) | bits(13, 12) | bit(15)},
                                Register{kCr2, "CR2", bits(4, 3) | bits(14, 13)},
                                Register{kSr, "SR"}, Register{kDr, "DR"}};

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

bool Spi::Fifo::push(Word value, Word size) {
  if (count + size > 4) return false;
  bytes |= (value & bits(8 * size - 1, 0)) << (8 * count);
  count += size;
  return true;
}

Word Spi::Fifo::pop(Word size) {
  const Word value = bytes & bits(8 * size - 1, 0);
  bytes >>= 8 * size;
  count -= std::min(count, size);
  return value;
}

Spi::Spi(const Chip& chip, const Model& model)
    : Peripheral(model.identity, kRegisters),
      chip_(chip),
      model_(model),
      sck_(Pins::find_signal(fmt::format("{}_SCK", name()))),
      mosi_(Pins::find_signal(fmt::format("{}_MOSI", name()))),
      miso_(Pins::find_signal(fmt::format("{}_MISO", name()))),
      nss_(Pins::find_signal(fmt::format("{}_NSS", name()))),
      edge_(chip.circuit.scheduler,
            [this] {
              if (!send_burst()) clock_edge();
            }),
      nss_look_(chip.circuit.scheduler, [this] { update(); }) {
  for (const AlternateFunction& function : kAlternateFunctions) {
    if (Pins::find_signal(function.signal) == nss_)
      nss_nets_ |= chip.pins.net(*Pins::find_pin(function.pin)).mask;
  }
  chip.circuit.nets.listen(*this, nss_nets_);
}

void Spi::reset() {
  state_ = {};
  edge_.cancel();
  chip_.serial.check();
  update();
}

SerialPort Spi::serial_port() const {
  const Pins& pins = chip_.pins;
  const bool master = any(state_.cr1, kMaster);
  const bool running = master && any(state_.cr1, kEnable);
  const Net nss = master && any(state_.cr2, kNssOutput) ? pins.routed_net(nss_) : Net();
  return {.name = model_.port_name,
          .kind = SerialPort::Kind::Spi,
          .clock = running ? pins.routed_net(sck_) : Net(),
          .out = running ? pins.routed_net(mosi_) : Net(),
          .in = running ? pins.routed_net(miso_) : Net(),
          .selects = nss.mask | pins.plain_outputs(),
          .mode = state_.cr1 & (kIdleHigh | kSampleOnSecondEdge),
          .lsb_first = any(state_.cr1, kLsbFirst),
          .bits = frame_bits()};
}

Word Spi::peek(Word offset) const {
  switch (offset) {
    case kCr1: return state_.cr1;
    case kCr2: return state_.cr2;
    case kSr: return status();
    default: return state_.received.bytes & bits(15, 0);
  }
}

Word Spi::read(Word offset, Word size) {
  if (offset == kDr) {
    const Word value = state_.received.pop(std::min<Word>(size, 2));
    state_.read_since_overrun = true;
    update();
    return value;
  }
  const Word value = peek(offset);
  if (offset == kSr) state_.saw_mode_fault = any(state_.errors, kModeFault);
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
    state_.saw_mode_fault = any(state_.errors, kModeFault);
  } else {
    write_data(value, size);
  }
  if (offset <= kCr2) {
    if (heeds_nss()) check_nss();  // a mode fault undoes the write at once
    chip_.serial.check();
  }
  update();
}

Word Spi::frame_bits() const {
  return field(state_.cr2, 11, 8) + 1;
}

Word Spi::status() const {
  const Word threshold = any(state_.cr2, kByteThreshold) ? 1 : 2;
  return state_.errors | when(state_.received.count >= threshold, kRxNotEmpty) |
         when(state_.to_send.count <= 2, kTxEmpty) | when(state_.busy, kBusy) |
         std::min<Word>(state_.received.count, 3) << 9 |
         std::min<Word>(state_.to_send.count, 3) << 11;
}

unsigned Spi::place_of_bit(Word index) const {
  return any(state_.cr1, kLsbFirst) ? index : state_.length - 1 - index;
}

void Spi::write_cr1(const RegisterWrite& access) {
  if (any(state_.cr1 & access.value(), kEnable)) {
    access.forbid(kClockMode, {"SPE is set", "first clear SPE"});
    if (state_.busy)
      access.forbid(kFrameSettings, {"a frame is sent", "wait for BSY to fall first"});
  }
  if (std::exchange(state_.saw_mode_fault, false)) state_.errors &= ~kModeFault;
  state_.cr1 = access.value() & bits(15, 0);
  if (any(state_.errors, kModeFault) && any(state_.cr1, kEnable | kMaster)) {
    state_.cr1 &= ~(kEnable | kMaster);
    chip_.warn(*this, "still-faulty",
               fmt::format("{0}'s SPE and MSTR cannot be set while MODF is; to clear it, read "
                           "{0}->SR and then write {0}->CR1",
                           name()));
  }
  if (any(state_.cr1, kEnable)) return;
  if (state_.busy) {
    chip_.warn(
        *this, "cut-short",
        fmt::format("{} is disabled in the middle of a frame; wait for BSY to fall first", name()));
  }
  state_.busy = false;
  edge_.cancel();
}

void Spi::write_data(Word value, Word size) {
  // With frames of a byte or less, a wider write sends two of them, the low byte first.
  if (!state_.to_send.push(value, std::max(std::min<Word>(size, 2), frame_bytes()))) {
    chip_.warn(*this, "full",
               fmt::format("{0}->DR is written while its FIFO is full, so data is lost; wait for "
                           "TXE in {0}->SR",
                           name()));
  }
  if (any(state_.cr1, kEnable) && any(state_.cr1, kMaster)) return;
  if (any(state_.errors, kModeFault)) return;  // already explained
  if (any(state_.cr2, kTxDma)) return;  // ST's order of steps fills the FIFO before SPE is set
  chip_.warn(*this, "not-master",
             fmt::format("{0}->DR is written, but nothing is sent until {0} is an enabled master; "
                         "set MSTR and SPE in {0}->CR1",
                         name()));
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
  if (by_software ? any(state_.cr1, kSoftwareNssHigh) : chip_.pins.sense(nss_, false)) {
    // The FPGA's edges are heard of only when somebody looks.
    if (!by_software && (nss_nets_ & chip_.circuit.nets.lagging()) != 0)
      nss_look_.set_after(kMicrosecond);
    return;
  }
  state_.errors |= kModeFault;
  state_.cr1 &= ~(kEnable | kMaster);
  state_.busy = false;
  edge_.cancel();
  chip_.serial.check();
  const std::string_view cause = by_software               ? "SSM set and SSI clear"
                                 : chip_.pins.routed(nss_) ? "its NSS pin low"
                                                           : "SSM clear and no pin for NSS";
  chip_.warn(*this, "mode-fault",
             fmt::format("{0} has {1}, a mode fault (MODF) that turns it off; set SSM and SSI in "
                         "{0}->CR1",
                         name(), cause));
}

void Spi::update() {
  if (heeds_nss()) check_nss();
  const Word cr1 = state_.cr1;
  const bool master = any(state_.cr1, kMaster);
  const bool running = master && any(state_.cr1, kEnable);
  if (!state_.busy) {
    Pins& pins = chip_.pins;
    pins.stage(sck_, master ? push_pull(any(cr1, kIdleHigh)) : Drive::None);
    pins.stage(nss_, master && any(state_.cr2, kNssOutput) ? push_pull(!running) : Drive::None);
    if (!running) pins.stage(mosi_, Drive::None);
    if (running && state_.to_send.count >= frame_bytes()) start_frame();
    pins.settle();
  }
  const Word wanted = when(any(state_.cr2, kTxInterrupt), kTxEmpty) |
                      when(any(state_.cr2, kRxInterrupt), kRxNotEmpty) |
                      when(any(state_.cr2, kErrorInterrupt), kModeFault | kOverrun);
  const Word flags = status();
  chip_.nvic.set_line(model_.irq, any(flags, wanted));
  chip_.dma.set(model_.received, any(state_.cr2, kRxDma) && any(flags, kRxNotEmpty));
  chip_.dma.set(model_.room, any(state_.cr2, kTxDma) && any(flags, kTxEmpty));
}

void Spi::start_frame() {
  chip_.pins.require(sck_);
  // A master that only listens needs no MOSI.
  if (!chip_.pins.routed(miso_) || chip_.pins.routed(mosi_)) chip_.pins.require(mosi_);
  state_.busy = true;
  state_.bus_clock = Clock(chip_.circuit.now(), chip_.clocks.*model_.bus_hz);
  state_.cycles_per_edge = bit(field(state_.cr1, 5, 3));
  state_.length = frame_bits();
  state_.edges_done = 0;
  state_.outgoing = state_.to_send.pop(frame_bytes());
  state_.incoming = 0;
  if (!any(state_.cr1, kSampleOnSecondEdge)) {
    chip_.pins.stage(mosi_, push_pull(any(state_.outgoing, bit(place_of_bit(0)))));
  }
  edge_.set_at(time_of_edge(0));
}

Time Spi::time_of_edge(Word edge) const {
  return state_.bus_clock.time_of(std::int64_t{edge + 1} * state_.cycles_per_edge);
}

Spi::Edge Spi::plan_edge(Word edge) const {
  const bool leading = edge % 2 == 0;
  const Word next_bit = (edge + 1) / 2;
  Edge plan{.sck = leading != any(state_.cr1, kIdleHigh),
            .takes_bit = leading != any(state_.cr1, kSampleOnSecondEdge),
            .mosi = {}};
  if (!plan.takes_bit && next_bit < state_.length)
    plan.mosi = any(state_.outgoing, bit(place_of_bit(next_bit)));
  return plan;
}

// While the firmware sleeps and nothing answers, the edges before a frame's last need no alarms.
bool Spi::send_burst() {
  Pins& pins = chip_.pins;
  Nets& nets = chip_.circuit.nets;
  const Time quiet_until = chip_.circuit.scheduler.quiet_until();
  const Word last_edge = 2 * state_.length - 1;
  Word& edge = state_.edges_done;
  if (edge == last_edge || pins.routed(miso_) || time_of_edge(edge + 1) > quiet_until) return false;
  const Net sck = pins.sole_net(sck_);
  const Net mosi = pins.sole_net(mosi_);
  if (!sck.wired() || !mosi.wired() || !nets.only_observed(sck.mask | mosi.mask)) return false;

  std::array<Sample, 32> burst{};
  std::size_t count = 0;
  bool mosi_high = mosi.in(nets.last_levels());
  for (; edge < last_edge && time_of_edge(edge) <= quiet_until; ++edge) {
    const Edge plan = plan_edge(edge);
    mosi_high = plan.mosi.value_or(mosi_high);
    burst[count++] = {time_of_edge(edge), (plan.sck ? sck.mask : 0) | (mosi_high ? mosi.mask : 0)};
  }
  nets.play_burst(sck.mask | mosi.mask, std::span(burst).first(count));
  pins.stage(sck_, push_pull(sck.in(nets.last_levels())));
  pins.drive(mosi_, push_pull(mosi_high));
  edge_.set_at(time_of_edge(edge));
  return true;
}

void Spi::clock_edge() {
  const Word edge = state_.edges_done++;
  const Edge plan = plan_edge(edge);
  if (plan.takes_bit)
    state_.incoming |= when(chip_.pins.sense(miso_, false), bit(place_of_bit(edge / 2)));
  if (plan.mosi) chip_.pins.stage(mosi_, push_pull(*plan.mosi));
  chip_.pins.stage(sck_, push_pull(plan.sck));
  if (state_.edges_done < 2 * state_.length) {
    chip_.pins.settle();
    edge_.set_at(time_of_edge(state_.edges_done));
  } else {
    finish_frame();
  }
}

void Spi::finish_frame() {
  state_.busy = false;
  // Firmware that only sends overruns all the time, harmlessly, so this is no warning.
  if (any(state_.errors, kOverrun) || !state_.received.push(state_.incoming, frame_bytes())) {
    state_.errors |= kOverrun;
    state_.read_since_overrun = false;
  }
  update();
}

}  // namespace ledcade::stm32
