// What the chip needs before main(), and the core's instructions. The emulator has its own.

#include <algorithm>
#include <array>

#include "src/stm32/cortex.hpp"

using Handler = void (*)();

// NOLINTBEGIN(modernize-avoid-c-arrays): the linker script gives only their addresses.
extern char stack_top[], data_start[], data_end[], data_in_flash[], bss_start[], bss_end[];
extern Handler constructors_start[], constructors_end[];
// NOLINTEND(modernize-avoid-c-arrays)

// C++ lets nothing call main() by its own name.
int run_main() asm("main");

extern "C" {

void cortex_wait_for_interrupt() {
  asm volatile("dsb\n wfi" ::: "memory");
}

// Without the barrier, the core may mask again before it has taken what was pending.
bool cortex_mask_interrupts(bool masked) {
  unsigned before = 0;
  asm volatile("mrs %0, primask\n msr primask, %1\n isb"
               : "=&r"(before)
               : "r"(masked ? 1U : 0U)
               : "memory");
  return before != 0;
}

void Default_Handler() {
  __builtin_trap();
}

void HardFault_Handler() {
  while (true) cortex_wait_for_interrupt();
}

void Reset_Handler() {
  std::copy_n(data_in_flash, data_end - data_start, data_start);
  std::fill(bss_start, bss_end, 0);
  std::for_each(constructors_start, constructors_end, [](Handler construct) { construct(); });
  run_main();
  while (true) cortex_wait_for_interrupt();
}

// A driver's own handler takes the place of one of these.
[[gnu::weak, gnu::alias("Default_Handler")]] void NMI_Handler();
[[gnu::weak, gnu::alias("Default_Handler")]] void SysTick_Handler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI0_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI1_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI2_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI3_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI4_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void DMA1_Channel3_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI9_5_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void TIM2_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void EXTI15_10_IRQHandler();
[[gnu::weak, gnu::alias("Default_Handler")]] void TIM6_DAC_IRQHandler();

}  // extern "C"

namespace {

struct VectorTable {
  char* stack;
  std::array<Handler, 15> exceptions;  // from number 1
  std::array<Handler, 83> interrupts;
};

[[gnu::used, gnu::section(".vectors")]] constexpr VectorTable kVectors = [] {
  VectorTable table{stack_top, {Reset_Handler, NMI_Handler, HardFault_Handler}, {}};
  std::fill(table.exceptions.begin() + 3, table.exceptions.end(), Default_Handler);
  table.exceptions.back() = SysTick_Handler;
  table.interrupts.fill(Default_Handler);
  table.interrupts[6] = EXTI0_IRQHandler;
  table.interrupts[7] = EXTI1_IRQHandler;
  table.interrupts[8] = EXTI2_IRQHandler;
  table.interrupts[9] = EXTI3_IRQHandler;
  table.interrupts[10] = EXTI4_IRQHandler;
  table.interrupts[13] = DMA1_Channel3_IRQHandler;
  table.interrupts[23] = EXTI9_5_IRQHandler;
  table.interrupts[28] = TIM2_IRQHandler;
  table.interrupts[40] = EXTI15_10_IRQHandler;
  table.interrupts[54] = TIM6_DAC_IRQHandler;
  return table;
}();

}  // namespace
