// The lines on which peripherals ask the DMA controllers for a transfer.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

enum class DmaRequest : std::uint8_t { Spi1Rx, Spi1Tx, Spi3Rx, Spi3Tx, Adc1 };

class DmaRequests : Pinned {
 public:
  void on_rise(std::function<void()> listener) { listeners_.push_back(std::move(listener)); }

  void set(DmaRequest request, bool raised) {
    const bool rose = raised && !has(request);
    lines_ = (lines_ & ~mask(request)) | when(raised, mask(request));
    if (!rose) return;
    for (const std::function<void()>& listener : listeners_) listener();
  }
  [[nodiscard]] bool has(DmaRequest request) const { return any(lines_, mask(request)); }

  // Whether the channel that serves it has counted down to 0.
  void set_exhausted(DmaRequest request, bool value) {
    exhausted_ = (exhausted_ & ~mask(request)) | when(value, mask(request));
  }
  [[nodiscard]] bool exhausted(DmaRequest request) const { return any(exhausted_, mask(request)); }

  void copy_state(StateCopier& copier) {
    copier.copy(lines_);
    copier.copy(exhausted_);
  }

 private:
  static constexpr Word mask(DmaRequest request) { return bit(static_cast<unsigned>(request)); }

  std::vector<std::function<void()>> listeners_;
  Word lines_ = 0;
  Word exhausted_ = 0;
};

}  // namespace ledcade::stm32
