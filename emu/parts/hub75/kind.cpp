// The HUB75 panel as a kind of part.

#include <fmt/core.h>

#include "emu/parts/hub75/hub75_decoder.hpp"
#include "emu/parts/hub75/hub75_panel.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::hub75 {
namespace {

using Tone = Inspection::Tone;

// The upper and the lower half's columns, each in the colour that its three bits make.
Inspection::Image image_of(std::string caption, const Hub75Panel::Row& row, Size size) {
  Picture picture(size.width, 2);
  for (int half = 0; half < 2; ++half) {
    for (int x = 0; x < size.width; ++x) {
      const int place = size.place_of(x);
      const auto level = [&](int colour) -> std::uint8_t {
        return (row[place / 32][3 * half + colour] >> place % 32 & 1) != 0 ? 255 : 44;
      };
      picture.at(x, half) = {level(0), level(1), level(2)};
    }
  }
  return {std::move(caption), picture, Inspection::Image::Size::Strip};
}

void inspect(const Hub75Panel& panel, Inspection& view) {
  const Hub75Panel::Drive& drive = panel.drive();
  const unsigned row_pairs = panel.size().row_pairs();
  view.line(fmt::format("rows {:>2} and {}, {:<7}", drive.row, drive.row + row_pairs,
                        drive.lit ? "lit" : "dark"),
            drive.lit ? Tone::Active : Tone::Plain);
  view.beside(describe_refresh(panel.refresh()),
              panel.refresh() > RefreshFinder::kLongestSteady ? Tone::Trouble : Tone::Plain);
  view.add(Inspection::Rule{});
  view.add(image_of("shifted in", panel.shifted(), panel.size()));
  view.add(image_of("latched", panel.latched(), panel.size()));
  view.add(Inspection::Rule{});
  if (panel.refresh() == 0) return;
  view.line("On-time in the last refresh, as a share of its turn", Tone::Quiet);
  for (unsigned row = 0; row < row_pairs; ++row) {
    const double share =
        to_seconds(panel.lit_times()[row]) * row_pairs / to_seconds(panel.refresh());
    view.add(Inspection::Cell{4});
    view.line(fmt::format("{:>2}: {:5.1f}%", row, 100 * share),
              row == drive.row ? Tone::Active : Tone::Plain);
  }
}

std::vector<Pins> pins_of(const Options& options) {
  const std::size_t lines = Size(options).address_lines();
  const auto role_of = [&](std::size_t line) {
    return line < lines ? Pins::Role::In : Pins::Role::Unused;
  };
  return {{"CLK", "Each rise shifts a column in; the first of a row ends at the left"},
          {"LAT", "The latches are open while it is high"},
          {"OE", "The rows are lit while it is low"},
          {"A B C", "The row pair, with A the lowest bit"},
          {"D", "Its next bit, with 32 rows or 64", role_of(3)},
          {"E", "Its highest, with 64 rows", role_of(4)},
          {"R1 G1 B1 R2 G2 B2", "The colours of the upper and the lower half"}};
}

Option height_option() {
  Option height =
      Option::choice("height", {"16", "32", "64"}, "Rows, of which two are lit at a time");
  height.usual = "32";
  return height;
}

std::optional<PartKind::LackedPin> lacked_pin(const Options& options) {
  const Size size(options);
  const std::size_t lines = size.address_lines();
  if (lines == kAddressPins.size()) return std::nullopt;
  return PartKind::LackedPin{
      std::string(1, kAddressPins[lines - 1]),
      fmt::format("the address line {0} of a panel with {1} rows; this one has {2}, so the others "
                  "are drawn over them; try --set height={1}",
                  kAddressPins[lines], 2 * size.height, size.height)};
}

}  // namespace

PartKind kind() {
  return {.name = "hub75",
          .help = "An RGB panel of 16, 32 or 64 rows, or a chain of them",
          .pins = pins_of,
          .options = {Option::number("width", 32, 8, kWidest, "Columns, of the whole chain"),
                      height_option()},
          .make =
              [](Circuit& circuit, const Wiring& wiring, const Options& options) {
                return std::make_unique<Hub75Panel>(circuit, wiring, Size(options));
              },
          .picture = "width x height",
          .listen =
              [](Buses& buses, const Wiring& wiring, const Options& options) {
                const Size size(options);
                buses.add(std::make_unique<Hub75Decoder>(Connector(wiring, size), size),
                          wiring.name);
              },
          .inspect = inspect_with(inspect),
          .lacks = lacked_pin};
}

}  // namespace ledcade::hub75
