// Both halves of an asynchronous serial port.
#pragma once

#include "emu/core/circuit.hpp"
#include "emu/core/options.hpp"

namespace ledcade::serial {

struct Format {
  explicit Format(const Options& options);

  // The bits after the start bit, up to the stop bit, from the lowest.
  [[nodiscard]] std::uint32_t frame_of(std::uint8_t byte) const;
  [[nodiscard]] unsigned frame_bits() const { return bits + (parity == 0 ? 1 : 2); }

  std::int64_t baud;
  unsigned bits;
  int parity;  // none, even or odd
};

class Transmitter : Pinned {
 public:
  Transmitter(Circuit& circuit, const Wiring& wiring, const Format& format);

  void send(std::string_view bytes);
  [[nodiscard]] std::size_t waiting() const { return queue_.size(); }
  void copy_state(StateCopier& copier);

 private:
  struct State {
    Time began = 0;
    unsigned bits_sent = 0;
  };

  void next_bit();

  Circuit& circuit_;
  Format format_;
  Nets::Driver pin_;
  Alarm next_bit_;
  State state_;
  std::string queue_;
};

// It works from the edges' times, so it may hear of them late.
class Receiver final : NetListener, Pinned {
 public:
  Receiver(Circuit& circuit, const Wiring& wiring, const Format& format);

  // The bytes that have come since the last call.
  [[nodiscard]] std::string take();
  [[nodiscard]] int errors() const { return state_.errors; }
  void copy_state(StateCopier& copier);

 private:
  struct State {
    bool level = false;
    Time changed_at = kLongAgo;
    Time began = kNever;
    unsigned taken = 0;  // the start bit counts
    std::uint32_t frame = 0;
    Time shortest_pulse = kNever;
    Time glitch_at = kLongAgo;  // one alone may be a pin that is being set up
    int errors = 0;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return true; }
  void begin_frame(Time time);
  void take_bits_before(Time time);
  void take_frame(Time time);
  void complain(Time time, std::string_view flaw);

  Circuit& circuit_;
  std::string name_;
  Format format_;
  Net line_;
  State state_;
  std::string received_;
};

}  // namespace ledcade::serial
