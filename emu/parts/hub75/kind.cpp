// The HUB75 panel as a kind of part.

#include <fmt/core.h>

#include "emu/parts/hub75/hub75_decoder.hpp"
#include "emu/parts/hub75/hub75_panel.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::hub75 {
namespace {

using Tone = Inspection::Tone;

// The upper and the lower half's columns, each in the colour that its three bits make.
Inspection::Image image_of(std::string caption, const Columns& columns) {
  Picture picture(kSide, 2);
  for (int half = 0; half < 2; ++half) {
    for (int x = 0; x < kSide; ++x) {
      const auto level = [&](int colour) -> std::uint8_t {
        return (columns[3 * half + colour] >> x & 1) != 0 ? 255 : 44;
      };
      picture.at(x, half) = {level(0), level(1), level(2)};
    }
  }
  return {std::move(caption), picture, Inspection::Image::Size::Strip};
}

void inspect(const Hub75Panel& panel, Inspection& view) {
  const Hub75Panel::Drive& drive = panel.drive();
  view.line(fmt::format("rows {:>2} and {}, {:<7}", drive.row, drive.row + kRowPairs,
                        drive.lit ? "lit" : "dark"),
            drive.lit ? Tone::Active : Tone::Plain);
  view.beside(describe_refresh(panel.refresh()),
              panel.refresh() > RefreshFinder::kLongestSteady ? Tone::Trouble : Tone::Plain);
  view.add(Inspection::Rule{});
  view.add(image_of("shifted in", drive.shifted));
  view.add(image_of("latched", drive.latched));
  view.add(Inspection::Rule{});
  if (panel.refresh() == 0) return;
  view.line("On-time in the last refresh, as a share of its turn", Tone::Quiet);
  for (unsigned row = 0; row < kRowPairs; ++row) {
    const double share =
        to_seconds(panel.lit_times()[row]) * kRowPairs / to_seconds(panel.refresh());
    view.add(Inspection::Cell{4});
    view.line(fmt::format("{:>2}: {:5.1f}%", row, 100 * share),
              row == drive.row ? Tone::Active : Tone::Plain);
  }
}

}  // namespace

PartKind kind() {
  return {
      .name = "hub75",
      .help = "A 32x32 RGB panel with a 1/16 scan",
      .pins = always<Pins>({{"CLK", "Each rise shifts a column in"},
                            {"LAT", "The latches are open while it is high"},
                            {"OE", "The rows are lit while it is low"},
                            {"A B C D", "The row pair, with A the lowest bit"},
                            {"R1 G1 B1 R2 G2 B2", "The colours of the upper and the lower half"}}),
      .make = make_part<Hub75Panel>,
      .picture = "32x32",
      .listen =
          [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            buses.add(std::make_unique<Hub75Decoder>(Connector(wiring)), wiring.name);
          },
      .inspect = inspect_with(inspect),
      .lacks =
          [](const Options& /*options*/) {
            return PartKind::LackedPin{
                "D",
                "the address line E of a panel with 64 rows; this one has 32, so the others are "
                "drawn over them"};
          }};
}

}  // namespace ledcade::hub75
