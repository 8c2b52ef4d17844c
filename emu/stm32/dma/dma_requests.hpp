// The lines on which peripherals ask the DMA controllers for a transfer.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

enum class DmaRequest : std::uint8_t {
  // clang-format off
  Spi1Rx, Spi1Tx, Spi3Rx, Spi3Tx, I2c1Rx, I2c1Tx, I2c3Rx, I2c3Tx,
  Usart1Rx, Usart1Tx, Usart2Rx, Usart2Tx, Lpuart1Rx, Lpuart1Tx, Adc1, Dac1, Dac2,
  // A timer's are in the order of their bits in DIER.
  Tim1Up, Tim1Ch1, Tim1Ch2, Tim1Ch3, Tim1Ch4, Tim1Com, Tim1Trig,
  Tim2Up, Tim2Ch1, Tim2Ch2, Tim2Ch3, Tim2Ch4, Tim6Up, Tim7Up,
  Tim15Up, Tim15Ch1, Tim15Com = Tim15Up + 5, Tim15Trig, Tim16Up, Tim16Ch1,
  // clang-format on
};

class DmaRequests : Pinned {
 public:
  using Mask = std::uint64_t;
  [[nodiscard]] static constexpr Mask mask(DmaRequest request) {
    return Mask{1} << static_cast<unsigned>(request);
  }

  // For peripherals.

  // A level, which follows a flag.
  void set(DmaRequest request, bool raised) { change(state_.levels, mask(request), raised); }
  // A level that only the last transfer of a count answers.
  void set_for_last(DmaRequest request, bool raised) {
    change(state_.for_last, mask(request), raised);
  }
  // An event, which waits for one transfer.
  void post(Mask requests) { change(state_.posted, requests, true); }
  void withdraw(Mask requests) { state_.posted &= ~requests; }
  [[nodiscard]] bool is_posted(DmaRequest request) const {
    return (state_.posted & mask(request)) != 0;
  }
  // Whether the channel that serves it has counted down to 0.
  [[nodiscard]] bool exhausted(DmaRequest request) const {
    return (state_.exhausted & mask(request)) != 0;
  }
  void forget_exhaustion(DmaRequest request) { state_.exhausted &= ~mask(request); }
  // Whom the register access that is under way answers; none if it is the CPU's.
  [[nodiscard]] Mask serving() const { return serving_; }
  [[nodiscard]] bool serving_last(DmaRequest request) const {
    return last_ && (serving_ & mask(request)) != 0;
  }

  // For the controllers, whose channels each take the `requests` of several peripherals.

  void on_rise(std::function<void()> listener) { listeners_.push_back(std::move(listener)); }
  [[nodiscard]] Mask raised(Mask requests, bool last) const {
    return requests & (state_.levels | state_.posted | (last ? state_.for_last : 0));
  }
  void begin_transfer(Mask requests, bool last) {
    serving_ = raised(requests, last);
    last_ = last;
    withdraw(requests);
  }
  void end_transfer() {
    if (last_) state_.exhausted |= serving_;
    serving_ = 0;
  }

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    Mask levels = 0;
    Mask for_last = 0;
    Mask posted = 0;
    Mask exhausted = 0;
  };

  void change(Mask& lines, Mask requests, bool raise) {
    const bool rose = raise && (requests & ~lines) != 0;
    lines = raise ? lines | requests : lines & ~requests;
    if (!rose) return;
    for (const std::function<void()>& listener : listeners_) listener();
  }

  std::vector<std::function<void()>> listeners_;
  Mask serving_ = 0;
  bool last_ = false;
  State state_;
};

}  // namespace ledcade::stm32
