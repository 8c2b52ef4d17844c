# Native firmware. The compiler reports each memory access and basic block through the sanitizers'
# callbacks; firmware_runtime.cpp supplies them, so the sanitizers' own runtime is never linked.

set(firmware_folder ${PROJECT_SOURCE_DIR}/emu/stm32/module)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(firmware_reporting --param=tsan-distinguish-volatile=1 -fsanitize-coverage=trace-pc)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  set(firmware_reporting "SHELL:-mllvm -tsan-distinguish-volatile=1"
                         "SHELL:-mllvm -tsan-instrument-read-before-write=1"
                         -fsanitize-coverage=trace-pc,no-prune)
else()
  message(FATAL_ERROR "ledcade needs GCC or Clang, whose instrumentation runs its firmware.")
endif()

# Shared with users' projects. Frame pointers tell which calls led to a transaction or a fault.
set(firmware_flags -fsanitize=thread ${firmware_reporting} -funsigned-char -fno-omit-frame-pointer
                   -fno-semantic-interposition)
set(firmware_cpp_flags -fno-exceptions -fno-rtti -fno-threadsafe-statics)
set(firmware_link_flags -nostartfiles -Wl,-Bsymbolic -Wl,-z,now -Wl,--no-undefined)
set(firmware_runtime_flags -O2 -g0 -fno-sanitize=all -fno-exceptions -fno-omit-frame-pointer
                           -ffunction-sections -fdata-sections)

add_library(ledcade_firmware_runtime OBJECT ${firmware_folder}/firmware_runtime.cpp)
set_target_properties(ledcade_firmware_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(ledcade_firmware_runtime PRIVATE ${firmware_runtime_flags})
target_link_libraries(ledcade_firmware_runtime PRIVATE ledcade_options)

# Compiles the sources of TARGET as firmware.
function(ledcade_instrument target)
  # The same optimization in every build type, as it sets the firmware's emulated speed.
  target_compile_options(${target} PRIVATE
    -O2 -g1 -fno-sanitize=all -U_GLIBCXX_ASSERTIONS ${firmware_flags} ${firmware_cpp_flags})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${target} PRIVATE ledcade_options)
endfunction()

# Builds SOURCES into the module OUTPUT (a path without its .so).
function(ledcade_firmware target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUTPUT" "SOURCES")
  add_library(${target} MODULE ${arg_SOURCES})
  ledcade_place_module(${target} ${arg_OUTPUT})
  ledcade_instrument(${target})
  target_link_libraries(${target} PRIVATE ledcade_firmware_runtime)
  target_link_options(${target} PRIVATE
    -fno-sanitize=all ${firmware_link_flags}
    "LINKER:--script=${firmware_folder}/firmware.ld"
    "LINKER:--version-script=${firmware_folder}/firmware.exports")
  set_property(TARGET ${target} PROPERTY LINK_DEPENDS
    ${firmware_folder}/firmware.ld ${firmware_folder}/firmware.exports)
endfunction()
