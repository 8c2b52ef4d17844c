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
extern "C" void cortex_barrier();
extern "C" void cortex_call_supervisor();
extern "C" unsigned cortex_load_exclusive(const volatile void* place, unsigned size);
extern "C" unsigned cortex_store_exclusive(volatile void* place, unsigned size, unsigned value);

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

// In a copy of the flash's table, at the start of SRAM2.
void install(unsigned exception, void (*handler)()) {
  constexpr std::uint32_t kTable = 0x2000C000;
  if (reg(0xE000ED08) != kTable) {
    for (unsigned n = 0; n < 99; ++n) reg(kTable + 4 * n) = reg(0x08000000 + 4 * n);
    reg(0xE000ED08) = kTable;
  }
  reg(kTable + 4 * exception) =
      static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(handler)) | 1;
}

void move_vectors() {
  install(16 + 6, [] { say('v'); });
  reg(0xE000E100) = 0x140;
  pend(6);
  pend(8);
  cortex_barrier();
  // An exception between LDREX and STREX makes the store fail.
  cortex_load_exclusive(&ticks, 4);
  pend(6);
  say('.');
  say_digit(cortex_store_exclusive(&ticks, 4, 7));
  cortex_load_exclusive(&ticks, 4);
  say_digit(cortex_store_exclusive(&ticks, 4, 5));
  say_digit(ticks);
  reg(0x2000C000 + 4 * 22) = 0;
  pend(6);
}

void drop_privilege() {
  install(11, [] {
    say_digit(cortex_read_special(20));
    cortex_write_special(20, 0);
  });
  cortex_write_special(20, 3);
  cortex_write_special(20, 0);
  cortex_mask_interrupts(true);
  say_digit(cortex_read_special(20));
  cortex_call_supervisor();
  say_digit(cortex_read_special(20));
  cortex_write_special(20, 1);
  reg(0xE000E010) = 7;
}

// 256 read-only bytes, less their second eighth.
void guard_memory() {
  install(4, [] {
    say(reg(0xE000ED28) == 0x82 && reg(0xE000ED34) == 0x20001040 ? 'm' : '?');
    reg(0xE000EDA0) = 0;
  });
  reg(0xE000ED24) = 1 << 16;
  reg(0xE000ED9C) = 0x20001000 | 0x10 | 3;
  reg(0xE000EDA0) = 6 << 24 | 2 << 8 | 7 << 1 | 1;
  reg(0xE000ED94) = 5;
  reg(0x20001020) = reg(0x20001000) + 1;
  reg(0x20001100) = 2;
  say('w');
  reg(0x20001040) = 3;
  say_digit(reg(0x20001020) + reg(0x20001040));
  reg(0xE000ED94) = 1;
  say('!');
}

// BusFault is not enabled, so it becomes a hard fault.
void handle_fault() {
  install(3, [] {
    say_digit(cortex_read_special(5));
    say(reg(0xE000ED28) == 0x8200 && reg(0xE000ED2C) == 1U << 30 && reg(0xE000ED38) == 0x60000000
            ? 'b'
            : '?');
  });
  say_digit(reg(0x60000000));
}

// Each sort of wait, with the cycle counter on the console after it.
void poll() {
  static volatile unsigned turns = 0;
  const auto tell = [] {
    for (unsigned cycles = reg(0xE0001004) + turns; cycles != 0; cycles /= 10)
      say_digit(cycles % 10);
    say(' ');
  };
  reg(0xE000EDFC) = 1 << 24;
  reg(0xE0001000) = 1;
  reg(0xE000E014) = 39999;
  reg(0xE000E010) = 7;
  while (ticks < 3) {
  }
  tell();
  for (int flags = 0; flags < 3;) flags += static_cast<int>(reg(0xE000E010) >> 16);
  tell();
  for (bool over = false; !over;) {
    cortex_mask_interrupts(true);
    over = ticks >= 8;
    cortex_mask_interrupts(false);
  }
  tell();
  // These count their turns, in memory and in a register, so none may be left out.
  while (ticks < 9) turns = turns + 1;
  tell();
  unsigned count = 0;
  while (ticks < 10) ++count;
  turns = count;
  tell();
  while (reg(0xE000E018) > 1000) {
  }
  tell();
}

void await_bits(std::uintptr_t address, std::uint32_t mask) {
  while ((reg(address) & mask) == 0) {
  }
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
    case MoveVectors: move_vectors(); break;
    case DropPrivilege: drop_privilege(); break;
    case GuardMemory: guard_memory(); break;
    case HandleFault: handle_fault(); break;
    case Poll: poll(); break;
    case AwaitDeadFlag: await_bits(0xE000E010, 1 << 16); break;
    case AwaitInput:
      reg(0x40004400) = 13;
      await_bits(0x4000441C, 1 << 5);
      break;
    case BadAddress: reg(0x60000000) = 1; break;
  }
  return 0;
}
