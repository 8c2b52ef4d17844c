# What would go on a real board, in hardware/: the targets firmware_images and bitstreams. Their
# tools are looked for only when they are built.

set(hardware ${PROJECT_BINARY_DIR}/hardware)
set(arm_flags -mcpu=cortex-m4 -mthumb -mfloat-abi=soft -std=c++20 -O2 -g -Wall -Wextra -Wno-psabi
              -Wno-missing-field-initializers $<$<BOOL:${LEDCADE_WARNINGS_AS_ERRORS}>:-Werror>
              ${firmware_cpp_flags} -ffunction-sections -fdata-sections -I${PROJECT_SOURCE_DIR})
add_custom_target(firmware_images)
add_custom_target(bitstreams)

# Sets `objects`.
function(cross_compile)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;FLAGS")
  set(objects "")
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE name)
    set(object ${hardware}/${name}.o)
    cmake_path(GET object PARENT_PATH folder)
    add_custom_command(OUTPUT ${object}
      COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
      COMMAND arm-none-eabi-g++ ${arm_flags} ${arg_FLAGS} -MMD -MF ${object}.d -c ${source} -o ${object}
      DEPENDS ${source} DEPFILE ${object}.d
      COMMENT "Cross-compiling ${name}" VERBATIM COMMAND_EXPAND_LISTS)
    list(APPEND objects ${object})
  endforeach()
  set(objects ${objects} PARENT_SCOPE)
endfunction()

cross_compile(SOURCES ${shared_firmware_sources})
add_custom_command(OUTPUT ${hardware}/shared.a
  COMMAND ${CMAKE_COMMAND} -E rm -f ${hardware}/shared.a
  COMMAND arm-none-eabi-ar rcs ${hardware}/shared.a ${objects}
  DEPENDS ${objects} VERBATIM)
# Or the compiler would turn the loop in memset() into a call of memset().
cross_compile(SOURCES ${target_sources} FLAGS -fno-builtin)
set(common_objects ${objects})
add_custom_target(shared_image_parts DEPENDS ${common_objects} ${hardware}/shared.a)

# NAME.elf and NAME.bin. The linker fails if they do not fit the chip.
function(ledcade_firmware_image name)
  set(script ${PROJECT_SOURCE_DIR}/src/target/stm32l432kc.ld)
  cross_compile(SOURCES ${PROJECT_SOURCE_DIR}/src/machines/${name}.cpp)
  add_custom_command(OUTPUT ${hardware}/${name}.elf ${hardware}/${name}.bin
    COMMAND arm-none-eabi-g++ ${arm_flags} -nostdlib -T ${script} -Wl,--gc-sections,--print-memory-usage
            ${objects} ${common_objects} shared.a -lgcc -o ${name}.elf
    COMMAND arm-none-eabi-objcopy -O binary ${name}.elf ${name}.bin
    DEPENDS ${objects} ${common_objects} ${hardware}/shared.a ${script}
    WORKING_DIRECTORY ${hardware} COMMENT "Linking ${name}.elf" VERBATIM COMMAND_EXPAND_LISTS)
  add_custom_target(${name}_image DEPENDS ${hardware}/${name}.bin)
  add_dependencies(${name}_image shared_image_parts)
  add_dependencies(firmware_images ${name}_image)
endfunction()

# NAME.bit, and NAME.log with its sizes. nextpnr fails if it misses its clock, or a port has no pin.
function(ledcade_bitstream name)
  set(sources ${ARGN})
  list(FILTER sources EXCLUDE REGEX "^rtl/primitives/")
  list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/)
  set(pins ${PROJECT_SOURCE_DIR}/rtl/${name}/${name}.pcf)
  add_custom_command(OUTPUT ${hardware}/${name}.bit
    COMMAND yosys -q -l ${name}.yosys.log -p "synth_ice40 -top ${name}_top -json ${name}.json" ${sources}
    COMMAND nextpnr-ice40 -q -l ${name}.log --up5k --package sg48 --pcf ${pins} --json ${name}.json
            --asc ${name}.asc
    COMMAND icepack ${name}.asc ${name}.bit
    DEPENDS ${sources} ${pins}
    WORKING_DIRECTORY ${hardware} COMMENT "Synthesizing ${name}.bit" VERBATIM)
  add_custom_target(${name}_bitstream DEPENDS ${hardware}/${name}.bit)
  add_dependencies(bitstreams ${name}_bitstream)
endfunction()

file(MAKE_DIRECTORY ${hardware})
