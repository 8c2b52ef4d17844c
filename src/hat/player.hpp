// What the hat does, and its menu.
#pragma once

#include "src/games/input.hpp"
#include "src/hat/animation_parser.hpp"
#include "src/hat/catalogue.hpp"
#include "src/hat/page.hpp"
#include "src/hat/playback.hpp"

namespace hat {

class Player {
 public:
  using Print = void (*)(std::string_view utf8);

  Player(Disk& disk, Link& link, Print print) : card_(disk), playback_(link), print_(print) {}

  // At power-up it plays the first file by name, and later one that is newer than any before.
  void card_inserted(bool answers, bool at_power_up);
  void card_removed();
  void reload_fpga() { playback_.reload(); }
  void press(games::Key key);
  // In thousandths of g, towards the picture's right and top.
  void tick(int tilt_x, int tilt_y);
  // `millivolts` is 0 if it is not known.
  void draw(Page& page, int millivolts) const;

 private:
  void set_card_trouble(std::string_view trouble);
  void play(int index);
  void print_mistake();
  void draw_list(Page& page) const;

  FatReader card_;
  Catalogue catalogue_;
  Playback playback_;
  Print print_;
  std::string_view card_trouble_;
  std::uint32_t newest_seen_ = 0;
  int cursor_ = 0;
  int top_ = 0;
  Catalogue::Item playing_;
  Catalogue::Item refused_;
  std::optional<Mistake> mistake_;
  bool upright_ = false;
};

}  // namespace hat
