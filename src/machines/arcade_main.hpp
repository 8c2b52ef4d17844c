#pragma once

#include "src/drivers/screen.hpp"

namespace machines {

// All the games, with a Nunchuk and a speaker. A game's id in the OTP area skips the menu.
[[noreturn]] void run_arcade(drivers::Screen& screen, games::Canvas& canvas);

}  // namespace machines
