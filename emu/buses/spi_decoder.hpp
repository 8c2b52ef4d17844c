#pragma once

#include "emu/buses/bus_decoder.hpp"
#include "emu/buses/protocol.hpp"

namespace ledcade {

// A transaction lasts while the select is active, and settles when any DONE wire rises. With no
// select, a pause ends it.
class SpiDecoder final : public BusDecoder {
 public:
  // So that stepping goes on even if DONE is stuck.
  static constexpr Time kLongestWait = 50 * kMillisecond;

  struct Settings {
    Net sck, mosi, miso, select, done;
    bool select_high = false;
    unsigned mode = 0;
    bool lsb_first = false;
    unsigned word_bits = 8;
    NetMask separators =
        0;  // any of which may be a select: a change between words ends a transaction
  };

  SpiDecoder(Identity identity, const Settings& settings, Protocol protocol = {});

  void configure(const Settings& settings);
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;
  [[nodiscard]] std::uint32_t pulse_of(std::uint32_t bit) const override;

 private:
  struct State {
    Settings settings;
    bool waiting_for_done = false;
    bool framed = false;  // the select's edge began this transaction
    Time clock_left_idle = kLongAgo;
    // Bits that wait for the rest of their word, the first lowest.
    unsigned held = 0;
    std::uint32_t held_mosi = 0;
    std::uint32_t held_miso = 0;
  };

  void follow(Time time, NetMask before, NetMask after) override;
  void expire(Time time) override;
  // The select's edge must be heard at once, to learn which line of the firmware made it.
  [[nodiscard]] bool may_lag(NetMask nets) const override {
    return !state_.settings.select.in(nets);
  }
  void copy_state(StateCopier& copier) override;

  void follow_clock(Time time, NetMask before, NetMask after);
  void start(Time time, bool framed);
  void add_held_bits();
  void close(Time time, bool done);
  void stop_waiting(Time time, bool done_missed);

  Protocol protocol_;
  State state_;
};

}  // namespace ledcade
