// The device's end of a PS/2 port. It makes the clock in both directions.
//
//   CLK, DATA <-> open drain, pulled up
//
// A frame is a start bit, eight bits from the lowest, odd parity and a stop bit. The host reads at
// CLK's fall. It holds CLK low to stop the device, and lets go with DATA low to send a frame of its
// own, which the device reads while CLK is high and answers with DATA low for one more clock.
#pragma once

#include "emu/core/circuit.hpp"

namespace ledcade::ps2_keyboard {

class Port final : NetListener, Pinned {
 public:
  class Device {
   public:
    // It is asked again for a byte that the host has cut short.
    [[nodiscard]] virtual std::optional<std::uint8_t> next_byte() const = 0;
    virtual void byte_sent() = 0;
    // Nothing for a damaged frame.
    virtual void receive(std::optional<std::uint8_t> byte) = 0;

   protected:
    ~Device() = default;
  };

  Port(Circuit& circuit, const Wiring& wiring, Time period, Device& device);

  [[nodiscard]] bool inhibited() const { return state_.inhibited; }
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  enum class Mode : std::uint8_t { Idle, Sending, Receiving };
  struct State {
    Mode mode = Mode::Idle;
    int quarter = 0;  // of a clock's period, since the frame began
    std::uint32_t frame = 0;
    bool inhibited = false;
    Time clock_fell = kLongAgo;
    Time clock_rose = 0;
    Time last_low = 0;  // how long CLK last was
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void step();
  void look_at_lines();
  void send_step(int bit, int quarter);
  void receive_step(int bit, int quarter);
  void finish_receiving();
  void put(Nets::Driver pin, bool high) {
    circuit_.nets.drive(pin, high ? Drive::PullUp : Drive::Low);
  }
  void rest();

  Circuit& circuit_;
  std::string name_;
  Device& device_;
  Net clock_, data_;
  Nets::Driver clock_pin_, data_pin_;
  Time quarter_period_;
  Alarm step_;
  State state_;
};

}  // namespace ledcade::ps2_keyboard
