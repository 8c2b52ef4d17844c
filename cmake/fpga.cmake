# FPGA designs as loadable modules. Verilator's own CMake rules are not used: they compile a design
# apart from its clock loop, which halves its speed.

find_program(LEDCADE_VERILATOR verilator)
if(NOT LEDCADE_VERILATOR)
  message(FATAL_ERROR "ledcade needs Verilator 5 or newer, and found none. Install it, or run scripts/play.")
endif()
execute_process(COMMAND ${LEDCADE_VERILATOR} --version OUTPUT_VARIABLE verilator_banner)
string(REGEX MATCH "[0-9]+\\.[0-9]+" verilator_version "${verilator_banner}")
if(NOT verilator_version VERSION_GREATER_EQUAL 5)
  message(FATAL_ERROR
    "ledcade needs Verilator 5 or newer, but ${LEDCADE_VERILATOR} is version ${verilator_version}. "
    "Install a newer one (Debian 12 and Ubuntu 24.04 have it), and name it with "
    "-DLEDCADE_VERILATOR=PATH.")
endif()
execute_process(COMMAND ${LEDCADE_VERILATOR} --getenv VERILATOR_ROOT
                OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)

find_package(Threads REQUIRED)
add_library(verilator_runtime STATIC
  ${verilator_root}/include/verilated.cpp ${verilator_root}/include/verilated_threads.cpp)
set_target_properties(verilator_runtime PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(verilator_runtime SYSTEM PUBLIC
  ${verilator_root}/include ${verilator_root}/include/vltstd)
target_compile_options(verilator_runtime PRIVATE -O1 -fno-sanitize=all -w -DVL_USER_FATAL)
target_link_libraries(verilator_runtime PUBLIC Threads::Threads $<$<CXX_COMPILER_ID:Clang>:atomic>)

file(GLOB verilate_scripts ${CMAKE_CURRENT_LIST_DIR}/verilate/*.cmake)

# Builds the design TOP from SOURCES into the module OUTPUT (a path without its .so), and adds the
# target NAME_lint to the target lint_rtl.
add_custom_target(lint_rtl)
function(ledcade_fpga name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TOP;OUTPUT" "SOURCES")
  list(TRANSFORM arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/verilated/${name})
  add_custom_command(
    OUTPUT ${generated}/design_sources.inc ${generated}/design_ports.inc
    COMMAND ${CMAKE_COMMAND} -DVERILATOR=${LEDCADE_VERILATOR} -DTOP=${arg_TOP}
            "-DSOURCES=${arg_SOURCES}" -DFOLDER=${generated}
            -P ${PROJECT_SOURCE_DIR}/cmake/verilate/run.cmake
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${paths} ${verilate_scripts}
    COMMENT "Verilating ${arg_TOP}"
    VERBATIM)
  add_library(${name} MODULE
    ${PROJECT_SOURCE_DIR}/emu/fpga/module/verilated_design.cpp ${generated}/design_sources.inc)
  ledcade_place_module(${name} ${arg_OUTPUT})
  set_target_properties(${name} PROPERTIES CXX_VISIBILITY_PRESET hidden)
  target_include_directories(${name} SYSTEM PRIVATE ${generated})
  # Above -O1, GCC tries to keep the whole state in registers, and loses a fifth to spilling them.
  target_compile_options(${name} PRIVATE
    $<IF:$<CXX_COMPILER_ID:GNU>,-O1,-O3> -fno-sanitize=all -U_GLIBCXX_ASSERTIONS)
  target_link_libraries(${name} PRIVATE ledcade_options verilator_runtime)

  add_custom_target(${name}_lint
    COMMAND ${LEDCADE_VERILATOR} --lint-only -Wall --top-module ${arg_TOP} ${arg_SOURCES}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${generated}/design_sources.inc  # which clang-tidy needs too
    VERBATIM)
  add_dependencies(lint_rtl ${name}_lint)
endfunction()
