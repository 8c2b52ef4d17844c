add_executable(ledcade arguments.cpp convert_command.cpp headless.cpp main.cpp
  project_commands.cpp run_command.cpp run_files.cpp run_plan.cpp statistics.cpp)
set_target_properties(ledcade PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O1)
target_compile_definitions(ledcade PRIVATE LEDCADE_VERSION="${PROJECT_VERSION}")
target_link_libraries(ledcade PRIVATE ledcade_ui ledcade_init CLI11::CLI11)
