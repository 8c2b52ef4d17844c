// What code written for CMSIS, newlib, ST's HAL, libopencm3 and FreeRTOS counts on.

#include "emu/machine/built_in.hpp"
#include "emu/machine/machine.hpp"
#include "emu/project/build.hpp"
#include "emu/stm32/cpu/cpu.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/playing.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

std::string says(const std::string& source, const std::string& time = "10ms") {
  const Project project;
  project.write_firmware(source);
  return project.says(time);
}

// A kernel with FreeRTOS's names, and a port that must not be built.
void write_rtos_project(const Project& project) {
  const std::string kernel = LEDCADE_SOURCE_FOLDER "/tests/firmware/kernel/";
  for (const std::string name : {"FreeRTOS.h", "task.h", "tasks.c"})
    project.write(name, read_file(kernel + name));
  project.write("ARM_CM4F/port.c", "#error this one is for Arm\n");
  project.write("ARM_CM4F/portmacro.h", "#error this one is for Arm\n");
  project.write("main.c", R"(#include <stdio.h>
    #include "task.h"
    volatile unsigned turns;
    void count(void* unused) { for (double half = 0; half < 4000; half += 0.5) ++turns; for (;;) vTaskDelay(999); }
    void tell(void* period) {
      for (int n = 0;; ++n) {
        printf("%d:%u:%s ", n, xTaskGetTickCount(), turns == 0 ? "none" : turns < 8000 ? "some" : "all");
        vTaskDelay((unsigned)period);
      }
    }
    int main(void) {
      xTaskCreate(count, "counter", 0, 1);
      xTaskCreate(tell, "teller", (void*)15, 2);
      vTaskStartScheduler();
    })");
  project.write("machine.toml", "[firmware]\nsources = [\"*.c\", \"ARM_CM4F/port.c\"]\n");
}

}  // namespace

TEST_CASE("A project's own core_cm4.h is used, over our layer for the compiler") {
  const Project project;
  project.write("core_cm4.h", R"(#include "cmsis_gcc.h"
    #define WHOSE "own"
    __STATIC_INLINE void send(char letter) {
      if ((REG(0xE0000E80) & REG(0xE0000E00) & 1) == 0) return;
      while (REG(0xE0000000) == 0) __NOP();
      *(volatile char*)0xE0000000 = letter;
    })");
  project.write("cmsis_gcc.h", "#ifndef __CMSIS_GCC_H\n#error this one is for Arm\n#endif\n");
  // The values are worked from the Armv7-M manual's pseudocode.
  project.write_firmware(R"(#include <core_cm4.h>
    int main(void) {
      send('>');
      printf(WHOSE " %x %x %x %d %u", __REV16(0x11223344), __ROR(0x12345678, 8), __RBIT(3), __SSAT(-300, 8), __USAT(300, 8));
      printf(" %x %x %x", __QADD8(0x7F80FF01, 0x01FF0101), __UHSUB16(0x00100002, 0x00040004), __SASX(0x00100010, 0x00010002));
      __USUB8(0x05010501, 0x03030303);
      printf(" %x %d %x", __SEL(0x11111111, 0x22222222), __SMLAD(0xFFFF0002, 0x00030004, 10), __SXTB16(0x00800001));
    })");
  CHECK(project.says() ==
        ">own 22114433 78123456 c0000000 -128 255 7f800002 6ffff 12000f 11221122 15 ff800001");
}

TEST_CASE("Any of a project's pointers survives a uint32_t, and is the same in every run") {
  const Project project;
  project.write("main.cpp", R"(#include <stdint.h>
    #include <stdio.h>
    #include <string.h>
    template <typename T> T* trip(T* pointer) { printf("%p ", pointer); return (T*)(uintptr_t)(uint32_t)(uintptr_t)pointer; }
    int global = 1;
    int five() { return 5; }
    int width(int) { return 4; }
    int width(long) { return sizeof(long); }
    void seven() { printf("7"); }
    alignas(512) void (*vectors[99])();
    int main() {
      int local = 2;
      const int sum = *trip(&global) + *trip(&local) + *trip(new int(3)) + *trip("\4") + trip(five)();
      unsigned short size = 0;
      memcpy(&size, (void*)0x1FFF75E0, 2);
      printf("=%d %d %d ", sum, width(1L), size);
      vectors[14] = seven;
      *(volatile uint32_t*)0xE000ED08 = (uint32_t)(uintptr_t)vectors;
      *(volatile uint32_t*)0xE000ED04 = 1 << 28;
    })");
  project.write("machine.toml", "[firmware]\nsources = [\"*.cpp\"]\n");
  const std::string first = project.says();
  CHECK_THAT(first, contains("=15 8 256 7"));
  CHECK(project.says() == first);
}

TEST_CASE("In a project that is all C, long has the chip's 32 bits") {
  CHECK(says(R"(#include <inttypes.h>
    #include <limits.h>
    int main(void) {
      uint32_t pair[2] = {0, 7}, all = ~0x1UL + 1;
      long unsigned int* first = pair;
      sscanf("9", "%lu", first);
      printf("%d%d%d%d ", (int)sizeof(long), (int)sizeof(long long), all == ~0LU, all == ULONG_MAX);
      printf("%lu%lu %lx ", pair[0], pair[1], *(volatile unsigned long*)0xE000ED00);
      printf("%" PRIx64 " %lld %.1Lf %s", UINT64_C(1) << 40, 3000000000L, (long double)1.5L, "1UL long");
    })") == "4811 97 410fc241 10000000000 3000000000 1.5 1UL long");
}

TEST_CASE("A project has newlib's names and the linker script's, and printf goes through _write") {
  const Project project;
  project.write("syscalls.c", R"(#include <_ansi.h>
    #include <errno.h>
    #include <reent.h>
    #include <sys/stat.h>
    #undef errno
    extern int errno;
    extern int __io_putchar(int) __attribute__((weak));
    __attribute__((weak)) int _write(int file, char* text, int length) {
      for (int n = 0; n < length; ++n) __io_putchar(file == 2 ? '*' : text[n]);
      return length;
    }
    int _fstat(int file, struct stat* status) { status->st_mode = S_IFCHR; return 0; }
    caddr_t _sbrk(ptrdiff_t more) {
      extern char _end, _estack, _Min_Stack_Size;
      if (&_end + more <= &_estack - (unsigned)&_Min_Stack_Size) return &_end;
      errno = ENOMEM;
      return NULL;
    }
    void missing(void);
    void HAL_UART_IRQHandler(void) { missing(); }
    __attribute__((weak)) const char* HAL_Callback(void) { return "weak"; })");
  project.write_firmware(R"(#include <math.h>
    char* _sbrk(ptrdiff_t more);
    extern char _sidata, _sdata, _edata, _sbss, _ebss;
    int __io_putchar(int letter) { cortex_print(letter == ' ' ? '_' : letter); return letter; }
    const char* HAL_Callback(void) { return "strong"; }
    int first = 1, zero = 0;
    int main(void) {
      _sbrk(0xFC00)[0xFBFF] = 1;
      printf("%s %.3f %d", HAL_Callback(), M_PI_2, _sbrk(0xFC01) == NULL);
      printf("%d%d", &_sdata <= (char*)&first && (char*)&first < &_edata && &_sidata - &_sdata == 0, &_sbss <= (char*)&zero && (char*)&zero < &_ebss);
      fputs("no", stderr);
    })");
  CHECK(project.says() == "strong_1.571_111**");
}

TEST_CASE("A project from Windows finds its headers, however it spells their names") {
  const Project project;
  project.write("Lib/Fonts.h", "#include \"lib\\SIZES.h\"\n");
  project.write("Time.h", "#error not this one\n");
  project.write("Lib/Sizes.h", "#define WIDTH 6\n");
  project.write_firmware(
      "#include <time.h>\n#include <String.h>\n# include \"lib/fonts.h\"\n"
      "int main(void) { printf(\"%d\", WIDTH + strlen(\"a\")); }");
  CHECK(project.says() == "7");
  project.write("Lib/Sizes.h", "#define WIDTH 8\n");
  CHECK(project.says() == "9");
}

TEST_CASE("The usual lines of Arm assembly run, and others stop the firmware only if reached") {
  const std::string said = says(R"(asm(".global _printf_float");
    __attribute__((naked)) void unused(void) { __asm("tst lr, #4\n ite eq" ::: "r0"); }
    void odd(void) { __asm volatile("umaal r0, r1, r2, r3"); }
    __attribute__((interrupt("IRQ"))) void sv_call_handler(void) { putchar('s'); }
    void tim6_dacunder_isr(void) { putchar('t'); }
    void exti9_5_isr(void) { putchar('e'); }
    int main(void) {
      uint32_t mask, word = 4, failed;
      register uint32_t turns asm("r4") = 100;
      __asm__ volatile("CPSID I\n");
      REG(0xE000E100) = REG(0xE000E200) = 1 << 23; REG(0xE000E104) = REG(0xE000E204) = 1 << 22;
      __asm__ volatile("MRS %0, PRIMASK" : "=r"(mask));
      printf("%u", mask);
      __asm volatile("mov r0, %[level] @ the highest\n\tmsr basepri, r0; cpsie i" :: [level] "i"(0x20) : "r0");
      if (mask) __asm("svc #1"); else puts("no");
      __asm volatile("ldrex %0, [%1]" : "=r"(mask) : "r"(&word));
      __asm volatile("strex %0, %2, [%1]" : "=&r"(failed) : "r"(&word), "r"(mask + 1));
      __asm volatile("1: subs %0, %0, #1\n"
                     "   bne 1b" : "+r"(turns));
      printf("%u%u%u%x\n", failed, word, turns, __get_BASEPRI());
      odd();
    })");
  CHECK(said.starts_with("1ets05020\n"));
  CHECK_THAT(
      said,
      contains("assembly that ledcade cannot run in odd() at main.c:3, from main() at main.c:21"));
}

TEST_CASE("Firmware that has given up says where, and what it last waited for") {
  const std::string start = R"(volatile int ticks; void SysTick_Handler(void) { ++ticks; }
    void HAL_Delay(int time) { for (time += ticks; ticks < time;); }
    void start_pll(void) { for (int n = 0; n < 9 && !(REG(0x40021000) & 1 << 25); ++n); }
    void give_up(void);
    int main(void) { REG(0xE000E014) = 3999; REG(0xE000E010) = 7; start_pll(); give_up(); __disable_irq(); while (1); }
  )";
  const std::string waited =
      "; it last waited for RCC->CR, which read 0x00000063, in start_pll() at main.c:3";
  const auto [ending, warning] = GENERATE_COPY(table<std::string, std::string>(
      {{"static void Error_Handler(void) { for (;;) HAL_Delay(5); } void give_up(void) { "
        "Error_Handler(); }",
        "given up in Error_Handler() at main.c:6, from give_up() at main.c:6, from main() at "
        "main.c:5" +
            waited},
       {"void give_up(void) { __set_BASEPRI(0x50); for (;;) {} }",
        "with interrupts masked, in give_up() at main.c:6, from main() at main.c:5" + waited},
       {"void give_up(void) { __disable_irq(); HAL_Delay(1); }",
        "stuck in HAL_Delay() at main.c:2, from give_up()"},
       {"void HardFault_Handler(void) { puts(\"oh\"); while (1) {} } void give_up(void) { REG(0) = "
        "1; }",
        "oh\nledcade: stopped by"},
       {"void Error_Handler(void) {} void UART_DeInit(void) { REG(0x40004400) = 0; }\n"
        "void give_up(void) { Error_Handler(); UART_DeInit(); do if (ticks > 2) break; while (1); "
        "do { if (ticks > 4) break; } while (1); printf(\"%d\", ticks); }",
        ""}}));
  const std::string said = says(start + ending, "2s");
  CHECK_THAT(said, contains(warning));
  if (warning.empty()) CHECK(said == "5");
}

TEST_CASE("An RTOS's tasks pre-empt each other, sleep when idle, and survive going back") {
  const Project project;
  write_rtos_project(project);
  std::string console;
  Machine machine(Build(find_machine(project.folder()), {}).finish().built.value(),
                  {.console = [&](char letter) { console += letter; }});
  const auto copy_state = [&](StateCopier copier) { machine.copy_state(copier); };
  const auto tasks = [&] {
    std::string list;
    for (const stm32::TaskView& task : machine.mcu()->cpu()->tasks())
      list += task.name + std::to_string(task.priority) + "*+-"[static_cast<int>(task.state)];
    return list;
  };
  Snapshot at_start;
  copy_state(StateCopier::saving_to(at_start));
  machine.run_until(10 * kMillisecond);
  CHECK(tasks() == "counter1*teller2-IDLE0+");
  CHECK_THAT(machine.mcu()->lines().phrase(machine.mcu()->cpu()->tasks()[1].calls),
             contains("vTaskDelay() at tasks.c") && contains("tell() at main.c:8"));
  Snapshot midway;
  copy_state(StateCopier::saving_to(midway));
  for (const Snapshot* snapshot : {&midway, &at_start, &midway}) {
    copy_state(StateCopier::restoring_from(*snapshot));
    console = snapshot == &midway ? "0:0:none " : "";
    machine.run_until(100 * kMillisecond);
    CHECK(console.starts_with("0:0:none 1:15:some "));
    CHECK(console.ends_with(" 5:75:all 6:90:all "));
    CHECK(tasks() == "counter1-teller2-IDLE0*");
  }
  // Had the idle task not slept, its loop would have been left out.
  CHECK(machine.mcu()->cpu()->skipped_cycles() == 0);
  CHECK(machine.circuit().warnings.all().empty());
}

TEST_CASE("The debugger lists an RTOS's tasks") {
  const Project project;
  write_rtos_project(project);
  Playing desk;
  desk.start({"run", project.folder(), "--debug"});
  REQUIRE(desk.says("all "));
  Desktop::click("tab MCU");
  Desktop::click("counter");
  CHECK(Desktop::shows_text("count() at main.c:4"));
  desk.keep_screenshot("tasks");
  CHECK(desk.quit().status == 0);
}

}  // namespace ledcade::test
