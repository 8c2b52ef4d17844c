#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// The peripherals of one chip, in the order in which they are reset and listed.
class Blocks : Pinned {
 public:
  explicit Blocks(const Chip& chip) : chip_(chip) {}

  template <typename Kind, typename... Arguments>
  Kind& add(Arguments&&... arguments) {
    owned_.push_back(std::make_unique<Kind>(chip_, std::forward<Arguments>(arguments)...));
    list(*owned_.back());
    return static_cast<Kind&>(*owned_.back());
  }
  // For one that lives elsewhere.
  void list(Peripheral& peripheral) { all_.push_back(&peripheral); }

  [[nodiscard]] const Chip& chip() const { return chip_; }
  [[nodiscard]] std::span<Peripheral* const> all() const { return all_; }

 private:
  const Chip& chip_;
  std::vector<std::unique_ptr<Peripheral>> owned_;
  std::vector<Peripheral*> all_;
};

}  // namespace ledcade::stm32
