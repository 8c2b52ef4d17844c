// Small firmware with literal addresses, as a student would write it. The flash's first word
// chooses the scenario, and each reports through USART2.

#include "tests/firmware/scenarios.hpp"

#include <cstdint>

extern "C" void cortex_wait_for_interrupt();
extern "C" bool cortex_mask_interrupts(bool masked);
extern "C" void cortex_wait_for_event();
extern "C" void cortex_send_event();
extern "C" unsigned cortex_read_special(unsigned number);
extern "C" void cortex_write_special(unsigned number, unsigned value);

namespace {

volatile std::uint32_t& reg(std::uintptr_t address) {
  return *reinterpret_cast<volatile std::uint32_t*>(address);
}

void say(char character) {
  while ((reg(0x4000441C) & 0x80) == 0) {
  }
  reg(0x40004428) = character;
}

struct Console {
  Console() {
    reg(0x4002104C) = 1;        // GPIOA's clock
    reg(0x40021058) = 1 << 17;  // USART2's
    reg(0x48000020) = 7 << 8;
    reg(0x48000000) = 0xABFFFFED;  // PA2 alternate, PA0 output
    reg(0x4000440C) = 16;
    reg(0x40004400) = 9;
    say('^');
  }
} const console;

volatile int ticks = 0;
int boots = 0;

void start_millisecond_ticks() {
  reg(0xE000E014) = 3999;
  reg(0xE000E018) = 0;
  reg(0xE000E010) = 7;
}

void pend(int irq) {
  reg(0xE000E200) = 1U << irq;
}

// From a constant to the stack, by DMA2's channel 1.
void copy_by_dma() {
  const auto low_bits = [](const volatile void* pointer) {
    return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(pointer));
  };
  volatile std::uint16_t copy = 0;
  reg(0x40021048) = 2;
  reg(0x4002040C) = 2;
  reg(0x40020410) = low_bits("ok");
  reg(0x40020414) = low_bits(&copy);
  reg(0x40020408) = 0x40C1;
  while ((reg(0x40020400) & 2) == 0) {
  }
  say(static_cast<char>(copy));
  say(static_cast<char>(copy >> 8));
}

// IRQ 6 is the most urgent, then 7, then 8.
void nest_interrupts() {
  reg(0xE000E404) = 0x20'10'00'00;
  reg(0xE000E408) = 0x30;
  reg(0xE000E100) = 0x1C0;
  cortex_mask_interrupts(true);
  pend(7);
  say('m');
  cortex_mask_interrupts(false);
  say('.');
}

void say_digit(unsigned digit) {
  say(static_cast<char>('0' + digit));
}

void finish_saying() {
  while ((reg(0x4000441C) & 0x40) == 0) {
  }
}

// Says BORRSTF, PINRSTF and SFTRSTF as 2, 1 and 4.
void reset_itself_once() {
  const unsigned flags = reg(0x40021094) >> 26;
  reg(0x40021094) = 1 << 23;
  say_digit(flags);
  finish_saying();
  if ((flags & 2) == 0) return;
  reg(0xE000ED0C) = 0x05FA0004;
  say('!');
}

void raise_nmi() {
  cortex_mask_interrupts(true);
  cortex_write_special(19, 1);
  reg(0xE000ED04) = 1U << 31;
  say_digit(cortex_read_special(19));
}

// IRQ 6 has priority 1, and IRQ 8 has 3.
void mask_by_priority() {
  reg(0xE000E404) = 0x10'00'00;
  reg(0xE000E408) = 0x30;
  reg(0xE000E100) = 0x140;
  cortex_write_special(17, 0x30);
  cortex_write_special(18, 0x40);
  pend(8);
  pend(6);
  say('b');
  cortex_write_special(19, 1);
  cortex_write_special(17, 0);
  say('f');
  cortex_write_special(19, 0);
  say('.');
}

void wait_for_events() {
  start_millisecond_ticks();
  cortex_send_event();
  for (int n = 0; n < 4; ++n) {
    cortex_wait_for_event();
    say_digit(ticks);
  }
  // With SEVONPEND, even a masked interrupt ends the wait.
  cortex_mask_interrupts(true);
  cortex_wait_for_event();
  reg(0xE000ED10) = 0x10;
  cortex_wait_for_event();
  say_digit(reg(0xE000ED04) >> 26);
  cortex_wait_for_event();
  say('!');
}

}  // namespace

extern "C" void NMI_Handler() {
  say('N');
  say_digit(cortex_read_special(5));
}

extern "C" void SysTick_Handler() {
  ticks = ticks + 1;
  reg(0x48000014) = ticks % 2;
}

extern "C" void EXTI0_IRQHandler() {
  say('6');
}

extern "C" void EXTI1_IRQHandler() {
  say('(');
  pend(8);
  pend(6);
  say(')');
}

extern "C" void EXTI2_IRQHandler() {
  say('8');
}

int main() {
  using enum ledcade::test::Scenario;
  say(static_cast<char>('0' + ++boots));
  switch (static_cast<ledcade::test::Scenario>(reg(0x08000000))) {
    case Sleep:
      start_millisecond_ticks();
      while (ticks < 5) cortex_wait_for_interrupt();
      say('w');
      break;
    case Spin:
      start_millisecond_ticks();
      while (ticks < 5) {
      }
      say('s');
      break;
    case EmptyLoop:
      start_millisecond_ticks();
      while (true) {
        asm volatile("");  // keeps Clang from deleting a loop that ISO C++ lets it assume to end
      }
    case NestInterrupts: nest_interrupts(); break;
    case MissingHandler:
      reg(0xE000E100) = 1 << 9;
      pend(9);
      break;
    case CopyByDma: copy_by_dma(); break;
    case ResetItself: reset_itself_once(); break;
    case RaiseNmi: raise_nmi(); break;
    case MaskByPriority: mask_by_priority(); break;
    case WaitForEvents: wait_for_events(); break;
    case SleepOnExit:
      reg(0xE000ED10) = 2;
      start_millisecond_ticks();
      cortex_wait_for_interrupt();
      say('!');
      break;
    case TrapDivision:
      reg(0xE000ED14) = 0x210;
      say_digit(reg(0xE000ED00) / ticks);
      break;
    case BadAddress: reg(0x60000000) = 1; break;
  }
  return 0;
}
