#include "src/stm32/cortex.hpp"

#include "src/stm32/registers.hpp"

std::uintptr_t stm32_address_base = 0;

namespace hal {

void enable_irq(unsigned irq) {
  nvic().iser[irq / 32] = bit(irq % 32);
}

}  // namespace hal
