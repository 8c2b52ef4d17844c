# cmake -DVERILATOR=... -DTOP=... -DSOURCES=... -DFOLDER=... -P verilate.cmake
# Runs Verilator, and writes the .inc files that verilated_design.cpp includes.
cmake_minimum_required(VERSION 3.25)

file(REMOVE_RECURSE ${FOLDER})
file(MAKE_DIRECTORY ${FOLDER})
# Verilator's launcher splits an argument at its spaces, so it gets only relative paths.
file(RELATIVE_PATH relative_folder ${CMAKE_CURRENT_SOURCE_DIR} ${FOLDER})
set(common --no-timing --prefix Vdesign --top-module ${TOP} --Mdir ${relative_folder} ${SOURCES})
execute_process(COMMAND ${VERILATOR} --cc -O3 --x-assign 0 --x-initial 0 ${common}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)

file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*.cpp)
list(TRANSFORM names REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}/design_sources.inc ${names})

file(READ ${FOLDER}/Vdesign.h header)
string(REGEX MATCHALL "VL_(IN|OUT)[0-9]*\\(&[^)]*\\)" ports "${header}")
list(TRANSFORM ports REPLACE "VL_IN[0-9]*\\(&([^,]*),(.*)" "PORT(\\1,false,\\2\n")
list(TRANSFORM ports REPLACE "VL_OUT[0-9]*\\(&([^,]*),(.*)" "PORT(\\1,true,\\2\n")
file(WRITE ${FOLDER}/design_ports.inc ${ports})

# Only the XML has the names of an enum's values. Without it, they show as numbers.
execute_process(COMMAND ${VERILATOR} --xml-only --flatten ${common} OUTPUT_QUIET ERROR_QUIET)
set(xml "")
if(EXISTS ${FOLDER}/Vdesign.xml)
  file(READ ${FOLDER}/Vdesign.xml xml)
  string(REGEX REPLACE "&apos;s?h" "'" xml "${xml}")
  string(REPLACE ";" "" xml "${xml}")
  string(REPLACE "</enumdtype>" "\t" xml "${xml}")
endif()

# Sets `values` to such as `{"Idle",0x0},{"Send",0x1},` if the signal is of an enum type.
function(find_enum_values path)
  set(values "" PARENT_SCOPE)
  if(NOT xml MATCHES "<var loc=\"([a-z]+),[^>]* name=\"${TOP}\\.${path}\"[^>]* vartype=\"([^\"]+)\"")
    return()
  endif()
  # Many modules may have a type of that name, so one in the signal's own file comes first.
  set(named "[^>]* name=\"([^\"]*[.:])?${CMAKE_MATCH_2}\"[^\t]*")
  string(REGEX MATCH "<enumdtype loc=\"${CMAKE_MATCH_1},${named}" type "${xml}")
  if(NOT type)
    string(REGEX MATCH "<enumdtype${named}" type "${xml}")
  endif()
  set(item "<enumitem[^>]* name=\"([^\"]+)\"[^>]*>[^<]*<const[^>]* name=\"[0-9]+'([0-9a-f]+)\"")
  string(REGEX MATCHALL "${item}" items "${type}")
  list(TRANSFORM items REPLACE "${item}" "{\"\\1\",0x\\2},")
  string(JOIN "" joined ${items})
  set(values "${joined}" PARENT_SCOPE)
endfunction()

# The signals that Verilator keeps anyway, which include every register; asking it to keep more
# would slow the design.
file(READ ${FOLDER}/Vdesign___024root.h header)
set(oscillator "")
if(header MATCHES " ([A-Za-z0-9_]+__DOT__oscillator)_level;")
  set(oscillator "OSCILLATOR(${CMAKE_MATCH_1}_level,${CMAKE_MATCH_1}_hz)\n")
endif()
file(WRITE ${FOLDER}/design_oscillator.inc "${oscillator}")

set(member " [CSIQ]Data/\\*([0-9]+):([0-9]+)\\*/ (${TOP}__DOT__([A-Za-z0-9_]+))")
string(REGEX MATCHALL "${member}" members "${header}")
set(signals "")
foreach(declaration IN LISTS members)
  string(REGEX MATCH "${member}" matched "${declaration}")
  set(arguments "${CMAKE_MATCH_3},${CMAKE_MATCH_1},${CMAKE_MATCH_2}")
  string(REPLACE "__DOT__" "." path "${CMAKE_MATCH_4}")
  string(REGEX REPLACE "__Vcell(inp|out)__(.+)__" "\\2." path "${path}")
  if(NOT path MATCHES "__V")
    find_enum_values(${path})
    string(APPEND signals "SIGNAL(\"${path}\",${arguments},${values})\n")
  endif()
endforeach()
file(WRITE ${FOLDER}/design_signals.inc "${signals}")
