#include "emu/parts/serial/screen.hpp"

#include <algorithm>

#include "emu/parts/common/dot_font.hpp"
#include "emu/parts/common/lettering.hpp"

namespace ledcade::serial {
namespace {

constexpr int kCellWidth = 6;
constexpr int kCellHeight = 11;
constexpr int kMargin = 6;
constexpr char kEscape = 0x1B;
constexpr std::array<Rgb, 16> kPalette{{{10, 12, 16},
                                        {226, 86, 86},
                                        {96, 206, 112},
                                        {226, 190, 84},
                                        {92, 142, 236},
                                        {204, 116, 220},
                                        {84, 200, 210},
                                        {212, 216, 222},
                                        {104, 110, 122},
                                        {255, 128, 124},
                                        {146, 244, 156},
                                        {255, 228, 128},
                                        {140, 182, 255},
                                        {238, 160, 250},
                                        {140, 238, 244},
                                        {255, 255, 255}}};

// The LCD's font has no backslash or tilde, and keeps its letters with tails elsewhere.
std::uint8_t dots_of(char character, int row) {
  constexpr std::array<std::uint8_t, kDotsDown> kBackslash{0x10, 0x10, 0x08, 0x04,
                                                           0x02, 0x01, 0x01, 0};
  constexpr std::array<std::uint8_t, kDotsDown> kTilde{0, 0, 0x08, 0x15, 0x02, 0, 0, 0};
  if (character == '\\') return kBackslash[row];
  if (character == '~') return kTilde[row];
  const bool has_tail = std::string_view("gjpqy").find(character) != std::string_view::npos;
  return font_row(static_cast<std::uint8_t>(character + (has_tail ? 0x80 : 0)), row);
}

}  // namespace

Screen::Screen(int columns, int rows)
    : columns_(columns), rows_(rows), cells_(static_cast<std::size_t>(columns) * rows) {}

void Screen::take(std::uint8_t byte) {
  if (byte == kEscape) {
    state_.phase = Phase::Escape;
  } else if (state_.phase == Phase::Text || byte < ' ') {
    take_text(byte);
  } else if (state_.phase == Phase::Sequence) {
    take_in_sequence(static_cast<char>(byte));
  } else if (byte == 'c') {
    *this = Screen(columns_, rows_);
  } else if (byte >= '0') {
    state_.phase = byte == '[' ? Phase::Sequence : Phase::Text;
    state_.numbers = {};
    state_.last_number = 0;
  }
}

Picture Screen::picture() const {
  Picture picture(columns_ * kCellWidth + 2 * kMargin, rows_ * kCellHeight + 2 * kMargin);
  std::ranges::fill(picture.pixels, kPalette[0]);
  const int cursor =
      state_.cursor_shown ? state_.y * columns_ + std::min(state_.x, columns_ - 1) : -1;
  for (int n = 0; n < columns_ * rows_; ++n) {
    const Cell& cell = cells_[n];
    const bool reversed = cell.reversed != (n == cursor);
    const int left = kMargin + n % columns_ * kCellWidth;
    const int top = kMargin + n / columns_ * kCellHeight;
    if (const std::uint8_t paper = reversed ? cell.ink : cell.paper; paper != 0)
      fill_box(picture, left, top, left + kCellWidth, top + kCellHeight, kPalette[paper]);
    for (int row = 0; row < kDotsDown && cell.character != ' '; ++row) {
      const std::uint8_t dots = dots_of(cell.character, row);
      for (int dot = 0; dot < kDotsAcross; ++dot) {
        if ((dots >> (kDotsAcross - 1 - dot) & 1) != 0)
          picture.at(left + dot, top + 2 + row) = kPalette[reversed ? cell.paper : cell.ink];
      }
    }
  }
  return picture;
}

std::string Screen::line(int row) const {
  std::string text;
  for (int x = 0; x < columns_; ++x) text += cells_[row * columns_ + x].character;
  return text.erase(text.find_last_not_of(' ') + 1);
}

void Screen::copy_state(StateCopier& copier) {
  copier.copy(cells_);
  copier.copy(state_);
}

// A character outside ASCII shows as one question mark, for the first of its bytes in UTF-8.
void Screen::take_text(std::uint8_t byte) {
  if (byte == '\n') return new_line();
  if (byte == '\r') return move_to(0, state_.y);
  if (byte == '\b') return move_to(state_.x - 1, state_.y);
  if (byte == '\t') return move_to((state_.x / 8 + 1) * 8, state_.y);
  if (byte < ' ' || (byte > '~' && byte < 0xC0)) return;
  if (state_.x == columns_) new_line();
  Cell& cell = cells_[state_.y * columns_ + state_.x++] = state_.pen;
  cell.character = byte > '~' ? '?' : static_cast<char>(byte);
}

void Screen::take_in_sequence(char letter) {
  int& number = state_.numbers[state_.last_number];
  if (letter >= '0' && letter <= '9') {
    number = std::min(10 * number + letter - '0', 9999);
  } else if (letter == ';') {
    state_.last_number = std::min(state_.last_number + 1, state_.numbers.size() - 1);
  } else if (letter >= '@') {
    state_.phase = Phase::Text;
    carry_out(letter);
  }
}

void Screen::carry_out(char letter) {
  const int count = std::max(state_.numbers[0], 1);
  const int x = std::min(state_.x, columns_ - 1);
  const int start = state_.y * columns_;
  switch (letter) {
    case 'A': return move_to(x, state_.y - count);
    case 'B': return move_to(x, state_.y + count);
    case 'C': return move_to(x + count, state_.y);
    case 'D': return move_to(x - count, state_.y);
    case 'G': return move_to(count - 1, state_.y);
    case 'H':
    case 'f': return move_to(state_.numbers[1] - 1, count - 1);
    case 'J': return erase(0, start + x, columns_ * rows_);
    case 'K': return erase(start, start + x, start + columns_);
    case 'h':
    case 'l':
      if (count == 25) state_.cursor_shown = letter == 'h';
      return;
    case 'm':
      // The numbers after 38 or 48 give a colour that it lacks.
      for (std::size_t n = 0;
           n <= state_.last_number && state_.numbers[n] != 38 && state_.numbers[n] != 48; ++n)
        set_pen(state_.numbers[n]);
      return;
    default: return;
  }
}

void Screen::set_pen(int code) {
  Cell& pen = state_.pen;
  const auto colour = static_cast<std::uint8_t>(code % 10);
  switch (code / 10) {
    case 0:
      if (code == 0) pen = {};
      if (code == 1) pen.ink |= 8;
      if (code == 7) pen.reversed = true;
      return;
    case 2:
      if (code == 22) pen.ink &= 7;
      if (code == 27) pen.reversed = false;
      return;
    case 3: pen.ink = (pen.ink & 8) | std::min<std::uint8_t>(colour, 7); return;
    case 4: pen.paper = colour < 8 ? colour : 0; return;
    case 9: pen.ink = colour | 8; return;
    case 10: pen.paper = colour | 8; return;
    default: return;
  }
}

void Screen::move_to(int x, int y) {
  state_.x = std::clamp(x, 0, columns_ - 1);
  state_.y = std::clamp(y, 0, rows_ - 1);
}

// From the cursor on, up to it, or all, by the sequence's number.
void Screen::erase(int first, int cursor, int end) {
  const int which = state_.numbers[0];
  std::fill(cells_.begin() + (which == 0 ? cursor : first),
            cells_.begin() + (which == 1 ? cursor + 1 : end), Cell{.paper = state_.pen.paper});
}

void Screen::new_line() {
  state_.x = 0;
  if (++state_.y < rows_) return;
  --state_.y;
  std::fill(std::shift_left(cells_.begin(), cells_.end(), columns_), cells_.end(), Cell{});
}

}  // namespace ledcade::serial
