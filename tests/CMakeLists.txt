find_package(Catch2 REQUIRED)

set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
ledcade_firmware(test_scenarios OUTPUT ${modules}/scenarios SOURCES firmware/scenarios.cpp)
ledcade_firmware(test_score_writer OUTPUT ${modules}/score_writer
  SOURCES firmware/score_writer.cpp ../src/drivers/score_store.cpp ../src/stm32/cortex.cpp
          ../src/stm32/flash.cpp ../src/stm32/gpio.cpp)

# The games and the hat's player, without the firmware around them.
add_library(plain_games STATIC ${logic_sources})
target_link_libraries(plain_games PUBLIC ledcade_options)

file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp */*/*_test.cpp support/*.cpp)
add_executable(ledcade_tests ${test_sources})
# Beside the program, where the built-in machines are.
set_target_properties(ledcade_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Optimizing Catch2's macros takes far longer than it saves.
target_compile_options(ledcade_tests PRIVATE -O0)
target_precompile_headers(ledcade_tests PRIVATE ${common_headers} support/catch.hpp)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(ledcade_tests PRIVATE
  LEDCADE_BUILD_FOLDER="${PROJECT_BINARY_DIR}" LEDCADE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(ledcade_tests PRIVATE ledcade_ui plain_games Catch2::Catch2)
add_dependencies(ledcade_tests ledcade test_scenarios test_score_writer)

include(Catch)
# Catch2 2 passes when a name matches nothing, as when CMake has split it at a semicolon.
catch_discover_tests(ledcade_tests PROPERTIES FAIL_REGULAR_EXPRESSION "No.test.cases.matched")

foreach(name speed step_back)
  add_executable(${name}_benchmark benchmarks/${name}.cpp)
  set_target_properties(${name}_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_compile_definitions(${name}_benchmark PRIVATE LEDCADE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name}_benchmark PRIVATE ledcade_debug)
  add_dependencies(${name}_benchmark ledcade)
endforeach()

if(LEDCADE_FUZZER)
  include(robustness/fuzzer.cmake)
endif()
