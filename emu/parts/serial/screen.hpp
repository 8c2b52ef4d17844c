// A terminal's text. It knows the ASCII controls, and ANSI's sequences that move the cursor, erase
// and colour; others are passed over. A line feed also returns the carriage.
#pragma once

#include <string>
#include <vector>

#include "emu/core/snapshot.hpp"
#include "emu/parts/picture.hpp"

namespace ledcade::serial {

class Screen {
 public:
  Screen(int columns, int rows);

  void take(std::uint8_t byte);
  [[nodiscard]] Picture picture() const;
  // Without the spaces at its end.
  [[nodiscard]] std::string line(int row) const;
  [[nodiscard]] int rows() const { return rows_; }
  void copy_state(StateCopier& copier);

 private:
  struct Cell {
    char character = ' ';
    std::uint8_t ink = 7;  // of ANSI's eight colours, or their bright eight
    std::uint8_t paper = 0;
    bool reversed = false;
  };
  enum class Phase : std::uint8_t { Text, Escape, Sequence };
  struct State {
    int x = 0;  // one beyond the last column once that has been written
    int y = 0;
    Cell pen;
    bool cursor_shown = true;
    Phase phase = Phase::Text;
    std::array<int, 8> numbers{};
    std::size_t last_number = 0;
  };

  void take_text(std::uint8_t byte);
  void take_in_sequence(char letter);
  void carry_out(char letter);
  void set_pen(int code);
  void move_to(int x, int y);
  void erase(int first, int cursor, int end);
  void new_line();

  int columns_;
  int rows_;
  std::vector<Cell> cells_;
  State state_;
};

}  // namespace ledcade::serial
