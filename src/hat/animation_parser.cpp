#include "src/hat/animation_parser.hpp"

#include <algorithm>

namespace hat {
namespace {

bool is_lit(char character) {
  return character == '*' || character == '#';
}

bool is_pixel(char character) {
  return is_lit(character) || character == '.' || character == '`';
}

}  // namespace

void AnimationParser::Line::add(char character) {
  ++columns;
  if (character == ' ') {
    spaces += length > 0 ? 1 : 0;
    return;
  }
  if (stray == 0 && (spaces > 0 || !is_pixel(character))) {
    stray = spaces > 0 ? ' ' : character;
    stray_column = columns - spaces;
  }
  if (character < '0' || character > '9' || spaces > 0) number.reset();
  if (number) number = std::min(*number * 10 + (character - '0'), kLongestHold + 1U);
  length += spaces;
  spaces = 0;
  if (length < start.size()) start[length] = character;
  ++length;
}

bool AnimationParser::Line::is_word(std::string_view word) const {
  return length == word.size() &&
         std::equal(word.begin(), word.end(), start.begin(),
                    [](char wanted, char found) { return wanted == in_small(found); });
}

AnimationParser::AnimationParser(Animation& result) : result_(result) {
  result.count = 0;
  result.stops = false;
}

bool AnimationParser::take(std::span<const std::uint8_t> bytes) {
  if (!decoder_) decoder_.emplace(bytes);
  for (const std::uint8_t byte : bytes) {
    if (failed_) break;
    const char character = decoder_->take(byte);
    if (character == '\n') {
      end_line();
    } else if (character != 0) {
      line_.add(character);
    }
  }
  return !failed_;
}

bool AnimationParser::finish() {
  if (!failed_) end_line();
  if (failed_) return false;
  if (result_.count == 0)
    refuse(std::max(last_full_line_, 1U)) << "there is no frame: a hold time, then 32 rows of 32";
  if (rows_ < kSide)
    refuse(last_full_line_) << "the file ends after " << static_cast<unsigned>(rows_)
                            << " of a frame's 32 rows";
  return !failed_;
}

void AnimationParser::end_line() {
  if (line_.length > 0) {
    if (ended_) {
      refuse(line_number_) << "nothing may follow loop, stop or a hold time of 0";
    } else if (result_.count == 0) {
      take_opening_line();
    } else if (rows_ == kSide) {
      take_hold_or_ending();
    } else {
      take_row();
    }
    last_full_line_ = line_number_;
  }
  line_ = {};
  ++line_number_;
}

void AnimationParser::take_opening_line() {
  if (first_hold_ && (is_pixel(line_.start[0]) || line_.length == kSide)) {
    begin_frame(*first_hold_, last_full_line_);
    if (!failed_) take_row();
  } else if (line_.is_row() && line_.length == kSide && last_full_line_ != 0) {
    refuse(last_full_line_) << "expected a hold time, in whole milliseconds";
  } else {
    first_hold_ = line_.number;
  }
}

void AnimationParser::take_hold_or_ending() {
  result_.stops = line_.is_word("stop");
  ended_ = result_.stops || line_.is_word("loop") || line_.number == 0U;
  if (ended_) return;
  if (line_.number) {
    begin_frame(*line_.number, line_number_);
  } else if (line_.is_row()) {
    refuse(line_number_) << "a 33rd row, where a hold time belongs";
  } else {
    refuse(line_number_) << "expected a hold time, in whole milliseconds, or loop or stop";
  }
}

void AnimationParser::take_row() {
  if ((line_.number && line_.length < kSide) || line_.is_word("loop") || line_.is_word("stop")) {
    refuse(line_number_) << "the frame has only " << static_cast<unsigned>(rows_)
                         << " of its 32 rows";
  } else if (!line_.is_row()) {
    Text<80>& cause = refuse(line_number_) << "stray character ";
    if (line_.stray != TextDecoder::kForeign) cause << '\'' << line_.stray << "' ";
    cause << "in column " << line_.stray_column << "; use * # . or `";
  } else if (line_.length != kSide) {
    refuse(line_number_) << (line_.length < kSide ? "short" : "long") << " row: " << line_.length
                         << " characters, not 32";
  } else {
    for (int x = 0; x < kSide; ++x) {
      if (is_lit(line_.start[x])) result_.frames[result_.count - 1].light(x, rows_);
    }
    ++rows_;
  }
}

void AnimationParser::begin_frame(unsigned hold, unsigned line) {
  if (hold > kLongestHold) {
    refuse(line) << "the hold time is over 65535 ms";
  } else if (hold == 0) {
    refuse(line) << "the first hold time is 0; a still picture holds 65535";
  } else if (result_.count == kMostFrames) {
    refuse(line) << "a 201st frame; the memory takes 200";
  } else {
    result_.frames[result_.count++] = {{static_cast<std::uint16_t>(hold)}};
    rows_ = 0;
  }
}

Text<80>& AnimationParser::refuse(unsigned line) {
  failed_ = true;
  mistake_ = {line};
  return mistake_.cause;
}

}  // namespace hat
