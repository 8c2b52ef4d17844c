// Finds the firmware's handlers: by their names, or in a table that it has made for VTOR.
#pragma once

#include <array>
#include <string>

#include "emu/stm32/cpu/firmware_image.hpp"
#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_port.hpp"

namespace ledcade::stm32 {

// Its name in ST's start-up code, such as "TIM2_IRQHandler".
[[nodiscard]] std::string handler_name(Exception exception);

class VectorTable {
 public:
  using Handler = FirmwareImage::Function;

  VectorTable(const FirmwareImage& firmware, DmaPort& memory);

  // `table` is VTOR. Null if there is none.
  [[nodiscard]] Handler* find(Exception exception, Word table) const;

 private:
  [[nodiscard]] Word word_of(Word table, Word index) const;
  [[nodiscard]] bool holds_pointers(Word table, Exception exception) const;
  [[nodiscard]] Handler* handler_at(Word entry) const;

  std::span<const std::byte> code_;
  DmaPort& memory_;
  std::array<Handler*, kExceptionCount> named_{};
};

}  // namespace ledcade::stm32
