// Keeps the FPGA's memory filled, and follows where its playing has got to.
#pragma once

#include "src/hat/animation.hpp"

namespace hat {

class Link {
 public:
  // Also makes it dark.
  virtual void clear() = 0;
  virtual void send(const Frame& frame) = 0;
  virtual void enable(bool playing) = 0;
  [[nodiscard]] virtual std::uint32_t milliseconds() const = 0;

 protected:
  ~Link() = default;
};

class Playback {
 public:
  explicit Playback(Link& link) : link_(link) {}

  // To be filled, while the other one plays on.
  [[nodiscard]] Animation& draft() { return animations_[1 - playing_]; }
  void play_draft();

  void set_paused(bool paused);
  // Clockwise. It goes on from the frame that it has come to.
  void set_turns(int quarter_turns);
  // For an FPGA that has lost its frames. It too goes on from the frame that it has come to.
  void reload();
  // Call it at least twice a minute.
  void keep_up();

  [[nodiscard]] bool has_frames() const { return animations_[playing_].count > 0; }
  [[nodiscard]] bool paused() const { return paused_; }

 private:
  [[nodiscard]] std::uint32_t position() const;
  void load_from(std::uint32_t wanted);

  Link& link_;
  std::array<Animation, 2> animations_{};
  int playing_ = 0;
  int turns_ = 0;
  bool paused_ = false;
  bool standing_ = false;  // only its last frame is loaded
  std::uint32_t length_ = 0;
  std::uint32_t position_ = 0;  // in milliseconds, when it last went on or paused
  std::uint32_t resumed_at_ = 0;
};

}  // namespace hat
