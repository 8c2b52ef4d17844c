// A chain of MAX7219s as a kind of part.

#include <fmt/core.h>

#include "emu/buses/spi_decoder.hpp"
#include "emu/core/text.hpp"
#include "emu/parts/common/led_colour.hpp"
#include "emu/parts/max7219/max7219_chain.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::max7219 {
namespace {

using Tone = Inspection::Tone;

// The last word stays in module 0, so the words are counted back from the end.
void explain(const Layout& layout, const Transaction& transaction, Meaning& meaning) {
  if (transaction.bits > Transaction::kMostBits) return;
  const int words = std::min(static_cast<int>(transaction.bits / kWordBits), layout.modules);
  std::vector<std::string> texts;
  const std::uint32_t spare = transaction.bits - words * kWordBits;
  if (words == layout.modules && spare > 0) {
    texts.push_back(fmt::format("{} bits that pass through", spare));
  } else if (spare > 0) {
    texts.push_back(fmt::format("{} of a word's 16 bits", spare));
  }
  for (int module = words - 1; module >= 0; --module) {
    const std::uint32_t first = transaction.bits - (module + 1) * kWordBits;
    const auto word = static_cast<std::uint16_t>(transaction.field(first, kWordBits));
    const auto address =
        static_cast<int>(meaning.take(transaction, "register", first + 4, 4, BitField::Base::Hex));
    meaning.take(transaction, "value", first + 8, 8, BitField::Base::Hex);
    texts.push_back(layout.modules == 1 ? describe(word)
                                        : fmt::format("module {}: {}", module, describe(word)));
    meaning.command = meaning.command || address > kDigits;
    for (int bit = 0; bit < 8 && address >= 1 && address <= kDigits; ++bit)
      meaning.leds.push_back(layout.place_of(module, address - 1, bit));
  }
  meaning.text = texts.empty() ? "loads the bits that came before" : join(texts, "; ");
}

void listen(Buses& buses, const Wiring& wiring, const Options& options) {
  const SpiDecoder::Settings wires{
      .sck = wiring["CLK"], .mosi = wiring["DIN"], .select = wiring["CS"]};
  Protocol protocol{
      .fields = {{"register", 15}, {"value", 255}},
      .explain = [layout = Layout(options)](const Transaction& transaction, Meaning& meaning) {
        explain(layout, transaction, meaning);
      }};
  buses.add(std::make_unique<SpiDecoder>(
      BusDecoder::Identity{.role = BusDecoder::Role::Display, .name = wiring.name}, wires,
      std::move(protocol)));
}

void inspect(const Chain& chain, Inspection& view) {
  for (std::size_t n = 0; n < chain.chips().size(); ++n) {
    const Chip& chip = chain.chips()[n];
    if (n > 0) view.add(Inspection::Rule{});
    view.line(fmt::format("module {}{}", n, n == 0 ? ", at DIN" : ""), Tone::Quiet);
    view.beside(fmt::format("shifted in {:04x}", chip.shifted));
    view.beside(chip.awake() ? "awake" : "shut down", chip.awake() ? Tone::Plain : Tone::Trouble);
    if (chip.testing()) view.beside("display test", Tone::Active);
    view.line(fmt::format("intensity {}/32, scan {} of 8, decode {:08b}", chip.duty(),
                          chip.digits_scanned(), chip.registers[DecodeMode]));
    view.add(Inspection::Memory{1, {&chip.registers[1], &chip.registers[kDigits + 1]}});
  }
}

}  // namespace

PartKind kind() {
  return {
      .name = "max7219",
      .help = "A chain of MAX7219 modules, each with 8x8 LEDs or eight digits",
      .pins = always<Pins>({{"DIN CLK", "Each rise of CLK shifts DIN in, whatever the level of CS"},
                            {"CS", "As it rises, each chip takes the 16 bits that it holds"}}),
      .options = {Option::number("modules", 1, 1, 32, "Chips; the one at DIN is the rightmost"),
                  Option::choice("layout", {"matrix", "digits"}, "What each drives"),
                  colour_option()},
      .make = make_part<Chain>,
      .picture =
          "8 x modules wide and 8 high, in the R channel; digit register 1 is the top row, and D7 "
          "the left. "
          "Digits are as for seven_segment, with register 1 a module's rightmost",
      .listen = listen,
      .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::max7219
