# The built-in machines. Each is a folder of machines/ beside the program, with its machine.toml
# and the two modules that it names.

# An archive, so that a machine gets only the drivers and interrupt handlers that it uses.
add_library(shared_firmware STATIC ${shared_firmware_sources})
ledcade_instrument(shared_firmware)

# The design is all of rtl/NAME/, after the modules that it USES from the other folders.
function(ledcade_machine name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
  set(folder ${PROJECT_BINARY_DIR}/machines/${name})
  configure_file(assets/machines/${name}/machine.toml ${folder}/machine.toml COPYONLY)
  ledcade_firmware(${name}_firmware OUTPUT ${folder}/firmware SOURCES src/machines/${name}.cpp)
  target_link_libraries(${name}_firmware PRIVATE shared_firmware)

  list(TRANSFORM arg_USES REPLACE "(.+)" "rtl/\\1.sv")
  file(GLOB own CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} rtl/${name}/*.sv)
  set(packages ${own})
  list(FILTER packages INCLUDE REGEX "_pkg\\.sv$")
  list(FILTER own EXCLUDE REGEX "_pkg\\.sv$")
  ledcade_fpga(${name}_fpga OUTPUT ${folder}/fpga TOP ${name}_top
    SOURCES ${arg_USES} ${packages} ${own})
  add_dependencies(ledcade ${name}_firmware ${name}_fpga)

  ledcade_firmware_image(${name})
  ledcade_bitstream(${name} ${arg_USES} ${packages} ${own})
endfunction()

set(oscillator primitives/ledcade_oscillator primitives/SB_HFOSC)

ledcade_machine(cabinet USES common/synchronizer common/spi_receiver)
ledcade_machine(panel USES ${oscillator} common/synchronizer common/spi_stream)
ledcade_machine(rhythm USES ${oscillator} common/synchronizer)
ledcade_machine(snake USES ${oscillator} primitives/ledcade_pll primitives/SB_PLL40_CORE
                           common/synchronizer common/spi_receiver common/block_ram)
ledcade_machine(hat USES ${oscillator} primitives/SB_SPRAM256KA common/synchronizer)

file(GLOB primitives CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} rtl/primitives/*.sv)
add_custom_command(TARGET lint_rtl POST_BUILD
  COMMAND ${LEDCADE_VERILATOR} --lint-only -Wall -Wno-MULTITOP -y rtl/primitives ${primitives}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
file(GLOB examples CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} examples/*/fpga/*.sv)
foreach(example IN LISTS examples)
  add_custom_command(TARGET lint_rtl POST_BUILD
    COMMAND ${LEDCADE_VERILATOR} --lint-only -Wall -y rtl/primitives ${example}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
