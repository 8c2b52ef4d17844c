#include "emu/parts/catalog.hpp"

#include "emu/parts/ht1632_board.hpp"
#include "emu/parts/hub75_panel.hpp"
#include "emu/parts/nunchuk.hpp"
#include "emu/parts/speaker.hpp"

namespace ledcade {
namespace {

template <typename Kind>
constexpr PartKind kind(std::string_view name) {
  return {name, Kind::kPins, std::is_base_of_v<Display, Kind>,
          [](Circuit& circuit, const Wiring& wiring) -> std::unique_ptr<Part> {
            return std::make_unique<Kind>(circuit, wiring);
          }};
}

constexpr std::array kKinds{kind<Ht1632Board>("ht1632"), kind<Hub75Panel>("hub75"),
                            kind<Nunchuk>("nunchuk"), kind<Speaker>("speaker")};

}  // namespace

std::span<const PartKind> part_kinds() {
  return kKinds;
}

}  // namespace ledcade
