#include "emu/parts/catalog.hpp"

#include "emu/parts/ads1015.hpp"
#include "emu/parts/adxl343.hpp"
#include "emu/parts/battery.hpp"
#include "emu/parts/delay_trim.hpp"
#include "emu/parts/drum.hpp"
#include "emu/parts/ht1632_board.hpp"
#include "emu/parts/hub75_panel.hpp"
#include "emu/parts/joystick.hpp"
#include "emu/parts/led_array.hpp"
#include "emu/parts/nunchuk.hpp"
#include "emu/parts/push_button.hpp"
#include "emu/parts/sd_card.hpp"
#include "emu/parts/speaker.hpp"
#include "emu/parts/ssd1306.hpp"
#include "emu/parts/vga_monitor.hpp"

namespace ledcade {
namespace {

template <typename Kind>
constexpr PartKind kind(std::string_view name, std::span<const Option> options = {}) {
  return {
      name,
      Kind::kPins,
      std::is_base_of_v<Display, Kind> && !std::is_base_of_v<I2cDevice, Kind>,
      std::is_same_v<Kind, PushButton> || std::is_same_v<Kind, Drum>,
      std::is_base_of_v<AnalogueSource, Kind> || std::is_same_v<Kind, Joystick>,
      [](Circuit& circuit, const Wiring& wiring, const Options& chosen) -> std::unique_ptr<Part> {
        if constexpr (std::is_constructible_v<Kind, Circuit&, Wiring, Options>) {
          return std::make_unique<Kind>(circuit, wiring, chosen);
        } else {
          return std::make_unique<Kind>(circuit, wiring);
        }
      },
      options};
}

constexpr std::array kKinds{
    kind<Ht1632Board>("ht1632"), kind<Hub75Panel>("hub75"),
    kind<VgaMonitor>("vga"),     kind<Nunchuk>("nunchuk"),
    kind<Speaker>("speaker"),    kind<PushButton>("button", PushButton::kOptions),
    kind<Drum>("drum"),          kind<DelayTrim>("delay_trim"),
    kind<LedArray>("led_array"), kind<Ssd1306>("ssd1306"),
    kind<Ads1015>("ads1015"),    kind<Adxl343>("adxl343"),
    kind<Battery>("battery"),    kind<SdCard>("sd_card"),
    kind<Joystick>("joystick")};

}  // namespace

std::span<const PartKind> part_kinds() {
  return kKinds;
}

}  // namespace ledcade
