// The OLED's picture: eight lines of 21 letters.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace hat {

class Page {
 public:
  static constexpr int kLines = 8;
  static constexpr int kColumns = 21;
  using Line = std::array<std::uint8_t, 128>;

  // In Latin-1.
  void write(int line, int column, std::string_view text);
  // Breaks it between words, and returns the next free line.
  int wrap(int line, std::string_view text);
  // Any but the first.
  void invert(int line);
  // At the right end of the top line. `level` is from 0 to 8.
  void draw_battery(int level);

  [[nodiscard]] const Line& operator[](int line) const { return lines_[line]; }

 private:
  std::array<Line, kLines> lines_{};
};

}  // namespace hat
