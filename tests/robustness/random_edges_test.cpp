#include <algorithm>
#include <random>

#include "emu/parts/catalog.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/i2c_controller.hpp"

namespace ledcade::test {
namespace {

// Each pin has its own pace, or no clock would ever get through a word.
void toggle_at_random(Bench& bench, const std::vector<std::string>& pins, std::mt19937& random) {
  std::vector<double> paces;
  for (std::size_t n = 0; n < pins.size(); ++n) paces.push_back(1 << random() % 9);
  std::discrete_distribution<std::size_t> choose(paces.begin(), paces.end());
  const Time longest_wait = Time{1} << (8 + random() % 22);
  for (int edge = 0; edge < 1500; ++edge) {
    bench.drive(pins[choose(random)],
                std::array{Drive::Low, Drive::High, Drive::Low, Drive::PullUp}[random() % 4]);
    if (random() % 8 != 0) bench.wait(static_cast<Time>(random()) % longest_wait);
  }
}

// Chance alone would seldom get past an address.
void talk_i2c_at_random(Bench& bench, std::mt19937& random) {
  I2cController controller(bench);
  for (const int address : {0x3C, 0x3D, 0x48, 0x52, 0x53, 0x1D}) {
    std::vector<int> bytes(random() % 40);
    for (int& byte : bytes) byte = static_cast<int>(random() % 256 >> random() % 2 * 3);
    controller.write(address, bytes);
    controller.read(address, static_cast<int>(random() % 20));
  }
}

void command_card_at_random(Bench& bench, std::mt19937& random) {
  const auto send = [&](std::uint64_t bits, int count) {
    for (int bit = count - 1; bit >= 0; --bit) {
      bench.set("MOSI", bit > 63 || (bits >> bit & 1) != 0);
      for (const bool level : {true, false}) {
        bench.wait(50 * kNanosecond);
        bench.set("SCK", level);
      }
    }
  };
  for (const bool level : {true, false}) bench.set("CS", level);
  bench.set("SCK", false);
  for (const std::uint64_t start_up : {0x400000000095, 0x48000001AA87, 0x770000000001,
                                       0x694000000001, 0x770000000001, 0x694000000001})
    send(start_up | 0xFFFF'0000'0000'0000, 128);
  for (int n = 0; n < 20; ++n) {
    const std::uint64_t command = 0x40 | random() % (n % 2 == 0 ? 19 : 64);
    send(0xFFFF'0000'0000'0001 | command << 40 | random() >> random() % 32 << 8, 128);
  }
}

Options small_options(const PartKind& kind) {
  Options options(kind.options);
  for (const Option& option : kind.options) {
    if (option.usual.empty())
      options.set(option.name,
                  option.type == Option::Type::Rate ? "1kHz" : std::to_string(option.lowest + 2));
  }
  return options;
}

}  // namespace

TEST_CASE("Random edges never crash a part, and lead to the same again from a snapshot") {
  for (const KindPointer& kind : part_kinds()) {
    CAPTURE(kind->name);
    const Options options = small_options(*kind);
    std::vector<std::string> pins;
    for (const Pin& pin : kind->pin_list(options)) pins.push_back(pin.name);
    Bench bench(pins);
    bench.wiring.name = "left";
    const std::unique_ptr<Part> part = kind->make(bench.circuit, bench.wiring, options);
    Buses buses(bench.circuit);
    if (kind->listen) kind->listen(buses, bench.wiring, options);
    std::string meanings;
    buses.set_listener(
        [&](const BusDecoder& bus, BusDecoder::Stage, const Transaction& transaction) {
          meanings += bus.explain(transaction).text;
        });
    CHECK((part->display() != nullptr) == !kind->picture.empty());
    CardSlot* const card = part->card_slot();
    if (card != nullptr) card->insert({{"a.txt", std::make_shared<const std::string>("hello")}});
    const auto copy_state = [&](StateCopier copier) {
      bench.circuit.copy_state(copier);
      part->copy_state(copier);
      buses.copy_state(copier);
    };
    const auto abuse = [&](unsigned seed) {
      std::mt19937 random(seed);
      toggle_at_random(bench, pins, random);
      if (std::ranges::count(pins, "SCL") > 0) talk_i2c_at_random(bench, random);
      if (card != nullptr) command_card_at_random(bench, random);
      Inspection inspection;
      if (kind->inspect) kind->inspect(*part, inspection);
      const Display* display = part->display();
      return std::tuple(display != nullptr ? display->picture() : Picture(),
                        bench.circuit.nets.last_levels(), bench.warnings(),
                        std::exchange(meanings, {}), inspection.items.size());
    };
    for (unsigned seed = 0; seed < 25; ++seed) {
      Snapshot before;
      copy_state(StateCopier::saving_to(before));
      const auto first = abuse(seed);
      copy_state(StateCopier::restoring_from(before));
      CHECK((abuse(seed) == first));
    }
  }
}

}  // namespace ledcade::test
