#include "emu/buses/bus_kind.hpp"
#include "emu/buses/buses.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/project.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

using Texts = std::vector<std::string>;

// Each wire of a bus is the net of its own name.
struct BusBench : Bench {
  using Bench::Bench;

  void declare(const BusKind& kind, const std::map<std::string, std::string>& settings,
               const Texts& fields = {}, const Texts& list = {}) {
    BusSetup setup{.nets = circuit.nets, .options = Options(kind.options)};
    for (const auto& [pin, net] : wiring.pins) setup.wires[pin] = {net};
    for (const std::string& pin : list) setup.wires["nets"].push_back(wiring[pin]);
    for (const auto& [option, value] : settings) setup.options.set(option, value);
    std::vector<NamedField> named;
    std::ranges::transform(fields, std::back_inserter(named), parse_field);
    if (!named.empty()) setup.protocol = protocol_of_fields(named, kind.header_bits);
    buses.add(kind.make(setup));
    buses.set_listener(
        [this](const BusDecoder& bus, BusDecoder::Stage stage, const Transaction& transaction) {
          if (stage != BusDecoder::Stage::Ended) return;
          data.push_back(transaction.hex() +
                         (transaction.reply.empty() ? "" : "/" + transaction.reply_hex()));
          texts.push_back(bus.explain(transaction).text);
        });
  }
  void hold(const std::string& pin, bool level, Time duration = kMicrosecond) {
    set(pin, level);
    wait(duration);
  }
  void rest() {
    wait(kMillisecond);
    buses.reach(circuit.now());
  }
  // The data is valid only around the edge that takes it. MISO has its complement.
  void send(const Bytes& bytes, int mode, bool lsb_first) {
    for (std::size_t n = 0; n < 8 * bytes.size(); ++n) {
      const bool bit = (bytes[n / 8] >> (lsb_first ? n % 8 : 7 - n % 8) & 1) != 0;
      for (int edge = 0; edge < 2; ++edge) {
        const bool taking = edge == mode % 2;
        stage("miso", bit != taking);
        hold("mosi", bit == taking);
        hold("sck", (edge == 0) != (mode >= 2));
      }
    }
  }

  Buses buses{circuit};
  Texts data, texts;
};

}  // namespace

TEST_CASE("SPI is read in every mode, either bit order, and with either select level or none") {
  const int mode = GENERATE(0, 1, 2, 3);
  const bool lsb_first = GENERATE(false, true);
  const std::string select = GENERATE("low", "high", "");
  CAPTURE(mode, lsb_first, select);
  BusBench bench(Texts{"sck", "mosi", "miso", select.empty() ? "other" : "cs"});
  const auto choose = [&](bool chosen) {
    if (!select.empty()) bench.hold("cs", chosen == (select == "high"));
  };
  bench.declare(spi_bus(),
                {{"mode", std::to_string(mode)},
                 {"lsb_first", lsb_first ? "true" : "false"},
                 {"cs_active", select.empty() ? "low" : select}},
                {"op:2", "x:7", "_:1", "y:6"});
  choose(false);
  bench.hold("sck", mode >= 2);
  for (const Bytes& bytes : {Bytes{0x46, 0x05}, Bytes{0x81}, Bytes{0, 1, 0, 2, 0xFF}}) {
    choose(true);
    bench.send(bytes, mode, lsb_first);
    choose(false);
    bench.rest();
  }
  if (!select.empty()) bench.send({0x55}, mode, lsb_first);  // for another device
  bench.rest();
  CHECK(bench.data == Texts{"4605/b9fa", "81/7e", "00010002ff/fffefffd00"});
  CHECK(bench.texts == Texts{"op=1 x=12 y=5", "op=2 | only 8 of 16 bits",
                             "op=0 x=0 y=1 | op=0 x=0 y=2 | 8 bits over"});
}

TEST_CASE("A UART's frames are read, with a wrong parity, a break and a glitch among them") {
  BusBench bench{"line"};
  bench.declare(uart_bus(), {{"baud", "100000"}, {"bits", "7"}, {"parity", "even"}});
  bench.hold("line", true);
  bench.hold("line", false);
  bench.hold("line", true, 50 * kMicrosecond);
  for (const char bit : std::string("0"
                                    "1000001"
                                    "0"
                                    "1"
                                    "0"
                                    "1100001"
                                    "0"
                                    "1"
                                    "0"
                                    "0000000"
                                    "0"
                                    "0"
                                    "11"))
    bench.hold("line", bit == '1', 10'200 * kNanosecond);
  bench.rest();
  CHECK(bench.texts == Texts{"'A'", "'C' with the wrong parity",
                             "0x00 with no stop bit: a break, or another baud rate"});
}

TEST_CASE("Fields name the payload of I2C, and the levels of a parallel bus at its strobe") {
  BusBench parallel{"D1", "D0", "strobe"};
  parallel.declare(gpio_bus(), {}, {"value:2"}, {"D1", "D0"});
  for (const char* pin : {"D1", "strobe", "D0"}) parallel.hold(pin, true);
  CHECK(parallel.texts == Texts{"value=2"});

  BusBench serial{"scl", "sda"};
  serial.hold("scl", true);
  serial.hold("sda", true);
  serial.declare(i2c_bus(), {}, {"high:4", "low:4"});
  serial.hold("sda", false);
  for (const char bit : std::string("1010010"
                                    "0"
                                    "0"
                                    "00110101"
                                    "0"
                                    "0")) {
    serial.hold("scl", false);
    serial.hold("sda", bit == '1');
    serial.hold("scl", true);
  }
  serial.hold("sda", true);
  CHECK(serial.texts == Texts{"write 1 bytes at 0x52: high=3 low=5"});
}

TEST_CASE(
    "Buses that nobody declared are found from the registers, and read as sigrok reads them") {
  const Project project;
  project.write_firmware(
      R"(int main(void) {
    REG(0x4002104C) |= 3; REG(0x40021060) |= 1 << 12; REG(0x40021058) |= 1 << 17 | 1 << 21;
    REG(0x48000018) = 1 << 4; REG(0x48000020) = 0x55500700; REG(0x48000000) = 0xABFFA9EF;
    REG(0x48000404) = 0xC0; REG(0x4800040C) = 0x5000; REG(0x48000420) = 0x44000000; REG(0x48000400) = 0xFFFFAFFF;
    REG(0x40013004) = 0x1700; REG(0x40013000) = 0x3D7;
    for (int n = 0; n < 4; ++n) {
      if (n % 2 == 0) REG(0x48000018) = 1 << 20;
      *(volatile uint8_t*)0x4001300C = 0x13 * (n + 1);
      while (!(REG(0x40013008) & 1));
      (void)*(volatile uint8_t*)0x4001300C;
      while (REG(0x40013008) & 0x80);
      if (n % 2 == 1) REG(0x48000018) = 1 << 4;
    }
    REG(0x4000440C) = 40; REG(0x40004400) = 0x1409;
    for (const char* text = "ok"; *text; ++text) {
      while (!(REG(0x4000441C) & 0x80));
      REG(0x40004428) = *text;
    }
    REG(0x40005410) = 0x00420F13; REG(0x40005400) = 1; REG(0x40005404) = 1 << 25 | 1 << 16 | 1 << 13 | 0x3A << 1;
    for (;;) __WFI();
  })",
      R"(wires = ["CS mcu.PA4", "SCK mcu.PA5", "MISO vcc mcu.PA6", "MOSI mcu.PA7", "TX mcu.PA2", "SCL mcu.PB6", "SDA mcu.PB7"])");
  const std::string trace = project / "trace";
  const std::string vcd = project / "run.vcd";
  REQUIRE(project.run_for("3ms", {"--trace", trace, "--vcd", vcd}).status == 0);

  const auto words = read_trace(trace, "spi");
  REQUIRE(words.size() == 2);
  CHECK((words[0]["name"] == "spi1" && words[0]["data"] == "1326" && words[1]["data"] == "394c" &&
         words[1]["miso"] == "ffff"));
  CHECK(decode_with_sigrok(vcd, "spi:clk=SCK:mosi=MOSI:cs=CS:cpol=1:cpha=1:bitorder=lsb-first",
                           "spi=mosi-data") == Texts{"13", "26", "39", "4c"});
  Texts sent;
  for (const auto& frame : read_trace(trace, "uart")) sent.push_back(frame["data"]);
  CHECK(sent == Texts{"6f", "6b"});
  CHECK(decode_with_sigrok(vcd, "uart:tx=TX:baudrate=100000:parity=even", "uart=tx-data").back() ==
        "6b");
  CHECK(read_trace(trace, "i2c").at(0)["text"] == "NACK: no device answers at 0x3a");

  CHECK_THAT(project.run_for("3ms", {"--break", "394c"}).out, contains("spi1 394c"));
  CHECK_THAT(project.run_for("3ms", {"--break", "uart 6b"}).out, contains("usart2_tx 6b 'k'"));
  // Stopped at other moments, it is the same.
  REQUIRE(project.run_for("3ms", {"--trace", project / "slow", "--speed", "0.0037"}).status == 0);
  CHECK(read_file(project / "slow") == read_file(trace));

  project.write("machine.toml", read_file(project / "machine.toml") + R"([[bus]]
    name = "LCD"
    kind = "spi"
    sck = "SCK"
    mosi = "MOSI"
    cs = "CS"
    mode = 3
    lsb_first = true
    fields = ["x:8", "y:8"])");
  CHECK_THAT(project.run_for("3ms", {"--break", "x=57", "--trace", trace}).out,
             contains("LCD 394c x=57 y=76"));
  CHECK(read_trace(trace, "spi").size() == 2);
}

}  // namespace ledcade::test
