# The built-in machines. Each is a folder of machines/ beside the program, with its machine.toml
# and the two modules that it names.

function(ledcade_machine name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FIRMWARE;RTL")
  set(folder ${PROJECT_BINARY_DIR}/machines/${name})
  configure_file(assets/machines/${name}/machine.toml ${folder}/machine.toml COPYONLY)
  ledcade_firmware(${name}_firmware OUTPUT ${folder}/firmware SOURCES ${arg_FIRMWARE})
  ledcade_fpga(${name}_fpga OUTPUT ${folder}/fpga TOP ${name}_top SOURCES ${arg_RTL})
  add_dependencies(ledcade ${name}_firmware ${name}_fpga)
endfunction()

ledcade_machine(cabinet
  FIRMWARE src/machines/cabinet.cpp ${stm32_sources} ${driver_sources} ${game_sources}
  RTL rtl/common/synchronizer.sv rtl/common/spi_receiver.sv rtl/cabinet/cabinet_pkg.sv
      rtl/cabinet/word_decoder.sv rtl/cabinet/chip_selector.sv rtl/cabinet/serializer.sv
      rtl/cabinet/controller.sv rtl/cabinet/cabinet_top.sv)
