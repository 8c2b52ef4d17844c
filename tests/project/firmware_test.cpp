// The habits of course firmware, each as a small project.

#include <fmt/format.h>

#include "emu/host/sanitizer_notes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

std::string output_of(const std::string& source, const std::string& time = "10ms",
                      const std::string& machine = "") {
  const Project project;
  project.write_firmware(source, machine);
  return project.says(time);
}

// The least of a device header that is laid out as ST's is.
constexpr const char* kDeviceHeader = R"(
typedef enum { SysTick_IRQn = -1, TIM2_IRQn = 28 } IRQn_Type;
#include "core_cm4.h"
#include "system_stm32l4xx.h"
typedef struct { __IO uint32_t CR; } RCC_TypeDef;
#define RCC ((RCC_TypeDef*)0x40021000UL)
#define RCC_CR_MSIRANGE_Pos 4U
#define RCC_CR_MSIRANGE_Msk (0xFUL << 4)
)";

}  // namespace

TEST_CASE("A project's device header gets our core_cm4.h and SystemCoreClock") {
  const Project project;
  project.write_firmware(R"(#include <stm32l432xx.h>
    volatile int ticks;
    void SysTick_Handler(void) { ++ticks; }
    void TIM2_IRQHandler(void) { ITM_SendChar('!'); }
    int main(void) {
      printf("%lu ", SystemCoreClock);
      RCC->CR = (RCC->CR & ~RCC_CR_MSIRANGE_Msk) | _VAL2FLD(RCC_CR_MSIRANGE, 8) | 8;
      SystemCoreClockUpdate();
      printf("%lu ", SystemCoreClock);
      SysTick_Config(SystemCoreClock / 1000);
      CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk;
      DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
      while (ticks < 5) __WFI();
      printf("%lu ", (DWT->CYCCNT + 500) / 1000);
      __disable_irq();
      NVIC_SetPriority(TIM2_IRQn, 3);
      NVIC_EnableIRQ(TIM2_IRQn);
      NVIC_SetPendingIRQ(TIM2_IRQn);
      printf("%u%u", __get_PRIMASK(), NVIC_GetPriority(TIM2_IRQn));
      __enable_irq();
    })");
  const Outcome without = project.run_for("1ms");
  CHECK(without.status == 2);
  CHECK_THAT(without.err, contains("main.c:1:") && contains("cmsis_device_l4"));

  project.write("st/stm32l432xx.h", kDeviceHeader);
  project.write("machine.toml", read_file(project / "machine.toml") + R"(include = ["st"])");
  CHECK(project.says() == "4000000 16000000 80 13!");

  project.write(
      "system.c",
      "#include <stdio.h>\nunsigned SystemCoreClock = 7;\nvoid SystemInit(void) { puts(\"first\"); "
      "}\nvoid SystemCoreClockUpdate(void) { SystemCoreClock = 16000000; }\n");
  CHECK(project.says() == "first\n7 16000000 80 13!");
}

TEST_CASE("A project's char is unsigned, and printf takes the chip's long") {
  CHECK(output_of(R"(int main(void) {
    char byte = 0xC8;
    char text[32];
    sprintf(text, "%ld %lld", (int32_t)-5, -(1LL << 40));
    printf("%d %s %5.2f%% l\n", byte, text, 1.5);
  })") == "200 -5 -1099511627776  1.50% l\n");
}

TEST_CASE("A project may define globals in headers, under glibc's names") {
  const Project project;
  project.write("globals.h",
                "#include <math.h>\n#include <stdlib.h>\n#include <string.h>\nint initstate, "
                "random, unix, select, read;\n");
  project.write("other.c", "#include \"globals.h\"\nvoid set(void) { initstate = 4; read = 2; }\n");
  project.write_firmware(R"(#include "globals.h"
    void set(void);
    int main(void) { set(); printf("%d%d%d %.0f", initstate, read, select, sqrt(81) + cos(M_PI)); })");
  CHECK(project.says() == "420 8");
}

TEST_CASE("A project's heap and random numbers are its own") {
  CHECK(output_of(R"(#include <stdlib.h>
    int main(void) {
      char* first = malloc(30000);
      char* second = calloc(30000, 1);
      printf("%d", malloc(30000) == 0);
      free(first);
      second[7] = 5;
      second = realloc(second, 20);
      printf("%d%d%d", second == first, second[7], malloc(60000) != 0);
      srand(3);
      const int number = rand();
      srand(3);
      printf("%d", rand() == number && rand() != number);
    })") == "11511");
}

TEST_CASE("A project writes single bytes to SPI1 and SPI3, at literal addresses") {
  const auto [base, function] = GENERATE(table<unsigned, int>({{0x40013000, 5}, {0x40003C00, 6}}));
  const Project project;
  project.write_firmware(fmt::format("#define BASE {}\n#define FUNCTION {}\n", base, function) + R"(
    struct spi { volatile uint32_t CR1, CR2, SR, DR; };
    #define SPI ((struct spi*)BASE)
    char exchange(char byte) {
      *(volatile char *)&SPI->DR = byte;
      while (!(SPI->SR & 1));
      return (volatile char)SPI->DR;
    }
    int main(void) {
      REG(0x4002104C) |= 2; REG(0x40021060) |= 1 << 12; REG(0x40021058) |= 1 << 15;
      REG(0x48000400) = 0xFFFFFABD; REG(0x48000420) = FUNCTION * 0x111000;
      SPI->CR2 = 0x1700; SPI->CR1 = 0x354;
      REG(0x48000414) = 1;
      printf("%x", exchange(0xA5) << 8 | exchange(0xA5));
      REG(0x48000414) = 0;
    })",
                         R"(wires = ["SCK mcu.PB3", "SDI mcu.PB5 mcu.PB4", "CE mcu.PB0"]
    link = {sck = "SCK", sdi = "SDI", ce = "CE"})");
  CHECK(project.run_for("1ms", {"--trace", project / "trace"}).err == "a5a5");
  CHECK(read_trace(project / "trace", "spi").at(0)["data"] == "a5a5");
}

TEST_CASE("A project writes I2C's next byte as soon as TXE is set") {
  CHECK(output_of(R"(
    #define CR2 REG(0x40005404)
    #define ISR REG(0x40005418)
    void send(const char* bytes, int count) {
      CR2 = 0x52 << 1 | count << 16 | 1 << 25 | 1 << 13;
      while (count--) { while (!(ISR & 1)); REG(0x40005428) = *bytes++; }
      while (!(ISR & 1));
    }
    int main(void) {
      REG(0x4002104C) |= 2; REG(0x40021058) |= 1 << 21;
      REG(0x48000404) = 0xC0; REG(0x48000420) = 0x44000000; REG(0x48000400) = 0xFFFFAFFF;
      REG(0x40005410) = 0x00420F13; REG(0x40005400) = 1;
      send("\xF0\x55", 2); send("\xFB\x00", 2); send("\xFA", 1);
      while (ISR & 1 << 15);
      CR2 = 0x52 << 1 | 4 << 16 | 1 << 25 | 1 << 13 | 1 << 10;
      for (int n = 0; n < 4; ++n) { while (!(ISR & 4)); printf("%02x", (int)REG(0x40005424)); }
    })",
                  "10ms", R"(wires = ["mcu.PB6 pad.SCL", "mcu.PB7 pad.SDA"]
    parts.pad = "nunchuk")") == "0000a420");
}

// At -O0 on the chip, a turn of this loop is a load, an add, a store, a compare and a branch.
TEST_CASE("A project's counted loop of nops takes about the chip's time") {
  const int cycles = std::stoi(output_of(R"(int main(void) {
    REG(0xE000EDFC) = 1 << 24; REG(0xE0001000) = 1;
    for (int n = 0; n < 1000; n++) __asm("nop");
    printf("%lu", REG(0xE0001004));
  })"));
  CHECK((cycles >= 8000 && cycles <= 16000));
}

TEST_CASE("A project spins on a plain flag that each timer's interrupt sets") {
  CHECK(output_of(R"(
    int fired;
    uint32_t timer;
    void serve(void) { REG(timer + 0x10UL) = 0; REG(timer + 0UL) = 0; fired = 1; }
    void TIM1_UP_TIM16_IRQHandler(void) { serve(); }
    void TIM1_BRK_TIM15_IRQHandler(void) { serve(); }
    void TIM2_IRQHandler(void) { serve(); }
    void TIM6_DAC_IRQHandler(void) { serve(); }
    void TIM7_IRQHandler(void) { serve(); }
    int main(void) {
      const uint32_t timers[] = {0x40012C00, 0x40000000, 0x40001000, 0x40001400, 0x40014000, 0x40014400};
      REG(0x40021058) |= 0x31; REG(0x40021060) |= 0x30800;
      REG(0xE000E100) = 0x13000000; REG(0xE000E104) = 3 << 22;
      REG(0xE000EDFC) = 1 << 24; REG(0xE0001000) = 1;
      for (int n = 0; n < 6; ++n) {
        timer = timers[n];
        fired = REG(0xE0001004) = 0;
        REG(timer + 0x2CUL) = 1000 * (n + 1); REG(timer + 0x0CUL) = 1; REG(timer + 0UL) = 1;
        while (!fired);
        printf("%lu", REG(0xE0001004) / 1000);
      }
    })") == "123456");
}

TEST_CASE("A project's interrupts go on after while (1) or a return from main") {
  const std::string ending = GENERATE("while (1);", "return 0;");
  CHECK(output_of("void SysTick_Handler(void) { putchar('.'); }\nint main(void) { REG(0xE000E014) "
                  "= 11999; REG(0xE000E010) = 7; " +
                  ending + " }") == "...");
}

TEST_CASE("A project hands DMA the address of a buffer as a uint32_t") {
  CHECK(output_of(R"(
    const char from[] = "copied";
    int main(void) {
      char to[7] = "";
      REG(0x40021048) |= 1;
      REG(0x4002000C) = 6; REG(0x40020010) = (uint32_t)&from; REG(0x40020014) = (uint32_t)&to;
      REG(0x40020008) = 0x40C1;
      while (!(REG(0x40020000) & 2));
      printf(to);
    })") == "copied");
}

TEST_CASE("A project's two USARTs talk to each other, and to the console") {
  CHECK(output_of(R"(
    #define ONE 0x40013800UL
    #define TWO 0x40004400UL
    void USART2_IRQHandler(void) { REG(TWO + 0x28) = REG(TWO + 0x24) + 1; }
    int main(void) {
      REG(0x4002104C) |= 1; REG(0x40021058) |= 1 << 17; REG(0x40021060) |= 1 << 14;
      REG(0x48000020) = 0x7700; REG(0x48000024) = 0x770; REG(0x48000000) = 0xABEBFFAF;
      REG(ONE + 0xC) = REG(TWO + 0xC) = 417; REG(ONE) = 0x0D; REG(TWO) = 0x2D;
      REG(0xE000E104) = 1 << 6;
      for (int n = 0; n < 100; ++n);
      REG(ONE + 0x28) = 'a';
      while (!(REG(ONE + 0x1C) & 1 << 5));
      while (!(REG(TWO + 0x1C) & 1 << 6));
      printf("=%c", (int)REG(ONE + 0x24));
    })",
                  "10ms", R"(wires = ["mcu.PA9 mcu.PA3", "mcu.PA2 mcu.PA10"])") == "ab=b");
}

TEST_CASE("A project reads a joystick, a button that pulls high, and the RNG") {
  const Project project;
  project.write_firmware(R"(int main(void) {
    REG(0x4002104C) |= 1 | 1 << 13 | 1 << 18; REG(0x48000000) = 0xABFFFFF3;
    REG(0x50040308) = 1 << 16; REG(0x50040008) = 1 << 28;
    for (volatile int n = 0; n < 20; ++n);
    REG(0x50040008) |= 1;
    REG(0x50040030) = 5 << 6; REG(0x50040008) |= 4;
    while (!(REG(0x50040000) & 4));
    REG(0x40021098) = 1;
    while (!(REG(0x40021098) & 2));
    REG(0x50060800) = 4;
    while (!(REG(0x50060804) & 1));
    const uint32_t first = REG(0x50060808);
    while (!(REG(0x50060804) & 1));
    printf("%lu %lu %d", REG(0x50040040), REG(0x48000010) & 2, first != REG(0x50060808));
  })",
                         R"(wires = ["stick.X mcu.PA0", "Z.HIGH mcu.PA1"]
    parts = {stick = "joystick", Z = "button"})");
  CHECK(project.says() == "2048 0 1");
  CHECK(
      project.run_for("1ms", {"--input", project.write("input", "0 stick 0.5 0\n0 press Z")}).err ==
      "3072 2 1");
}

TEST_CASE("Firmware that crashes stops as a hard fault at its line, and the outputs are whole") {
  const auto [statement, fault] = GENERATE(table<std::string, std::string>(
      {{"*pointer = 1;", "writes address 0x00000000 in crash() at main.c:3"},
       {"pointer[1LL << 45] = 1;", "follows a bad pointer in crash() at main.c:3"},
       {"memset(pointer, 0, 99);", "follows a bad pointer in crash() at main.c:3"},
       {"((void (*)(void))pointer)();", "jumps to where there is no code in crash() at main.c:3"},
       {"assert(pointer);", "fails an assertion or calls abort() in crash() at main.c:3"},
       {"crash(pointer); ++*pointer;", "overflows its stack in crash() at main.c:3"},
       {"char big[5000000]; memset(big, 0, 9);", "overflows its stack in crash() at main.c:3"}}));
  const Project project;
  project.write_firmware("#include <assert.h>\n#include <string.h>\nvoid crash(int* pointer) { " +
                         statement + " }\nint main(void) { crash(0); }");
  const Outcome outcome = project.run_for("1s", {"--save-input", project / "script"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, contains("hard fault: the firmware " + fault));
  CHECK_THAT(read_file(project / "script"), contains(" end\n"));
}

TEST_CASE("Division by zero gives 0 as on the chip, with one warning") {
  const Project project;
  project.write_firmware(R"(int zero;
    int main(void) { for (unsigned n = 7; n < 9; ++n) printf("%d,%u,%lld ", -7 / zero, n % zero, 5LL / zero); })");
  const Outcome outcome = project.run_for("1ms");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("divides by zero in main() at main.c:2") && contains("0,7,0 ") &&
                              contains("0,8,0 "));
}

TEST_CASE("A fault after a press of the reset button is told as the first was") {
  const Project project;
  project.write_firmware("int main(void) { return REG(0x60000000); }",
                         "wires = [\"mcu.NRST Z.OUT\"]\nparts.Z = \"button\"");
  project.write("script", "51ms press Z\n52ms release Z\n");
  const Outcome outcome = project.run_for("1s", {"--input", project / "script"});
  CHECK(outcome.status == 1);
  CHECK(outcome.err.find("stopped by") != outcome.err.rfind("stopped by"));
}

TEST_CASE("A project and a built-in machine run in 2 GB of address space") {
  // AddressSanitizer takes terabytes for itself.
  if (sanitizer::is_present()) return;
  const Project project;
  project.write_firmware(
      "int main(void) { REG(0x42420B00) = 1; printf(\"%lx\", REG(0x40021058)); }");
  const Outcome outcome =
      run({"sh", "-c",
           R"(ulimit -v 2000000 && "$0" run "$1" --headless --for 1ms --strict &&
                                  "$0" run snake --headless --for 1ms)",
           kProgram, project.folder()});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("401"));
}

TEST_CASE("gdb stops at a line of the firmware, and shows its variables") {
  const Project project;
  project.write_firmware(
      "int total = 40;\nvoid add(int more) {\n  total += more;\n}\nint main(void) { add(2); }");
  const Outcome outcome = run({"gdb",
                               "-nx",
                               "-batch",
                               "-ex",
                               "set breakpoint pending on",
                               "-ex",
                               "break main.c:3",
                               "-ex",
                               "run",
                               "-ex",
                               "step",
                               "-ex",
                               "print total",
                               "-ex",
                               "backtrace 2",
                               "--args",
                               kProgram,
                               "run",
                               project.folder(),
                               "--headless",
                               "--for",
                               "1ms"});
  CHECK_THAT(outcome.out, contains("add (more=2) at main.c:4") && contains("$1 = 42") &&
                              contains("main () at main.c:5"));
}

}  // namespace ledcade::test
