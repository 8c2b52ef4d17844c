// An SPI block as the master: makes the clock and NSS, and moves each frame over the wires.
#pragma once

#include <functional>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/serial/spi_registers.hpp"

namespace ledcade::stm32::spi {

class Master : Pinned {
 public:
  // `changed` hears that a frame has ended, and is to call update().
  Master(const Chip& chip, const Signals& signals, Word ClockTree::*bus_hz, Registers& registers,
         std::function<void()> changed);

  // Gives the pins their levels, and starts a frame if one is due.
  void update();
  void abandon_frame();
  // A frame stands still while the bus clock does.
  void clocks_changed();

  [[nodiscard]] bool in_frame() const { return state_.step == Step::Frame; }
  [[nodiscard]] bool idle() const { return state_.step == Step::Idle; }
  [[nodiscard]] bool busy() const {
    return state_.step == Step::Pulse ? registers_.has_frame() : !idle();
  }
  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  // With NSSP, NSS rises half a clock after a frame and stays high for a whole one.
  enum class Step : std::uint8_t { Idle, Frame, BeforePulse, Pulse };

  struct Edge {
    bool sck;
    bool takes_bit;
    std::optional<bool> mosi;
  };
  struct State {
    Step step = Step::Idle;
    Clock bus_clock;
    Time stood_still = 0;
    Time stopped_at = kNever;
    Word cycles_per_edge = 0;
    Word length = 0;
    Word edges_done = 0;
    Word outgoing = 0;
    Word incoming = 0;
    bool may_burst = false;  // as the frame began, which saves asking at each edge
  };

  [[nodiscard]] bool pulses_nss() const;
  [[nodiscard]] Pins::Signal input() const {
    return registers_.one_line() ? signals_.mosi : signals_.miso;
  }
  [[nodiscard]] bool only_sends() const;
  void stage_nss(bool high);
  void start_frame();
  [[nodiscard]] Time time_of_edge(Word edge) const;
  [[nodiscard]] Edge plan_edge(Word edge) const;
  bool send_burst();
  void clock_edge();
  void pulse_nss();

  Chip chip_;
  Signals signals_;
  Word ClockTree::*bus_hz_;
  Registers& registers_;
  std::function<void()> changed_;
  Alarm edge_;
  State state_;
};

}  // namespace ledcade::stm32::spi
