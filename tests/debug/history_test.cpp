#include "emu/buses/spi_decoder.hpp"
#include "emu/debug/transaction_filter.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"

namespace ledcade::test {
namespace {

struct Edges final : Observer {
  void on_samples(std::size_t /*bank*/, NetMask /*before*/,
                  std::span<const Sample> samples) override {
    all.insert(all.end(), samples.begin(), samples.end());
  }

  std::vector<Sample> all;
};

}  // namespace

TEST_CASE("The history links a word with its frames, its wait for DONE and its LEDs") {
  Debugging run(Debugging::sending("8080\n29a4\n7fff\n0824\n"));
  run.run_for(kMillisecond);
  const History& history = run.history();
  REQUIRE(history.end() == 11);
  CHECK(history[2].summary() == "spi 29a4 write x=4 y=1 red=0101 green=0011");
  CHECK(history.effects_of(2) == std::vector<History::Id>{3, 4});
  CHECK(history[3].summary() == "ht1632 a270 chip 0: write 0x09 (green) = 0011");
  CHECK(history.cause_of(4) == 2);
  CHECK(history[2].transaction.settled >= history[4].transaction.end);
  CHECK_FALSE(history[2].transaction.done_missed);
  for (const History::Id id : {2, 3, 4}) {
    CHECK(history[id].meaning().leds == std::vector<Led>{{4, 4}, {4, 5}, {4, 6}, {4, 7}});
  }
  CHECK(history.last_writer_of({31, 15}, kSecond) == 5);
  CHECK(history.last_writer_of({4, 7}, kSecond) == 8);
  CHECK(history.last_writer_of({4, 7}, history[5].moment()) == 2);
  CHECK_FALSE(history.last_writer_of({5, 7}, kSecond));
  const BusLoad load = history.load(*history[0].bus, 0, kMillisecond);
  CHECK(load.transactions == 4);
  CHECK(load.busy / kMicrosecond == (19'700 + 3 * 36'100) / 1000);
}

TEST_CASE("A word whose DONE never comes still settles") {
  Circuit circuit;
  const LinkNets link{circuit.nets.add("SCK"), circuit.nets.add("SDI"), circuit.nets.add("CE"),
                      circuit.nets.add("DONE")};
  Buses buses(circuit);
  buses.add(std::make_unique<SpiDecoder>(
      BusDecoder::Identity{},
      SpiDecoder::Settings{link.sck, link.sdi, {}, link.ce, link.done, true}));
  std::vector<Transaction> settled;
  buses.set_listener(
      [&](const BusDecoder&, BusDecoder::Stage stage, const Transaction& transaction) {
        if (stage == BusDecoder::Stage::Settled) settled.push_back(transaction);
      });
  const Nets::Driver ce = circuit.nets.add_driver(link.ce, "test");
  for (const bool level : {true, false, true, false}) {
    circuit.scheduler.run_until(circuit.now() + kMicrosecond);
    circuit.nets.drive(ce, push_pull(level));
  }
  buses.reach(kSecond);
  REQUIRE(settled.size() == 2);
  CHECK(settled[0].settled == 3 * kMicrosecond);
  CHECK(settled[1].settled == 50'004 * kMicrosecond);
  CHECK((settled[0].done_missed && settled[1].done_missed));
}

TEST_CASE("The history is bounded, and its filter follows it a little at a time") {
  Cabinet cabinet;
  History history(1000);
  cabinet.runner.set_observers(&history, nullptr);
  TransactionFilter filter;
  filter.set_text("X=1 -green=0000");
  for (int second = 0; second < 6; ++second) {
    cabinet.wait_frames(60);
    CHECK_FALSE(filter.update(history, 10));
    while (!filter.update(history, 10)) {
    }
    std::deque<History::Id> expected;
    for (History::Id id = history.begin(); id < history.end(); ++id) {
      const Transaction& word = history[id].transaction;
      const bool is_write = history[id].bus->name() == "spi" && word.field(0, 1) == 0;
      if (is_write && word.field(11, 5) == 1 && word.field(5, 4) != 0) expected.push_back(id);
    }
    CHECK(filter.rows() == expected);
  }
  CHECK(history.begin() > 0);
  CHECK(history.end() - history.begin() == 1000);

  filter.set_text("");
  filter.set_hidden("spi", true);
  filter.set_hidden("ht1632", true);
  CHECK(filter.update(history, 1));
  CHECK(history[filter.rows().at(0)].bus->name() == "i2c");
  cabinet.runner.reset();
  filter.update(history, 1);
  CHECK(filter.rows().empty());
}

TEST_CASE("The history of a quiet bus drops what is 15 minutes old, but for its last 10,000") {
  const Cabinet cabinet;
  History history;
  Time now = 0;
  const auto kept_after = [&](int transactions, Time gap) {
    for (int n = 0; n < transactions; ++n) {
      now += gap;
      history.on_transaction(*cabinet.runner.replayable().buses().listed().front(),
                             BusDecoder::Stage::Ended, {.start = now, .end = now, .data = {}});
    }
    return history.end() - history.begin();
  };
  CHECK(kept_after(40'000, 50 * kMillisecond) == 18'001);
  CHECK(history.complete_since() == now - 900 * kSecond);
  CHECK(kept_after(2000, kSecond) == 10'000);
}

TEST_CASE("The waveform has the run's own edges, for any span, live or replayed") {
  Cabinet reference;
  Edges edges;
  reference.runner.set_observers(&edges, nullptr);
  reference.runner.run_until(kSecond);

  Debugging run;
  const auto is_right = [&](Time from, Time until) {
    const std::span<const Sample> shown = run.debugger.waveform().samples(run.runner, from, until);
    const auto first = std::ranges::upper_bound(edges.all, from, {}, &Sample::time);
    const auto last = std::ranges::upper_bound(edges.all, until, {}, &Sample::time);
    return shown[0].levels == first[-1].levels &&
           std::ranges::equal(shown.subspan(1), std::span(first, last));
  };
  run.run_for(30 * kMillisecond);
  while (run.runner.now() < 900 * kMillisecond) {
    REQUIRE(is_right(run.runner.now() - 20 * kMillisecond, run.runner.now()));
    run.run_for(7 * kMillisecond);
  }
  CHECK(is_right(kMillisecond, 2 * kMillisecond));
  run.runner.go_to(2 * kMillisecond);
  run.run_for(300 * kMillisecond);
  CHECK(is_right(kMillisecond, 250 * kMillisecond));
  CHECK(is_right(800 * kMillisecond, 850 * kMillisecond));  // still to come
}

}  // namespace ledcade::test
