// A crystal oscillator. It starts low at power-on.
//
// Not modelled: its start-up time and its jitter.

#include "emu/parts/part_kind.hpp"

namespace ledcade::crystal {
namespace {

constexpr std::int64_t kFastest = 275'000'000;
// Up to here its net moves edge by edge, for any part to hear. Above, it carries a description,
// which only the FPGA and the MCU's clock inputs follow.
constexpr std::int64_t kFastestMoved = 10'000;

class Oscillator final : public Part {
 public:
  Oscillator(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        edges_(circuit.now(), 2 * options["rate"]),
        out_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        next_edge_(circuit.scheduler, [this] { move(); }) {
    if (options["rate"] <= kFastestMoved) {
      move();
    } else {
      circuit.nets.drive_clock(wiring["OUT"], edges_);
    }
  }

  void copy_state(StateCopier& /*copier*/) override {}

 private:
  void move() {
    const std::int64_t edge = edges_.ticks_by(circuit_.now());
    circuit_.nets.drive(out_, push_pull(edge % 2 == 1));
    next_edge_.set_at(edges_.time_of(edge + 1));
  }

  Circuit& circuit_;
  Clock edges_;
  Nets::Driver out_;
  Alarm next_edge_;
};

}  // namespace

PartKind kind() {
  return {.name = "clock",
          .help = "The board's oscillator",
          .pins = always<Pins>({{"OUT",
                                 "A square wave. Above 10 kHz, only the FPGA and the MCU's clock "
                                 "and timer inputs follow it",
                                 Pins::Role::Out}}),
          .options = {Option::rate("rate", kFastest, "Its frequency")},
          .make = make_part<Oscillator>};
}

}  // namespace ledcade::crystal
