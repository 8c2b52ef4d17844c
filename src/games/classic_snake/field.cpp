#include "src/games/classic_snake/field.hpp"

#include <algorithm>

namespace games {

void SnakeField::start(std::uint32_t seed) {
  random_ = Random(seed);
  length_ = kFirstLength;
  head_ = length_ - 1;
  for (int n = 0; n < length_; ++n) body_[n] = {5 + n, kSize.height / 2};
  directions_ = {Key::Right};
  turns_ = 0;
  place_fruit();
}

void SnakeField::turn(Key direction) {
  const Key last = directions_[turns_];
  if (direction == last || direction == opposite(last) || turns_ + 1 == std::ssize(directions_))
    return;
  directions_[++turns_] = direction;
}

bool SnakeField::move() {
  if (turns_ > 0) {
    std::rotate(directions_.begin(), directions_.begin() + 1, directions_.end());
    --turns_;
  }
  const Point next = segment(0) + step_of(directions_[0]);
  const bool inside = Size{kSize.width - 2, kSize.height - 2}.contains(next - Point{1, 1});
  // The tail's tip is gone by the time that the head arrives.
  if (!inside || covers(next, length_ - 1)) return false;
  head_ = (head_ + 1) % kRoom;
  body_[head_] = next;
  if (next != fruit_) return true;
  if (++length_ == kRoom) return false;
  place_fruit();
  return true;
}

void SnakeField::draw(Canvas& canvas, Colour body, Colour head) const {
  canvas.outline({}, kSize, Colour::Blue);
  canvas.set(fruit_, Colour::Red);
  for (int n = 0; n < length_; ++n) canvas.set(segment(n), n == 0 ? head : body);
}

bool SnakeField::covers(Point cell, int segments) const {
  for (int n = 0; n < segments; ++n) {
    if (segment(n) == cell) return true;
  }
  return false;
}

// From a random cell on to the first free one, so that it ends even on a crowded field.
void SnakeField::place_fruit() {
  constexpr int kInnerWidth = kSize.width - 2;
  constexpr int kStride = 37;  // shares no factor with kRoom
  for (int place = random_.below(kRoom);; place = (place + kStride) % kRoom) {
    fruit_ = {1 + place % kInnerWidth, 1 + place / kInnerWidth};
    if (!covers(fruit_, length_)) return;
  }
}

}  // namespace games
