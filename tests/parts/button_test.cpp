#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/parts.hpp"

namespace ledcade::test {

TEST_CASE("A button bounces for as long as it is told to, and then stands still") {
  const Time bounce = GENERATE(Time{0}, 5 * kMillisecond);
  Bench bench{"OUT"};
  bench.wiring.name = "Z";
  const auto button =
      part_of_kind("button", bench.circuit, bench.wiring, {{"bounce", format_duration(bounce)}});
  for (const bool pressed : {true, false}) {
    const Time start = bench.circuit.now();
    const std::size_t before = bench.edges("OUT", !pressed).size();
    Controls controls;
    controls.hold(Button::Z, pressed);
    button->set_controls(controls);
    CHECK(bench.level("OUT") == !pressed);
    bench.wait(20 * kMillisecond);
    CHECK(bench.level("OUT") == !pressed);
    CHECK(bench.edges("OUT", !pressed).back() <= start + bounce);
    CHECK((bench.edges("OUT", !pressed).size() - before > 2) == (bounce > 0));
  }
}

}  // namespace ledcade::test
