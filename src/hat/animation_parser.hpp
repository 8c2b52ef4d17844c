// Reads an animation's text as it comes off the card. docs/hat.md has the format.
#pragma once

#include <optional>
#include <span>

#include "src/hat/animation.hpp"
#include "src/hat/text.hpp"
#include "src/hat/text_decoder.hpp"

namespace hat {

struct Mistake {
  unsigned line = 0;  // 0 if it is the whole file's
  Text<80> cause;
};

class AnimationParser {
 public:
  static constexpr std::uint32_t kLargestFile = 1 << 20;

  explicit AnimationParser(Animation& result);

  // Both are false once there is a mistake.
  bool take(std::span<const std::uint8_t> bytes);
  bool finish();

  [[nodiscard]] const Mistake& mistake() const { return mistake_; }

 private:
  // One line, without the spaces around it.
  struct Line {
    void add(char character);
    [[nodiscard]] bool is_row() const { return stray == 0; }
    [[nodiscard]] bool is_word(std::string_view word) const;

    std::array<char, kSide> start{};
    unsigned length = 0;
    unsigned spaces = 0;  // since the last other character
    unsigned columns = 0;
    char stray = 0;  // the first that is no pixel
    unsigned stray_column = 0;
    std::optional<unsigned> number = 0;
  };

  void end_line();
  void take_opening_line();
  void take_hold_or_ending();
  void take_row();
  void begin_frame(unsigned hold, unsigned line);
  Text<80>& refuse(unsigned line);

  Animation& result_;
  std::optional<TextDecoder> decoder_;
  Line line_;
  unsigned line_number_ = 1;
  unsigned last_full_line_ = 0;
  // Until the first row, any line may yet prove to be a title.
  std::optional<unsigned> first_hold_;
  int rows_ = kSide;  // of the last frame
  bool ended_ = false;
  bool failed_ = false;
  Mistake mistake_;
};

}  // namespace hat
