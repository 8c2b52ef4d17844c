// The 32x16 board as a kind of part.

#include <fmt/core.h>

#include "emu/parts/ht1632/ht1632_board.hpp"
#include "emu/parts/ht1632/ht1632_decoder.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::ht1632 {
namespace {

using Tone = Inspection::Tone;

void inspect_chip(const ht1632c::Chip& chip, unsigned index, Inspection& view) {
  constexpr std::array kPlaces{"top left", "top right", "bottom left", "bottom right"};
  const auto good_if = [](bool good) { return good ? Tone::Plain : Tone::Trouble; };
  const ht1632c::Settings& settings = chip.settings();
  view.line(
      fmt::format("chip {}, {}{}", index, kPlaces[index], chip.selected() ? ", selected" : ""),
      chip.selected() ? Tone::Active : Tone::Quiet);
  view.line(settings.oscillator_on ? "SYS EN" : "SYS DIS", good_if(settings.oscillator_on));
  view.beside(settings.leds_on ? "LED ON" : "LED OFF", good_if(settings.leds_on));
  view.beside(fmt::format("PWM {}/16", settings.brightness));
  view.line(fmt::format("{}-MOS {}", settings.pmos_commons ? 'P' : 'N',
                        settings.sixteen_commons ? 16 : 8),
            good_if(!settings.pmos_commons && !settings.sixteen_commons));
  view.beside(std::string(ht1632c::name_of(settings.clock_mode)));
  if (settings.blinking) view.beside("BLINK");
  for (unsigned first = 0; first < chip.ram_size(); first += 32) {
    Inspection::Memory nibbles{first, {}, 1, first == 0 ? Rgb{150, 230, 90} : Rgb{255, 110, 120}};
    for (unsigned n = 0; n < 32; ++n) nibbles.values.push_back(chip.nibble(first + n));
    view.add(std::move(nibbles));
  }
}

void inspect(const Ht1632Board& board, Inspection& view) {
  view.line("74HC164");
  for (unsigned n = 0; n < 8; ++n) {
    const unsigned level = board.selector().outputs() >> n & 1;
    const Tone of_select = level == 0 ? Tone::Active : Tone::Plain;
    view.beside(fmt::format("Q{}={}", n, level), n < Ht1632Board::kChips ? of_select : Tone::Quiet);
  }
  for (unsigned n = 0; n < Ht1632Board::kChips; ++n) {
    view.add(Inspection::Cell{2});
    inspect_chip(board.chip(n), n, view);
  }
}

}  // namespace

PartKind kind() {
  return {.name = "ht1632",
          .help = "The 32x16 red/green board DE-DP14112, with four HT1632Cs",
          .pins = always<Pins>({{"CLK CS", "Each rise of CLK shifts CS into the chip selects"},
                                {"WR DATA", "The selected chips take DATA as WR rises"}}),
          .make = make_part<Ht1632Board>,
          .picture = "32x16, in the R and G channels",
          .listen =
              [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
                buses.add(std::make_unique<Ht1632Decoder>(buses.nets(), wiring), wiring.name);
              },
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::ht1632
