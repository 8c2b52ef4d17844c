#include <algorithm>
#include <random>

#include "emu/machine/built_in.hpp"
#include "emu/machine/machine.hpp"
#include "tests/support/catch.hpp"

namespace ledcade::test {
namespace {

// A machine, with every edge and every sample of sound that it has made. One that does not skip
// takes no bursts either.
class Recorded : NetListener {
 public:
  explicit Recorded(bool skip_idle = true, const std::string& name = "cabinet")
      : machine(find_machine(name), {.skip_idle = skip_idle}), takes_bursts_(skip_idle) {
    machine.circuit().nets.listen(*this, kAllNets);
  }

  // Z and right are down in every other tenth of a second. `stride` says how far to go before each
  // stop.
  void run_until(
      Time end, const std::function<Time()>& stride = [] { return kSecond; }) {
    constexpr Time kTenth = 100 * kMillisecond;
    while (machine.now() < end) {
      Controls controls;
      controls.hold(Button::Z, machine.now() / kTenth % 2 == 1);
      controls.hold(Button::Right, controls.held(Button::Z) && machine.description().games.empty());
      machine.set_controls(controls);
      machine.run_until(
          std::min({end, machine.now() + stride(), (machine.now() / kTenth + 1) * kTenth}));
      const Sound part = machine.take_sound();
      sound.insert(sound.end(), part.begin(), part.end());
    }
  }

  [[nodiscard]] bool matches(const Recorded& other) const {
    return edges == other.edges && sound == other.sound;
  }

  Machine machine;
  std::vector<Sample> edges;
  Sound sound;

 private:
  void on_samples(NetMask /*before*/, std::span<const Sample> samples) override {
    edges.insert(edges.end(), samples.begin(), samples.end());
  }
  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return takes_bursts_; }

  bool takes_bursts_;
};

}  // namespace

TEST_CASE("Skipping idle cycles changes no edge") {
  Recorded skipping;
  Recorded plodding(false);
  skipping.run_until(3 * kSecond);
  plodding.run_until(3 * kSecond);
  CHECK(skipping.edges.size() > 100'000);
  CHECK(skipping.matches(plodding));
  const fpga::CycleCounts some = skipping.machine.fpga()->cycles();
  const fpga::CycleCounts all = plodding.machine.fpga()->cycles();
  CHECK(all.skipped == 0);
  CHECK(some.skipped > 10 * some.simulated);
  CHECK(std::abs(some.skipped + some.simulated - all.simulated) <= 1);
}

TEST_CASE("Playing a design's period again changes no edge, however the run is cut and rewound") {
  const std::string name = GENERATE("panel", "rhythm", "snake");
  CAPTURE(name);
  const Time end = (name == "panel" ? 300 : 1200) * kMillisecond;
  Recorded plodding(false, name);
  plodding.run_until(end);

  Recorded skipping(true, name);
  std::mt19937_64 random(5);
  const auto stride = [&] { return static_cast<Time>(random() % (9 * kMillisecond)); };
  while (skipping.machine.now() < end) {
    skipping.run_until(std::min(end, skipping.machine.now() + 4 * stride()), stride);
    // An excursion, as the debugger makes them.
    Snapshot snapshot;
    StateCopier saver = StateCopier::saving_to(snapshot);
    skipping.machine.copy_state(saver);
    const std::size_t edges = skipping.edges.size();
    skipping.machine.run_until(skipping.machine.now() + stride());
    StateCopier restorer = StateCopier::restoring_from(snapshot);
    skipping.machine.copy_state(restorer);
    skipping.edges.resize(edges);
  }
  CHECK(skipping.matches(plodding));
  CHECK(skipping.machine.fpga()->cycles().skipped > 100'000);
  const auto values = [](const Recorded& run) {
    std::vector<std::uint64_t> all;
    for (const fpga::SignalValue& signal : run.machine.fpga()->signals())
      all.push_back(signal.value);
    return all;
  };
  CHECK(values(skipping) == values(plodding));
}

TEST_CASE("Where a run is stopped changes no edge") {
  Recorded straight;
  Recorded halting;
  std::mt19937_64 random(3);
  straight.run_until(kSecond);
  halting.run_until(kSecond, [&] { return static_cast<Time>(random() % (40 * kMicrosecond)); });
  CHECK(straight.matches(halting));
}

TEST_CASE("A snapshot taken in mid-transaction leads to the same run again") {
  const Time moment =
      GENERATE(Time{0}, 75 * kMicrosecond, 3 * kMillisecond, 300'350 * kMicrosecond);
  Recorded first;
  first.run_until(moment);
  Snapshot snapshot;
  StateCopier saver = StateCopier::saving_to(snapshot);
  first.machine.copy_state(saver);
  const auto replay = [&] {
    first.edges.clear();
    first.sound.clear();
    first.run_until(kSecond);
    return std::tuple(first.edges, first.sound, first.machine.display()->picture());
  };
  const auto original = replay();
  StateCopier restorer = StateCopier::restoring_from(snapshot);
  first.machine.copy_state(restorer);
  CHECK(first.machine.now() == moment);
  CHECK((replay() == original));
}

}  // namespace ledcade::test
