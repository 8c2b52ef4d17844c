// The SD card as a kind of part.

#include <fmt/core.h>

#include "emu/parts/part_kind.hpp"
#include "emu/parts/sd_card/sd_card.hpp"
#include "emu/parts/sd_card/sd_decoder.hpp"

namespace ledcade::sd_card {
namespace {

void inspect(const SdCard& card, Inspection& view) {
  if (card.files() == nullptr) {
    view.items = {
        Inspection::Text{"There is no card. Drop a file on the window.", Inspection::Tone::Quiet}};
    return;
  }
  for (const CardFile& file : *card.files())
    view.line(fmt::format("{:>8}  {}", file.content->size(), file.path));
}

}  // namespace

PartKind kind() {
  return {.name = "sd_card",
          .help = "A read-only SDHC card in SPI mode, with the files of a folder",
          .pins = always<Pins>(
              {{"CS SCK MOSI", "SPI in mode 0 or 3; CS is active low"},
               {"MISO", "Pulled up", Pins::Role::Shared},
               {"CD", "Pulled up, and low while there is a card", Pins::Role::Shared}}),
          .make = make_part<SdCard>,
          .controls = always<Control>({Control::unplugged("Out of its slot")}),
          .listen =
              [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
                buses.add(std::make_unique<SdDecoder>(wiring), wiring.name);
              },
          .inspect = inspect_with(inspect),
          .takes_files = true};
}

}  // namespace ledcade::sd_card
