# The built-in machines. Each is a folder of machines/ beside the program, with its machine.toml
# and the two modules that it names.

add_library(arcade_firmware OBJECT src/machines/arcade_main.cpp ${stm32_sources} ${driver_sources}
  ${game_sources})
ledcade_instrument(arcade_firmware)

function(ledcade_machine name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FIRMWARE;RTL")
  set(folder ${PROJECT_BINARY_DIR}/machines/${name})
  configure_file(assets/machines/${name}/machine.toml ${folder}/machine.toml COPYONLY)
  ledcade_firmware(${name}_firmware OUTPUT ${folder}/firmware SOURCES ${arg_FIRMWARE})
  target_link_libraries(${name}_firmware PRIVATE arcade_firmware)
  ledcade_fpga(${name}_fpga OUTPUT ${folder}/fpga TOP ${name}_top SOURCES ${arg_RTL})
  add_dependencies(ledcade ${name}_firmware ${name}_fpga)
endfunction()

ledcade_machine(cabinet
  FIRMWARE src/machines/cabinet.cpp src/drivers/matrix_link.cpp
  RTL rtl/common/synchronizer.sv rtl/common/spi_receiver.sv rtl/cabinet/cabinet_pkg.sv
      rtl/cabinet/word_decoder.sv rtl/cabinet/chip_selector.sv rtl/cabinet/serializer.sv
      rtl/cabinet/controller.sv rtl/cabinet/cabinet_top.sv)

ledcade_machine(panel
  FIRMWARE src/machines/panel.cpp src/drivers/panel_link.cpp
  RTL rtl/primitives/SB_HFOSC.sv rtl/common/synchronizer.sv rtl/common/spi_stream.sv
      rtl/common/block_ram.sv rtl/panel/panel_pkg.sv rtl/panel/panel_controller.sv
      rtl/panel/frame_store.sv rtl/panel/scanner.sv rtl/panel/panel_top.sv)
