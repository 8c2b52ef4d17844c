# cmake -DVERILATOR=... -DTOP=... -DSOURCES=... -DFOLDER=... -P verilate.cmake
# Runs Verilator, and writes the two files that verilated_design.cpp includes.

file(REMOVE_RECURSE ${FOLDER})
file(MAKE_DIRECTORY ${FOLDER})
# Verilator's launcher splits an argument at its spaces, so it gets only relative paths.
file(RELATIVE_PATH relative_folder ${CMAKE_CURRENT_SOURCE_DIR} ${FOLDER})
execute_process(
  COMMAND ${VERILATOR} --cc -O3 --x-assign 0 --x-initial 0 --no-timing --prefix Vdesign
          --top-module ${TOP} --Mdir ${relative_folder} ${SOURCES}
  OUTPUT_QUIET
  COMMAND_ERROR_IS_FATAL ANY)

file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*.cpp)
list(TRANSFORM names REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}/design_sources.inc ${names})

file(READ ${FOLDER}/Vdesign.h header)
string(REGEX MATCHALL "VL_(IN|OUT)[0-9]*\\(&[^)]*\\)" ports "${header}")
list(TRANSFORM ports REPLACE "VL_IN[0-9]*\\(&([^,]*),(.*)" "PORT(\\1,false,\\2\n")
list(TRANSFORM ports REPLACE "VL_OUT[0-9]*\\(&([^,]*),(.*)" "PORT(\\1,true,\\2\n")
file(WRITE ${FOLDER}/design_ports.inc ${ports})
