#include "src/hat/playback.hpp"

namespace hat {
namespace {

// The FPGA only loops. So the frame to stop at is held for as long as can be, and is loaded again
// alone before that runs out.
constexpr std::uint32_t kStandBeforeReload = 60'000;

}  // namespace

void Playback::play_draft() {
  playing_ = 1 - playing_;
  Animation& animation = animations_[playing_];
  length_ = 0;
  for (int n = 0; n < animation.count - (animation.stops ? 1 : 0); ++n)
    length_ += animation.frames[n].hold();
  if (animation.stops) animation.frames[animation.count - 1].words[0] = kLongestHold;
  paused_ = false;
  load_from(0);
}

void Playback::set_paused(bool paused) {
  position_ = position();
  resumed_at_ = link_.milliseconds();
  paused_ = paused;
  link_.enable(!paused);
}

void Playback::set_turns(int quarter_turns) {
  if (quarter_turns == turns_) return;
  turns_ = quarter_turns;
  reload();
}

void Playback::reload() {
  if (has_frames()) load_from(position());
}

void Playback::keep_up() {
  if (animations_[playing_].stops && !standing_ && position() > length_ + kStandBeforeReload)
    load_from(length_);
}

std::uint32_t Playback::position() const {
  return position_ + (paused_ ? 0 : link_.milliseconds() - resumed_at_);
}

void Playback::load_from(std::uint32_t wanted) {
  const Animation& animation = animations_[playing_];
  if (!animation.stops) wanted %= length_;
  int first = 0;
  for (position_ = 0;
       first < animation.count - 1 && position_ + animation.frames[first].hold() <= wanted; ++first)
    position_ += animation.frames[first].hold();
  const int count = animation.stops ? animation.count - first : animation.count;
  standing_ = count == 1;

  link_.clear();
  for (int n = 0; n < count; ++n) {
    Frame frame = animation.frames[(first + n) % animation.count];
    for (int turn = 0; turn < turns_; ++turn) frame = frame.turned();
    link_.send(frame);
  }
  resumed_at_ = link_.milliseconds();
  link_.enable(!paused_);
}

}  // namespace hat
