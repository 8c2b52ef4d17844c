// The Cortex-M4 core.
#pragma once

// WFI, and CPSID i / CPSIE i. Whatever the firmware is linked against supplies them.
extern "C" void cortex_wait_for_interrupt();
extern "C" bool cortex_mask_interrupts(bool masked);  // returns whether they were

namespace hal {

void enable_irq(unsigned irq);

// With interrupts masked, none can slip in between the test and the sleep; one still wakes it.
template <typename Condition>
void sleep_until(Condition condition) {
  cortex_mask_interrupts(true);
  while (!condition()) {
    cortex_wait_for_interrupt();
    cortex_mask_interrupts(false);
    cortex_mask_interrupts(true);
  }
  cortex_mask_interrupts(false);
}

}  // namespace hal
