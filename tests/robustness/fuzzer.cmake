add_executable(ledcade_fuzzer robustness/fuzzer.cpp support/readers.cpp support/scratch.cpp)
set_target_properties(ledcade_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(ledcade_fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(ledcade_fuzzer PRIVATE ledcade_ui plain_games)
add_dependencies(ledcade_fuzzer ledcade)

# Only the parsers report their coverage, so the same build serves the other tests.
set(parsers emu/core/text* emu/core/stored_file emu/machine/* emu/vcd/vcd_* emu/vcd/capture
            emu/media/images/* emu/core/options emu/buses/protocol
            emu/debug/breakpoint emu/ui/settings src/hat/animation_parser)
list(TRANSFORM parsers REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1.cpp")
file(GLOB parsers ${parsers})
set_property(SOURCE ${parsers}
  TARGET_DIRECTORY ledcade_core ledcade_buses ledcade_machine ledcade_vcd ledcade_media ledcade_debug ledcade_ui plain_games
  APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)

foreach(reader script words machine vcd animation settings flash gif breakpoint)
  add_test(NAME "Fuzz: ${reader}"
    COMMAND ledcade_fuzzer --${reader} corpus/${reader} -max_total_time=60 -timeout=20 -print_final_stats=1
    WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
