// The four-wire serial port of a screen's controller, which only listens.
//
//   CS   -->  low to select; a rise drops a byte that is not whole
//   SCK  -->  each rise takes MOSI, the highest bit first
//   DC   -->  at a byte's last bit: low for a command, high for data
//   RST  -->  low to reset
//
// CS and RST are taken as tied, low and high, if they have no wire.
#pragma once

#include "emu/parts/part_kind.hpp"

namespace ledcade {

class ScreenController {
 public:
  virtual void take_command(Time time, std::uint8_t code) = 0;
  virtual void take_data(Time time, std::uint8_t byte) = 0;
  // At both ends of RST's pulse.
  virtual void reset(Time time) = 0;

 protected:
  ~ScreenController() = default;
};

class ScreenPort final : NetListener, Pinned {
 public:
  struct Limits {
    Time clock_period;
    Time reset_pulse;
  };

  [[nodiscard]] static std::vector<Pins> pins();

  ScreenPort(Circuit& circuit, const Wiring& wiring, Limits limits, ScreenController& controller);

  // Why nothing can have reached the controller; empty if something has.
  [[nodiscard]] std::string silence() const;
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    Time clock_rose = kLongAgo;
    Time reset_fell = kLongAgo;
    Time reset_lasted = kNever;
    std::uint8_t shifter = 0;
    int bits = 0;
    bool had_command = false;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return true; }
  [[nodiscard]] bool in_reset(NetMask levels) const { return reset_.wired() && !reset_.in(levels); }
  void follow_reset(const Sample& sample);
  void take_bit(NetMask before, const Sample& sample);
  void warn(Time time, std::string_view key, std::string_view text);

  Circuit& circuit_;
  std::string name_;
  Net clock_, data_, select_, is_data_, reset_;
  Limits limits_;
  ScreenController& controller_;
  State state_;
};

// What a screen's bytes mean. That depends on earlier ones, through a context that starts as 0.
struct ScreenProtocol {
  std::string_view chip;
  std::uint16_t (*context_after)(std::uint16_t context, bool is_data, std::uint8_t byte);
  void (*explain)(const Transaction& bytes, bool is_data, std::uint16_t context, Meaning& meaning);
};

// A transaction is a run of commands or of data, which CS, DC or a pause ends.
void decode_screen_port(Buses& buses, const Wiring& wiring, const ScreenProtocol& protocol);

}  // namespace ledcade
