// The cabinet: a Nunchuk, a 32x16 red/green matrix behind an FPGA, and a speaker.

#include "src/drivers/matrix_link.hpp"
#include "src/machines/arcade_main.hpp"

int main() {
  static drivers::MatrixLink screen;
  static games::Canvas canvas(drivers::MatrixLink::kSize, games::Palette::RedGreen);
  machines::run_arcade(screen, canvas);
}
