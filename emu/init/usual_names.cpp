#include "emu/init/usual_names.hpp"

#include <fmt/core.h>

#include <array>

namespace ledcade::init {
namespace {

using PinList = std::vector<Recipe::Pin>;

PinList operator+(PinList first, const PinList& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// `pattern` has {} for the number.
PinList numbered(std::string_view name, int first, int last, std::string_view pattern,
                 bool needed) {
  PinList pins;
  for (int n = first; n <= last; ++n)
    pins.push_back({fmt::format("{}{}", name, n), fmt::format(fmt::runtime(pattern), n), needed});
  return pins;
}

Recipe vga() {
  PinList pins{{"HSYNC", "h_?sync|hs"}, {"VSYNC", "v_?sync|vs"}};
  for (const auto& [pin, pattern] :
       {std::pair("R", "r|red"), {"G", "g|gre+n|grn"}, {"B", "b|blue?"}})
    pins = pins +
           numbered(pin, 0, 7, fmt::format("(vga)?({})(_?(val|value|blanked))?_?{{}}", pattern),
                    false) +
           PinList{{pin, fmt::format("(vga)?({})", pattern), false}};
  return {.name = "screen", .kind = "vga", .pins = pins, .prefix = "vga|dvi"};
}

// Its halves are counted from `first`.
Recipe hub75(int address_bits, int first) {
  PinList pins{{"LAT", "lat|latch|stb|strobe|le"},
               {"OE", "n?oe|blank|output_enable"},
               {"CLK", "[so]?clk|clock|sck"}};
  for (int n = 0; n < address_bits; ++n)
    pins.push_back({{static_cast<char>('A' + n)},
                    fmt::format("{:c}|(a|addr|address|row|row_?sel|row_addr|line)_?{}",
                                static_cast<char>('a' + n), n)});
  for (int n = 0; n < 6; ++n) {
    const char colour = "RGB"[n % 3];
    pins.push_back({fmt::format("{}{}", colour, 1 + n / 3),
                    fmt::format("({}|{})_?{}|rgb_?{}_{}|rgb_{}|data_{}", colour,
                                std::array{"red", "green", "blue"}[n % 3], first + n / 3,
                                first + n / 3, 2 - n % 3, 5 - n, n / 3 * 3 + 2 - n % 3)});
  }
  return {.name = "screen",
          .kind = "hub75",
          .pins = pins,
          .settings = {{"width", address_bits == 5 ? "64" : "32",
                        "(PANEL_|MATRIX_|NUM_)?(COLS|COLUMNS)|(PANEL|MATRIX)_WIDTH"},
                       {"height", std::to_string(2 << address_bits)}},
          .prefix = "hub|panel|matrix|led",
          .advice = "check its width, and the order of its colours"};
}

Recipe spi_screen(const std::string& kind, std::vector<Recipe::Setting> settings,
                  std::string advice) {
  return {.name = "screen",
          .kind = kind,
          .pins = {{"DC", "dc|d_c|dcx|a0|rs"},
                   {"SCK", "sck|scl|s?clk"},
                   {"MOSI", "mosi|copi|sda|din|sd[io]"},
                   {"CS", "n?cs|csx|n?ss", false},
                   {"RST", "n?rst|res|resx|reset", false}},
          .settings = std::move(settings),
          .mention = kind,
          .prefix = "lcd|tft|oled|disp|" + kind,
          .advice = std::move(advice)};
}

Recipe seven_segment() {
  PinList pins;
  for (int n = 0; n < 7; ++n)
    pins.push_back({{static_cast<char>('A' + n)},
                    fmt::format("seg(ments?|s)?_?({:c}|{})", static_cast<char>('a' + n), n)});
  return {.name = "digits",
          .kind = "seven_segment",
          .pins = pins +
                  numbered("DIG", 0, 7, "(an|anodes?|dig|digits?|sel|select|enable|en)_?{}", false),
          .advice = "check the order of its segments and digits, and their levels",
          .counted = "digits"};
}

std::vector<Recipe> list_recipes() {
  const std::string glass = "its options say how the glass is mounted";
  const Recipe::Setting oled_height{"height", "", "SSD1306_HEIGHT"};
  std::vector<Recipe> list{vga()};
  for (const int address_bits : {5, 4, 3})
    list.insert(list.end(), {hub75(address_bits, 0), hub75(address_bits, 1)});
  for (const std::string kind : {"st7735", "st7789", "ili9341"})
    list.push_back(spi_screen(
        kind, {{"width", "", kind + "_WIDTH"}, {"height", "", kind + "_HEIGHT"}}, glass));
  list.insert(
      list.end(),
      {
          spi_screen("ssd1306", {{"bus", R"("spi")"}, oled_height}, ""),
          {.name = "oled",
           .kind = "ssd1306",
           .pins = {{"SCL", "scl"}, {"SDA", "sda"}},
           .settings = {oled_height},
           .mention = "ssd1306",
           .prefix = "oled"},
          {.name = "matrix",
           .kind = "max7219",
           .pins = {{"DIN", "din|mosi|copi|data"}, {"CLK", "sck|s?clk"}, {"CS", "n?cs|n?ss|load"}},
           .settings = {{"modules", "", "(NUM|NUMBER_OF)_(DEV|DEVICES|MODULES)"}},
           .mention = "max72",
           .prefix = "max|matrix",
           .advice = "check its modules and layout"},
          {.name = "matrix",
           .kind = "ht1632c",
           .pins = {{"WR", "wr"}, {"DATA", "data"}, {"CS", "cs"}},
           .mention = "ht1632"},
          {.name = "strip",
           .kind = "ws2812",
           .pins = {{"DIN", R"(ws2812\w*|neo\w*|din|dout|data|tim\d+_ch\d)"}},
           .settings = {{"width", "8", "(NUM|MAX|N)_(LEDS?|PIXELS)|(LED|PIXEL)S?_(COUNT|NUM)"}},
           .mention = "ws281|neopixel",
           .prefix = "ws|neo|led",
           .advice = "check its width"},
          {.name = "lcd",
           .kind = "hd44780",
           .pins = PinList{{"RS", "rs"}, {"E", "e|en|enable"}, {"RW", "rw", false}} +
                   numbered("D", 4, 7, "(db?|data)_?{}", true) +
                   numbered("D", 0, 3, "(db?|data)_?{}", false),
           .prefix = "lcd"},
          seven_segment(),
          {.name = "keys",
           .kind = "keypad",
           .pins = numbered("ROW", 0, 3, "rows?_?{}", true) +
                   numbered("COL", 0, 3, "col(umn)?s?_?{}", true),
           .settings = {{"pull", R"("up")"}},
           .mention = "key",
           .advice = "check its pull"},
          {.name = "keyboard",
           .kind = "ps2_keyboard",
           .pins = {{"CLK", "ps2_?(c|clk|clock)"}, {"DATA", "ps2_?(d|dat|data)"}}},
          {.name = "terminal",
           .kind = "serial",
           .pins = {{"RX", R"((uart|serial|ftdi)?_?txd?|(lp)?us?art\d_tx)"},
                    {"TX", R"((uart|serial|ftdi)?_?rxd?|(lp)?us?art\d_rx)", false}},
           .settings = {{"baud", "", R"((UART_)?BAUD_?(RATE)?)"}},
           .prefix = "vcp|uart",
           .only_alone = true},
          {.name = "speaker",
           .kind = "speaker",
           .pins = {{"IN", "speaker|buzzer|audio|sound|piezo"}}},
      });
  return list;
}

}  // namespace

const std::vector<Recipe>& recipes() {
  static const std::vector<Recipe> list = list_recipes();
  return list;
}

}  // namespace ledcade::init
