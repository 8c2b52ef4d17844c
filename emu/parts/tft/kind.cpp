// The three colour LCDs as kinds of part.

#include <fmt/core.h>

#include "emu/parts/tft/tft.hpp"

namespace ledcade::tft {
namespace {

struct Module {
  Chip chip;
  std::string_view name;
  std::string_view title;
  int width, height;  // of the usual glass
  int most_columns, most_rows;
  std::string_view fastest_clock;
  std::string_view left_help{}, top_help{};
};

void inspect(const Tft& lcd, Inspection& view) {
  using Tone = Inspection::Tone;
  const Tft::Registers& now = lcd.registers();
  view.line(now.awake ? "Awake" : "Asleep", now.awake ? Tone::Plain : Tone::Trouble);
  view.beside(now.on ? "on" : "off", now.on ? Tone::Plain : Tone::Trouble);
  for (const auto& [name, set] :
       {std::pair{"inverted", now.inverted}, {"idle", now.idle}, {"partial", now.partial}})
    view.beside(name, set ? Tone::Active : Tone::Quiet);
  view.line(
      fmt::format("{} bits a pixel; MADCTL {}", now.bits_per_pixel, describe_order(now.order)));
  view.line(fmt::format("The window is columns {} to {}, rows {} to {}", now.columns.first,
                        now.columns.last, now.rows.first, now.rows.last));
  if (now.scrolling)
    view.line(fmt::format("{} rows scroll after {} fixed ones, from row {}", now.scrolling_rows,
                          now.fixed_rows, now.scroll_start));
  view.line(fmt::format("After {}; the next pixel is {},{}", name_of(now.command), now.cursor.x,
                        now.cursor.y),
            Tone::Active);
  view.add(Inspection::Image{"Its memory", lcd.memory()});
}

PartKind kind_of(const Module& module) {
  // Its modules have the glass so, and their drivers all set MX and BGR.
  const bool backwards = module.chip == Chip::Ili9341;
  return {
      .name = std::string(module.name),
      .help = fmt::format("A colour LCD with an {}, on SPI", module.title),
      .pins = always(ScreenPort::pins()),
      .options = {Option::number("width", module.width, 1, module.most_columns,
                                 "Pixels across the glass, upright"),
                  Option::number("height", module.height, 1, module.most_rows, "Pixels down it"),
                  Option::number(
                      "left", 0, 0, module.most_columns - 1,
                      fmt::format("The glass's first column in the memory{}", module.left_help)),
                  Option::number("top", 0, 0, module.most_rows - 1,
                                 fmt::format("Its first row{}", module.top_help)),
                  Option::flag("mirrored", backwards,
                               "Whether the glass needs MX in MADCTL to read from the left"),
                  Option::flag("bgr", backwards,
                               "Whether it needs BGR in MADCTL for red to be red"),
                  Option::flag("inverted", false,
                               "Whether it needs INVON for black to be black, as IPS glass does"),
                  Option::flag(
                      "overclock", false,
                      fmt::format("Whether SCK may pass the data sheet's {} with no warning",
                                  module.fastest_clock))},
      .make =
          [chip = module.chip](Circuit& circuit, const Wiring& wiring, const Options& options) {
            return std::make_unique<Tft>(circuit, wiring, options, chip);
          },
      .picture =
          "width x height, with each colour's bits scaled to 255; black while it sleeps or is off",
      .listen =
          [name = module.name](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            decode_screen_port(buses, wiring, protocol(name));
          },
      .inspect = inspect_with(inspect)};
}

}  // namespace

namespace st7735 {
PartKind kind() {
  return kind_of({Chip::St7735, "st7735", "ST7735", 128, 160, 132, 162, "15 MHz",
                  ", often 2 for 128x128 and 26 for 80x160", ", often 1 for both"});
}
}  // namespace st7735

namespace st7789 {
PartKind kind() {
  return kind_of({Chip::St7789, "st7789", "ST7789", 240, 320, 240, 320, "62.5 MHz",
                  ", often 52 for 135x240", ", often 40 for 135x240 and 20 for 240x280"});
}
}  // namespace st7789

namespace ili9341 {
PartKind kind() {
  return kind_of({Chip::Ili9341, "ili9341", "ILI9341", 240, 320, 240, 320, "10 MHz"});
}
}  // namespace ili9341

}  // namespace ledcade::tft
