// The memory protection unit. Not modelled: XN, and accesses that the C library makes.
#pragma once

#include <array>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Mpu final : public Peripheral {
 public:
  struct Access {
    Word address;
    bool writes;
    bool privileged;
    bool in_hard_fault_or_nmi;
  };

  explicit Mpu(const Chip& chip);

  [[nodiscard]] bool enabled() const { return any(state_.control, 1); }
  // The firmware's variables are not where the chip has them. So only a region that it has made
  // from one's address applies to them.
  [[nodiscard]] bool guards_variables() const { return state_.guards_variables; }
  [[nodiscard]] bool allows(const Access& access) const;

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  void reset() override { state_ = {}; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct Region {
    [[nodiscard]] bool holds(Word address) const;
    [[nodiscard]] bool is_for_variables() const;

    Word base = 0;
    Word attributes = 0;
  };
  struct State {
    Word control = 0;
    Word chosen = 0;
    std::array<Region, 8> regions{};
    bool guards_variables = false;
  };

  State state_;
};

}  // namespace ledcade::stm32
