// The panel machine: a Nunchuk, a 32x32 RGB panel behind an FPGA, and a speaker.

#include "src/drivers/panel_link.hpp"
#include "src/machines/arcade_main.hpp"

int main() {
  static drivers::PanelLink screen;
  static games::Canvas canvas(drivers::PanelLink::kSize, games::Palette::Full);
  machines::run_arcade(screen, canvas);
}
