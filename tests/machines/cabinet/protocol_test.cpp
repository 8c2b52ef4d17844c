// Words through the RTL and the board, against the protocol's table as docs/cabinet.md gives it.

#include <algorithm>
#include <bitset>
#include <cstring>
#include <numeric>
#include <random>

#include "emu/machine/built_in.hpp"
#include "emu/machine/machine.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

WordList words_of(const std::vector<int>& values) {
  WordList words;
  for (const int value : values) {
    words.push_back({static_cast<std::uint8_t>(value >> 8), static_cast<std::uint8_t>(value)});
  }
  return words;
}

void paint(Picture& picture, int word) {
  for (int n = 0; n < 4; ++n) {
    picture.at(word % 32, 4 * (word / 32 % 4) + n) = {
        .red = static_cast<std::uint8_t>(255 * (word >> (11 + n) & 1)),
        .green = static_cast<std::uint8_t>(255 * (word >> (7 + n) & 1))};
  }
}

// Reads the board's pins with no help from the emulator's parts or decoders, and calls back at
// each rise of DONE.
class Link : NetListener {
 public:
  explicit Link(const WordList& words) : machine(find_machine("cabinet"), {.words = words}) {
    machine.circuit().nets.listen(*this, kAllNets);
  }

  void run(const std::function<void()>& on_done = [] {}) {
    on_done_ = on_done;
    while (!machine.sender()->finished_at() && !machine.fault())
      machine.run_until(machine.now() + kMillisecond);
    CHECK_FALSE(machine.fault());
    CHECK(machine.circuit().warnings.all().empty());
  }

  Machine machine;
  std::array<std::string, 4> bits_for_chip;  // since DONE last rose
  Time first_word_at = kNever;
  int stale_dones = 0;

 private:
  void on_samples(NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      const NetMask after = sample.levels;
      if (clk_.rose(before, after)) selects_ = selects_ << 1 | (cs_.in(after) ? 1 : 0);
      for (int chip = 0; chip < 4 && wr_.rose(before, after); ++chip) {
        if ((selects_ >> chip & 1) == 0) bits_for_chip[chip] += data_.in(after) ? '1' : '0';
      }
      if (ce_.rose(before, after)) first_word_at = std::min(first_word_at, sample.time);
      if (ce_.in(before) && done_.in(before) && sample.time > last_time_) ++stale_dones;
      if (done_.rose(before, after) && first_word_at != kNever) {
        on_done_();
        bits_for_chip = {};
      }
      before = after;
      last_time_ = sample.time;
    }
  }

  Net net(const char* name) { return machine.circuit().nets.find(name); }

  Net clk_ = net("CLK"), cs_ = net("CS"), wr_ = net("WR"), data_ = net("DATA");
  Net ce_ = net("CE"), done_ = net("DONE");
  unsigned selects_ = ~0U;
  Time last_time_ = 0;
  std::function<void()> on_done_;
};

}  // namespace

TEST_CASE("Each of the 32768 write words sets its four LEDs and no others") {
  std::vector<int> words(32768);
  std::iota(words.begin(), words.end(), 0);
  std::shuffle(words.begin(), words.end(), std::mt19937(1));
  words.insert(words.begin(), {0x8080, 0x8180});

  Link link(words_of(words));
  Picture expected(32, 16);
  std::size_t done = 0;
  std::vector<int> wrong;
  link.run([&] {
    const int word = words[done++];
    if (word < 0x8000) paint(expected, word);
    const Picture shown = link.machine.display()->picture();
    if (std::memcmp(shown.pixels.data(), expected.pixels.data(), 3 * shown.pixels.size()) != 0) {
      wrong.push_back(word);
      expected = shown;
    }
  });
  CHECK(done == words.size());
  CHECK(wrong.empty());
  CHECK(link.stale_dones == 0);
}

TEST_CASE("Each of the 256 command codes reaches all four chips, whatever the low bits") {
  std::vector<int> words;
  for (int code = 0; code < 256; ++code) {
    for (const int ignored : {0x00, 0x7F, code % 128})
      words.push_back(0x8000 | code << 7 | ignored);
  }
  Link link(words_of(words));
  std::vector<std::array<std::string, 4>> frames;
  link.run([&] { frames.push_back(link.bits_for_chip); });
  REQUIRE(frames.size() == words.size());
  for (std::size_t n = 0; n < frames.size(); ++n) {
    for (const std::string& bits : frames[n]) {
      REQUIRE(bits.size() == 12);
      REQUIRE(bits.starts_with("100" + std::bitset<8>(n / 3).to_string()));
    }
  }
}

TEST_CASE("A transaction of the wrong length is ignored, and DONE still rises") {
  WordList words = words_of({0x8080, 0x8180});
  for (const std::size_t length : {1, 3, 4, 6, 10, 34}) words.emplace_back(length, 0x7F);
  words.push_back({0x78, 0x00});
  Link link(words);
  std::size_t done = 0;
  link.run([&] { ++done; });
  CHECK(done == words.size());
  Picture expected(32, 16);
  paint(expected, 0x7800);
  CHECK(link.machine.display()->picture() == expected);
}

TEST_CASE("The whole screen is redrawn within 5 ms") {
  std::vector<int> words(128);
  std::iota(words.begin(), words.end(), 0x7F80);
  Link link(words_of(words));
  link.run();
  CHECK(*link.machine.sender()->finished_at() - link.first_word_at <= 5 * kMillisecond);
}

}  // namespace ledcade::test
