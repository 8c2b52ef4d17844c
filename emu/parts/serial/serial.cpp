// A computer's terminal, behind a USB serial adapter.
//
//   RX --> what it shows; pulled up
//   TX <-- what is typed
//
// Not modelled: flow control.

#include <fmt/core.h>

#include "emu/buses/uart_decoder.hpp"
#include "emu/parts/common/captured.hpp"
#include "emu/parts/part_kind.hpp"
#include "emu/parts/serial/screen.hpp"
#include "emu/parts/serial/uart.hpp"

namespace ledcade::serial {
namespace {

class Terminal final : public Display {
 public:
  Terminal(Circuit& circuit, const Wiring& wiring, const Options& options)
      : format_(options),
        enter_(std::array{"\r", "\n", "\r\n"}.at(options["enter"])),
        echo_(options.flag("echo")),
        hears_fpga_(wiring["RX"].in(circuit.nets.lagging())),
        // As often as USB asks an adapter; but a capture may end right after a character.
        poll_interval_(is_captured(circuit) ? duration_of(1, format_.baud) : kMillisecond),
        transmitter_(circuit, wiring, format_),
        receiver_(circuit, wiring, format_),
        screen_(options.count("columns"), options.count("rows")),
        poll_(circuit.scheduler, [this] { poll(); }) {
    poll_.set_after(poll_interval_);
  }

  void type(std::string_view text) override {
    for (const char character : text) {
      transmitter_.send(character == '\r' ? enter_ : std::string_view(&character, 1));
      if (echo_) screen_.take(character == '\r' ? '\n' : character);
    }
  }
  // What the MCU's serial ports send is on the console already.
  void set_console(const std::function<void(char)>& console) override {
    if (hears_fpga_) console_ = console;
  }
  [[nodiscard]] Picture picture() const override { return screen_.picture(); }
  [[nodiscard]] Look look() const override { return {.form = Look::Form::Terminal}; }
  [[nodiscard]] Time lag() const override { return poll_interval_; }
  void copy_state(StateCopier& copier) override {
    transmitter_.copy_state(copier);
    receiver_.copy_state(copier);
    screen_.copy_state(copier);
  }

  void inspect(Inspection& view) const {
    using Tone = Inspection::Tone;
    view.line(fmt::format("{} baud, {}{}1; {} bytes wait to be sent", format_.baud, format_.bits,
                          "NEO"[format_.parity], transmitter_.waiting()),
              Tone::Quiet);
    if (receiver_.errors() > 0)
      view.line(fmt::format("{} damaged characters", receiver_.errors()), Tone::Trouble);
    view.add(Inspection::Rule{});
    for (int row = 0; row < screen_.rows(); ++row) view.line(screen_.line(row));
  }

 private:
  void poll() {
    for (const char byte : receiver_.take()) {
      screen_.take(byte);
      if (console_) console_(byte);
    }
    poll_.set_after(poll_interval_);
  }

  Format format_;
  std::string_view enter_;
  bool echo_;
  bool hears_fpga_;
  Time poll_interval_;
  std::function<void(char)> console_;
  Transmitter transmitter_;
  Receiver receiver_;
  Screen screen_;
  Alarm poll_;
};

void listen(Buses& buses, const Wiring& wiring, const Options& options) {
  const Format format(options);
  for (const auto& [pin, ending] : {std::pair("RX", "_rx"), {"TX", "_tx"}}) {
    if (!wiring[pin].wired() || buses.explains(wiring[pin])) continue;
    buses.add(std::make_unique<UartDecoder>(
        BusDecoder::Identity{.name = wiring.name + ending},
        UartDecoder::Settings{wiring[pin], format.baud, format.bits,
                              static_cast<UartDecoder::Parity>(format.parity)}));
  }
}

}  // namespace

PartKind kind() {
  return {.name = "serial",
          .help = "A terminal with ANSI colours, behind a serial adapter",
          .pins = always<Pins>({{"RX", "What it shows; pulled up"},
                                {"TX", "What is typed", Pins::Role::Shared, true}}),
          .options = {Option::number("baud", 115'200, 50, 12'000'000, "Bits a second"),
                      Option::number("bits", 8, 5, 8, "In a character"),
                      Option::choice("parity", {"none", "even", "odd"}, "Of the bit after it"),
                      Option::choice("enter", {"cr", "lf", "crlf"}, "What the Enter key sends"),
                      Option::flag("echo", false, "Whether it shows what is typed"),
                      Option::number("columns", 80, 8, 160, "Characters in a line"),
                      Option::number("rows", 24, 1, 60, "Lines")},
          .make = make_part<Terminal>,
          .picture = "its text, at 6 x 11 pixels a character, in a margin of 6",
          .controls = [](const std::string& name,
                         const Options&) { return std::vector{Control::text(name)}; },
          .listen = listen,
          .inspect = inspect_with<Terminal>()};
}

}  // namespace ledcade::serial
