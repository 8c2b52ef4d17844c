# support/ and examples/ beside the program: what it builds users' projects with.

set(support ${PROJECT_BINARY_DIR}/support)

# Copies what the patterns match in the folder FROM, to the same names under TO.
function(ledcade_copy from to)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/${from}/ OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/${from} ${patterns})
  foreach(name IN LISTS names)
    configure_file(${PROJECT_SOURCE_DIR}/${from}/${name} ${PROJECT_BINARY_DIR}/${to}/${name} COPYONLY)
  endforeach()
endfunction()

ledcade_copy(assets/card machines/hat/card *)
ledcade_copy(examples examples *)
ledcade_copy(cmake/verilate support/verilate *)
ledcade_copy(rtl/primitives support/primitives *)
ledcade_copy(emu/fpga/module support/emu/fpga/module *)
ledcade_copy(emu/parts/module support/parts *)
ledcade_copy(emu/stm32/module support *.h *.c *.ld *.exports)

# An older build may have it there, where it would hide a project's own.
file(REMOVE ${support}/include/core_cm4.h)

file(GLOB translator_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/emu/project/module/*.cpp)
add_executable(translate ${translator_sources})
target_link_libraries(translate PRIVATE ledcade_options)
set_target_properties(translate PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${support})

add_library(project_runtime STATIC ${firmware_folder}/firmware_libc.cpp
                                   ${firmware_folder}/firmware_stdio.cpp)
set_target_properties(project_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(project_runtime PRIVATE ${firmware_runtime_flags})
target_link_libraries(project_runtime PRIVATE ledcade_firmware_runtime ledcade_options)
set_target_properties(project_runtime PROPERTIES OUTPUT_NAME firmware_runtime)
set_target_properties(project_runtime verilator_runtime PROPERTIES
  PREFIX "" ARCHIVE_OUTPUT_DIRECTORY ${support})
add_dependencies(ledcade translate project_runtime verilator_runtime)

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-ftrivial-auto-var-init=zero can_zero_locals)

block()
  if(can_zero_locals)
    set(zero_locals -ftrivial-auto-var-init=zero)
  endif()
  set(firmware_quiet_cpp -Wno-volatile)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    set(firmware_quiet_cpp -Wno-deprecated-volatile)
    # It defines its own macros again in what has been preprocessed.
    list(APPEND firmware_flags -Xclang -Ulinux -Xclang -Uunix)
    # It would say these of what macros have expanded to.
    list(APPEND firmware_flags -Wno-parentheses-equality -Wno-unused-value -Wno-self-assign
                               -Wno-constant-logical-operand -Wno-tautological-compare
                               -Wno-int-to-void-pointer-cast)
  endif()
  foreach(flags firmware_flags firmware_cpp_flags firmware_link_flags)
    list(JOIN ${flags} " " ${flags})
    string(REPLACE "SHELL:" "" ${flags} "${${flags}}")
  endforeach()
  string(REPLACE " " "$ " verilator_path ${LEDCADE_VERILATOR})
  configure_file(cmake/rules.ninja.in ${support}/rules.ninja @ONLY)
endblock()
