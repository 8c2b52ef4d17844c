// A power-on reset.
//
//   OUT   ____/------
//   HIGH  ----\______
//         hold

#include "emu/parts/part_kind.hpp"

namespace ledcade::power_on_reset {
namespace {

class Supervisor final : public Part {
 public:
  Supervisor(Circuit& circuit, const Wiring& wiring, const Options& options)
      : nets_(circuit.nets),
        hold_(options["hold"]),
        out_(nets_.add_driver(wiring["OUT"], wiring.name + ".OUT")),
        high_(nets_.add_driver(wiring["HIGH"], wiring.name + ".HIGH")),
        release_(circuit.scheduler, [this] { set_held(false); }) {
    set_held(true);
    release_.set_after(hold_);
  }

  // A reset that ended before the bitstream was in would reset nothing.
  void expect_no_signal_for(Time duration) override { release_.set_after(duration + hold_); }
  void copy_state(StateCopier& /*copier*/) override {}

 private:
  void set_held(bool held) {
    nets_.stage(out_, held ? Drive::Low : Drive::PullUp);
    nets_.stage(high_, held ? Drive::High : Drive::PullDown);
    nets_.settle();
  }

  Nets& nets_;
  Time hold_;
  Nets::Driver out_, high_;
  Alarm release_;
};

}  // namespace

PartKind kind() {
  return {.name = "reset",
          .help = "A reset at power-on",
          .pins = always<Pins>({{"OUT", "Low, then pulled up, so that a button may share its net",
                                 Pins::Role::Shared},
                                {"HIGH", "The opposite", Pins::Role::Shared}}),
          .options = {Option::duration("hold", "1ms", 10 * kSecond,
                                       "How long it lasts, after the FPGA's `configure` time")},
          .make = make_part<Supervisor>};
}

}  // namespace ledcade::power_on_reset
