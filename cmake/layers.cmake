# What all of our own C++ is compiled with.
add_library(ledcade_options INTERFACE)
target_include_directories(ledcade_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(ledcade_options INTERFACE
  -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
  "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/="
  $<$<BOOL:${LEDCADE_WARNINGS_AS_ERRORS}>:-Werror>)

# Reading these again for each file would be a third of a build.
set(common_headers <algorithm> <array> <chrono> <deque> <filesystem> <functional> <map> <memory>
  <optional> <set> <span> <string> <variant> <vector> <fmt/format.h>)

# A folder of emu/ as the library ledcade_NAME: all its sources, other than those for modules or
# for one processor. It links only what it USES, which holds the layers.
function(ledcade_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^(module|processors)/")
  add_library(ledcade_${name} STATIC ${sources})
  target_link_libraries(ledcade_${name} PUBLIC ledcade_options ${arg_USES})
  list(LENGTH sources count)
  if(count GREATER 5)
    target_precompile_headers(ledcade_${name} PRIVATE ${common_headers})
  endif()
endfunction()

# Makes a loadable module come out as OUTPUT.so.
function(ledcade_place_module target output)
  cmake_path(GET output PARENT_PATH folder)
  cmake_path(GET output FILENAME name)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder})
endfunction()
