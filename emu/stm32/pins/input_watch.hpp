// Hands a block the edges on its inputs, in order and with their times. It listens only to those
// that the block asks for, so an input that is not in use costs nothing.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/pins/pins.hpp"

namespace ledcade::stm32 {

class InputWatch final : NetListener, Pinned {
 public:
  struct Input {
    Pins::Signal signal;
    bool unrouted = false;  // its level while no pin is given to it
  };
  // In every mask here, bit n stands for input n.
  struct Change {
    Time time;
    Word inputs;
  };

  // `wake` is called from an alarm, `delay` after an edge, and should take the changes.
  InputWatch(const Chip& chip, const std::vector<Input>& inputs, std::function<void()> wake,
             Time delay = 0);

  // The FPGA lags, and a clock's edges may be many, so those are looked for at a steady rate.
  void watch(Word inputs, Time look_interval = kMicrosecond);
  // Gives an input a clock inside the chip, or else its pin again.
  void connect(unsigned input, std::optional<Word> hz);
  // For an input that comes from another block. It has no pin from then on.
  void put(unsigned input, bool level);

  // The next change up to the present, which levels() then includes.
  [[nodiscard]] std::optional<Change> next() { return idle() ? std::nullopt : take(); }
  [[nodiscard]] Word levels() const { return state_.levels; }
  [[nodiscard]] Word watched() const { return state_.watched; }
  [[nodiscard]] Word watched_pins() const { return state_.watched & ~state_.inside; }

  void copy_state(StateCopier& copier);

 private:
  struct Source {
    Net net;
    Clock edges;  // if it is a clock; odd ticks rise
    std::int64_t next_tick = 0;
  };
  struct State {
    Word watched = 0;
    Word inside = 0;
    Word clocked = 0;
    Word levels = 0;
    Word heard = 0;  // the levels at the queue's end
    NetMask nets = 0;
    bool stale = false;
    int clock_revision = 0;
    Time look_interval = 0;
    Time due = kNever;
    std::size_t taken = 0;  // from the queue
  };

  [[nodiscard]] bool idle() const { return state_.watched == 0 && queue_.empty(); }
  std::optional<Change> take();
  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void collect();
  void bind(Word newly_watched);
  void run_clocks(Time until);
  [[nodiscard]] Change next_clock_edge() const;
  void hear(Time time, Word inputs, Word levels);
  void subscribe();
  void wake_by(Time time);
  void plan_look();

  Circuit& circuit_;
  Pins& pins_;
  std::vector<Input> inputs_;
  Time delay_;
  Alarm alarm_;
  NetMask subscribed_ = 0;
  State state_;
  std::vector<Source> sources_;
  std::vector<Change> queue_;
};

}  // namespace ledcade::stm32
