// ledcade init, on the layouts that each tool makes. Each draft must run.

#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

constexpr const char* kBroken = "#error this file is not for this firmware\n";

std::string init(const Project& project) {
  const Outcome outcome = run({kProgram, "init", project.folder()});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return read_file(project / "machine.toml");
}

std::string main_saying(const std::string& head, const std::string& words) {
  return "#include <stdio.h>\n" + head + "\nint main(void) {\n  puts(" + words + ");\n}\n";
}

}  // namespace

TEST_CASE("init reads a CubeMX project, with its libraries and its pins' labels") {
  const Project project;
  project.write(
      "game.ioc",
      "Mcu.UserName=STM32L432KCUx\r\nPA5.Signal=SPI1_SCK\r\nPA7.Signal=SPI1_MOSI\r\n"
      "PA3.GPIO_Label=SD_CS\r\nPA3.Signal=GPIO_Output\r\nPA4.GPIO_Label=LCD_CS\r\nPA4.Signal=GPIO_"
      "Output\r\n"
      "PB3\\ (JTDO-TRACESWO).GPIO_Label=LD3 [Green]\r\nPB3\\ (JTDO-TRACESWO).Signal=GPIO_Output\r\n"
      "PB4\\ (NJTRST).GPIO_Label=BTN_LEFT\r\nPB4\\ (NJTRST).GPIO_PuPd=GPIO_PULLUP\r\nPB4\\ "
      "(NJTRST).Signal=GPIO_Input\r\n"
      "PA13\\ (JTMS-SWDIO).Signal=SYS_JTMS-SWDIO\r\n");
  project.write("Core/Src/main.c",
                main_saying("#include \"st7789.h\"\nconst char* hal(void);", "hal()"));
  project.write(
      "Core/Inc/st7789.h",
      "#define ST7789_HEIGHT 135\n#define LCD_DC_Pin GPIO_PIN_1\n#define LCD_DC_GPIO_Port GPIOB\n");
  project.write("Drivers/STM32L4xx_HAL_Driver/Src/stm32l4xx_hal.c",
                "#ifdef USE_HAL_DRIVER\nconst char* hal(void) { return \"cube\"; }\n#endif\n");
  for (const char* file : {"Core/Startup/startup_stm32l432kcux.c", "Debug/old.c", "Tests/unit.c",
                           "Drivers/CMSIS/DSP/Source/arm_sin.c",
                           "Drivers/STM32L4xx_HAL_Driver/Src/stm32l4xx_hal_msp_template.c",
                           "Middlewares/FreeRTOS/Source/portable/GCC/ARM_CM0/port.c",
                           "Middlewares/FreeRTOS/Source/portable/MemMang/heap_1.c"})
    project.write(file, kBroken);
  project.write("Middlewares/FreeRTOS/Source/portable/MemMang/heap_4.c", "int heap;\n");
  CHECK_THAT(init(project),
             contains("\"mcu.PA5 screen.SCK\"") && contains("\"mcu.PB1 screen.DC\"") &&
                 contains("\"mcu.PA4 screen.CS\"") && contains("kind = \"st7789\", height = 135") &&
                 contains("\"left.OUT mcu.PB4\"") && contains("\"mcu.PB3 leds.IN\"") &&
                 contains("#   mcu.PA3 (SD_CS)\n") && contains("heap_4.c") && !contains("PA13"));
  CHECK(project.says() == "cube\n");
}

TEST_CASE("init follows the lists of CubeIDE, SEGGER and PlatformIO") {
  const Project project;
  const std::string main =
      main_saying("#include \"words.h\"\nconst char* join(const char*);", "join(FIRST SECOND)");
  const std::string library = "const char* join(const char* text) { return text; }\n";
  project.write("decoy/words.h", kBroken);
  project.write("shared/deep/words.h",
                "#define FIRST \"it \"\n#if WAY == 7\n#define SECOND \"runs\"\n#endif\n");
  SECTION("CubeIDE") {
    project.write("ide/.cproject", R"(<cproject><configuration name="Debug">
      <option valueType="includePath"><listOptionValue value="../../shared/deep"/><listOptionValue value="&quot;${workspace_loc:/${ProjName}/gone}&quot;"/></option>
      <option valueType="definedSymbols"><listOptionValue value="WAY=7"/></option>
      <sourceEntries><entry excluding="old.c|attic" kind="sourcePath" name="Src"/></sourceEntries></configuration></cproject>)");
    project.write("ide/.project",
                  "<projectDescription><link><locationURI>PARENT-1-PROJECT_LOC/shared/join.c</"
                  "locationURI></link></projectDescription>");
    project.write("ide/Src/main.c", main);
    project.write("ide/Src/old.c", kBroken);
    project.write("ide/Src/attic/older.c", kBroken);
    project.write("shared/join.c", library);
  }
  SECTION("SEGGER, whose list lacks a file") {
    project.write("ses/game.emProject",
                  R"xml(<!DOCTYPE CrossStudio_Project_File><solution><project Name="game">
      <configuration Name="Common" c_preprocessor_definitions="WAY=7;__ARM_ARCH_7EM__" c_user_include_directories="$(ProjectDir)/../shared/deep"/>
      <folder><file file_name="..\src\game.c"/><file file_name="SEGGER_THUMB_Startup.s"/>
      <file file_name="../src/old.c"><configuration build_exclude_from_build="Yes"/></file></folder></project></solution>)xml");
    project.write("src/game.c", main);
    project.write("src/old.c", kBroken);
    project.write("src/join.c", library);
  }
  SECTION("PlatformIO") {
    project.write("platformio.ini",
                  "[env:nucleo]\nboard = nucleo_l432kc ; a comment\nbuild_flags =\n  -D WAY=7\n  "
                  "-Ishared/deep\n");
    project.write("src/main.c", main);
    project.write("lib/join/src/join.c", library);
    project.write("lib/join/examples/demo.c", kBroken);
    project.write(".pio/libdeps/other.c", kBroken);
  }
  CHECK_THAT(init(project), !contains("__ARM"));
  CHECK(project.says() == "it runs\n");
}

TEST_CASE("init finds a design's top and its files, and wires its clock, reset and display") {
  const Project repository;
  repository.write(".git/HEAD", "");
  repository.write("lib/xc7/counter.sv",
                   "module counter (input clk, output [9:0] x); MMCME2_BASE m (); endmodule");
  repository.write("lib/ice40/counter.sv",
                   "`include \"sizes.svh\"\nmodule counter (input clk, output logic [9:0] x = 0); "
                   "always_ff @(posedge clk) x <= x + `STEP; endmodule");
  repository.write("lib/include/sizes.svh", "`define STEP 1\n");
  repository.write("game/rtl/board.sv", R"(// module commented_out (input a);
    module board #(parameter Bits = 2) (input logic i_clk, reset, btn_up, spare, output logic [Bits-1:0] vga_r, output logic P1, P2);
      logic [9:0] x;
      logic [7:0] words[1];
      initial $readmemh("C:/elsewhere/words.hex", words);
      counter counter (.clk(i_clk), .x);
      wire hsync = x[3], vsync = x[9];
      assign {P1, P2} = {hsync, vsync};
      assign vga_r = x[1:0];
      logic told = 0;
      always_ff @(posedge i_clk) if (!reset) told <= 0; else if (!told) begin told <= 1; $display("%0d %0d %0d", words[0], btn_up, x); end
    endmodule)");
  repository.write("game/rtl/unused.sv", "module unused (input a); this is not Verilog endmodule");
  repository.write("game/rtl/board_tb.sv",
                   "module board_tb; board dut (); task t (input a); endtask endmodule");
  repository.write("game/data/words.hex", "2a\n");
  repository.write("game/tables.c", "#include <SDL.h>\nint main(void) {}\n");
  repository.write("game/board.pcf",
                   "set_io -nowarn i_clk 35 # the crystal\nset_frequency i_clk 0.5\nset_io -pullup "
                   "yes btn_up 10\nset_io spare 11\n");
  const std::string folder = repository / "game";
  const Outcome outcome = run({kProgram, "init", folder});
  CHECK_THAT(outcome.err, contains("no wire yet: fpga.spare (pin 11).") &&
                              contains("could be the top: unused."));
  CHECK_THAT(read_file(folder + "/machine.toml"), contains("\"fpga.P1 screen.HSYNC\"") &&
                                                      contains("\"fpga.vga_r[1] screen.R1\"") &&
                                                      !contains("[firmware]"));
  CHECK(run({kProgram, "run", folder, "--headless", "--for", "2ms"}).out == "42 1 500\n");
}

TEST_CASE("init overwrites nothing, says what it lacks, and is what run points to") {
  const Project project;
  const auto refusal = [&](const std::string& command, const std::string& folder) {
    const Outcome outcome = run({kProgram, command, folder});
    CHECK(outcome.status == 2);
    return outcome.err;
  };
  CHECK_THAT(refusal("run", project.folder()), contains("run: ledcade init"));
  CHECK_THAT(refusal("init", project / "nowhere"), contains("no such folder"));
  CHECK_THAT(refusal("init", project.folder()), contains("no C file with a main()"));
  CHECK(!std::filesystem::exists(project / "machine.toml"));

  project.write("main.c", "#include <stm32l432xx.h>\nint main() {}\n");
  project.write("top.v", "module top (input clk); nonsense endmodule\n");
  const std::string draft = init(project);
  CHECK_THAT(draft, contains("stm32l432xx.h is missing") && contains("does not build") &&
                        contains("top = \"top\""));
  CHECK_THAT(refusal("init", project.folder()), contains("there already"));
  CHECK(read_file(project / "machine.toml") == draft);
}

}  // namespace ledcade::test
