# cmake -DVERILATOR=... -DTOP=... -DSOURCES=... -DFOLDER=... [-DOPTIONS=...] [-DALL_SIGNALS=ON] -P run.cmake
# Runs Verilator, and writes the .inc files that verilated_design.cpp includes. design_sources.inc
# comes last, and is missing after a failure, which Verilator has then explained.
cmake_minimum_required(VERSION 3.25)

# Verilator's launcher splits an argument at its spaces, so they all go through a file.
function(verilate)
  set(arguments --no-timing --prefix Vdesign --top-module ${TOP} --Mdir ${FOLDER}
                ${OPTIONS} ${ARGN} ${SOURCES})
  list(TRANSFORM arguments REPLACE "(.+)" "\"\\1\"\n")
  file(WRITE ${FOLDER}/arguments ${arguments})
  execute_process(COMMAND ${VERILATOR} -f /dev/stdin INPUT_FILE ${FOLDER}/arguments
                  OUTPUT_QUIET ERROR_VARIABLE said RESULT_VARIABLE status)
  set(said "${said}" PARENT_SCOPE)
  set(status "${status}" PARENT_SCOPE)
endfunction()

# Sets `header` to the design's class, and `steps` to the code that runs after each change.
macro(make_model)
  file(REMOVE_RECURSE ${FOLDER})
  file(WRITE ${FOLDER}/all_signals.vlt "`verilator_config\npublic_flat_rd -module \"*\" -var \"*\"\n")
  verilate(--cc -O3 --x-assign 0 --x-initial 0 ${ARGN})
  if(NOT status EQUAL 0)
    message(NOTICE "${said}")
    return()
  endif()
  file(READ ${FOLDER}/Vdesign___024root.h header)
  file(GLOB step_files ${FOLDER}/Vdesign___024root*.cpp)
  list(FILTER step_files EXCLUDE REGEX "__Slow\\.cpp$")
  set(steps "")
  foreach(step_file IN LISTS step_files)
    file(READ ${step_file} code)
    string(REGEX REPLACE "oscillator_reference[ \n]*=[^;]*;" "" code "${code}")
    string(REGEX REPLACE "___eval_debug_assertions.*" "" code "${code}")
    string(APPEND steps "${code}")
  endforeach()
endmacro()

include(${CMAKE_CURRENT_LIST_DIR}/clocks.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/signals.cmake)

make_model()
if(said)
  message(NOTICE "${said}")
endif()
# Before any other model: one that keeps every signal seems to use every oscillator.
find_oscillators(oscillators)
if(ALL_SIGNALS)
  make_model(${FOLDER}/all_signals.vlt)
endif()
file(WRITE ${FOLDER}/design_oscillators.inc "${oscillators}")
write_sole_clock(${FOLDER}/design_sole_clock.inc)
write_edges(${FOLDER}/design_edges.inc)
if(steps MATCHES "VL_(WRITEF|STOP|FINISH|TIME|READMEM)")
  file(WRITE ${FOLDER}/design_has_tasks.inc "true\n")
else()
  file(WRITE ${FOLDER}/design_has_tasks.inc "false\n")
endif()

file(STRINGS ${FOLDER}/Vdesign__verFiles.dat inputs REGEX "^S .*\\.[a-zA-Z]+\"$" ENCODING UTF-8)
# Newer Verilators put a quoted hash before the name.
list(TRANSFORM inputs REPLACE "^.* \"(.*)\"$" "\\1")
list(TRANSFORM inputs REPLACE "([ #])" "\\\\\\1")
list(JOIN inputs " " inputs)
string(REGEX REPLACE "([ #])" "\\\\\\1" target "${FOLDER}/design_sources.inc")
file(WRITE ${FOLDER}/design.d "${target}: ${inputs}\n")

write_ports(${FOLDER}/design_ports.inc)
write_signals(${FOLDER}/design_signals.inc)
file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*.cpp)
list(TRANSFORM names REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}/design_sources.inc ${names})
