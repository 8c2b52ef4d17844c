#include "emu/stm32/serial/spi_master.hpp"

#include <utility>

namespace ledcade::stm32::spi {

Master::Master(const Chip& chip, const Signals& signals, Word ClockTree::*bus_hz,
               Registers& registers, std::function<void()> changed)
    : chip_(chip),
      signals_(signals),
      bus_hz_(bus_hz),
      registers_(registers),
      changed_(std::move(changed)),
      edge_(chip.circuit.scheduler, [this] {
        if (!in_frame()) {
          pulse_nss();
        } else if (!state_.may_burst || !send_burst()) {
          clock_edge();
        }
      }) {}

void Master::update() {
  if (!idle()) return;
  Pins& pins = chip_.pins;
  const bool master = registers_.master();
  const bool running = master && registers_.enabled();
  pins.stage(signals_.sck, master ? push_pull(any(registers_.cr1, kIdleHigh)) : Drive::None);
  stage_nss(!running || pulses_nss());
  if (!running || !registers_.sends()) pins.stage(signals_.mosi, Drive::None);
  // One that only receives clocks for as long as it is enabled.
  if (running && (registers_.has_frame() || !registers_.sends()) && chip_.clocks.*bus_hz_ != 0)
    start_frame();
  pins.settle();
}

void Master::abandon_frame() {
  state_ = {};
  edge_.cancel();
}

void Master::clocks_changed() {
  if (idle()) return;
  const Time now = chip_.circuit.now();
  if (chip_.clocks.*bus_hz_ == 0) {
    state_.stopped_at = std::min(state_.stopped_at, now);
    edge_.cancel();
  } else if (state_.stopped_at != kNever) {
    state_.stood_still += now - std::exchange(state_.stopped_at, kNever);
    edge_.set_at(time_of_edge(state_.edges_done));
  }
}

bool Master::pulses_nss() const {
  return any(registers_.cr2, kNssPulses) && !any(registers_.cr1, kSampleOnSecondEdge);
}

bool Master::only_sends() const {
  return registers_.sends() && !(registers_.receives() && chip_.pins.routed(input()));
}

void Master::stage_nss(bool high) {
  const bool driven = registers_.master() && any(registers_.cr2, kNssOutput);
  chip_.pins.stage(signals_.nss, driven ? push_pull(high) : Drive::None);
}

void Master::start_frame() {
  Pins& pins = chip_.pins;
  pins.require(signals_.sck);
  if (!registers_.sends()) {
    pins.require(input());
  } else if (!pins.routed(input()) || pins.routed(signals_.mosi)) {
    pins.require(signals_.mosi);  // a master that only listens needs none
  }
  state_ = {.step = Step::Frame,
            .bus_clock = Clock(chip_.circuit.now(), chip_.clocks.*bus_hz_),
            .cycles_per_edge = bit(field(registers_.cr1, 5, 3)),
            .length = registers_.frame_bits(),
            .outgoing = registers_.take_frame(),
            .may_burst = only_sends()};
  if (pulses_nss()) stage_nss(false);
  if (registers_.sends() && !any(registers_.cr1, kSampleOnSecondEdge)) {
    pins.stage(signals_.mosi,
               push_pull(any(state_.outgoing, registers_.mask_of_bit(0, state_.length))));
  }
  edge_.set_at(time_of_edge(0));
}

Time Master::time_of_edge(Word edge) const {
  return state_.stood_still +
         state_.bus_clock.time_of(std::int64_t{edge + 1} * state_.cycles_per_edge);
}

Master::Edge Master::plan_edge(Word edge) const {
  const bool leading = edge % 2 == 0;
  const Word next_bit = (edge + 1) / 2;
  Edge plan{.sck = leading != any(registers_.cr1, kIdleHigh),
            .takes_bit = leading != any(registers_.cr1, kSampleOnSecondEdge),
            .mosi = {}};
  if (!plan.takes_bit && next_bit < state_.length)
    plan.mosi = any(state_.outgoing, registers_.mask_of_bit(next_bit, state_.length));
  return plan;
}

// While the firmware sleeps and nothing answers, the edges before a frame's last need no alarms.
bool Master::send_burst() {
  Pins& pins = chip_.pins;
  Nets& nets = chip_.circuit.nets;
  const Time quiet_until = chip_.circuit.scheduler.quiet_until();
  const Word last_edge = 2 * state_.length - 1;
  Word& edge = state_.edges_done;
  if (edge == last_edge || time_of_edge(edge + 1) > quiet_until) return false;
  if (!only_sends()) return false;
  const Net sck = pins.sole_net(signals_.sck);
  const Net mosi = pins.sole_net(signals_.mosi);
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
  pins.stage(signals_.sck, push_pull(sck.in(nets.last_levels())));
  pins.drive(signals_.mosi, push_pull(mosi_high));
  edge_.set_at(time_of_edge(edge));
  return true;
}

void Master::clock_edge() {
  Pins& pins = chip_.pins;
  const Word edge = state_.edges_done++;
  const Edge plan = plan_edge(edge);
  if (plan.takes_bit && pins.sense(input(), false))
    state_.incoming |= registers_.mask_of_bit(edge / 2, state_.length);
  if (plan.mosi && registers_.sends()) pins.stage(signals_.mosi, push_pull(*plan.mosi));
  pins.stage(signals_.sck, push_pull(plan.sck));
  const bool last = state_.edges_done == 2 * state_.length;
  if (!last || pulses_nss()) {
    pins.settle();
    edge_.set_at(time_of_edge(state_.edges_done));
  }
  if (!last) return;
  state_.step = pulses_nss() ? Step::BeforePulse : Step::Idle;
  registers_.finish_frame(state_.outgoing, state_.incoming);
  changed_();
}

void Master::pulse_nss() {
  if (state_.step == Step::BeforePulse) {
    state_.step = Step::Pulse;
    state_.edges_done += 2;
    edge_.set_at(time_of_edge(state_.edges_done));
    stage_nss(true);
    chip_.pins.settle();
  } else {
    state_.step = Step::Idle;
    changed_();
  }
}

}  // namespace ledcade::stm32::spi
