# Verilator's top module cannot let go of a pin. So a design that does is wrapped in `ledcade_pads`,
# which has its ports, with each inout as an output. An output that the design does not drive has
# the level of its bit in ledcade_high, if that bit of ledcade_held is set.

# Sets `result` to the wrapper's text, from the bare design's `model` and `xml`; to nothing if it
# needs none. `parameters` is as in an instance.
function(describe_pads result parameters)
  set(${result} "" PARENT_SCOPE)
  if(NOT model MATCHES "VL_INOUT" AND NOT xml MATCHES "<const [^>]*name=\"[0-9]+'b[01x]*z|<bufif1")
    return()
  endif()
  string(REGEX MATCHALL "VL_(IN|OUT|INOUT)[0-9W]*\\(&[^)]*\\)" ports "${model}")
  set(place 0)
  foreach(text IN ITEMS inputs outputs pad_ports passed joined inner outer)
    set(${text} "")
  endforeach()
  foreach(port IN LISTS ports)
    string(REGEX MATCH "VL_(INOUT|IN|OUT)[0-9W]*\\(&([^,]*),([0-9]+),([0-9]+)" port "${port}")
    string(REPLACE "__SYM__" "" name "\\${CMAKE_MATCH_2} ")
    set(range "[${CMAKE_MATCH_3}:${CMAKE_MATCH_4}]")
    if(CMAKE_MATCH_1 STREQUAL "IN")
      string(APPEND inputs "input ${range} ${name}, ")
      string(APPEND passed ".${name}(${name}), ")
      string(APPEND joined ", .${name}(${name})")
      continue()
    endif()
    string(APPEND outputs "output ${range} ${name}, ")
    set(bits "")
    foreach(index RANGE ${CMAKE_MATCH_4} ${CMAKE_MATCH_3})
      set(pad ledcade_pad${place})
      list(PREPEND bits ${pad})
      string(APPEND pad_ports "inout ${pad}, output ${pad}_free, ")
      # Within the shell, Verilator counts the design's drivers alone. `=== 'z` would read the level too.
      # Some versions count the driven bits, hence the comparison with a net that is always free.
      string(APPEND inner "  assign ${pad}_free = $countbits(${pad}, 'z) == $countbits(ledcade_free, 'z);\n")
      string(APPEND passed ".${pad}(${pad}), .${pad}_free(${pad}_free), ")
      string(APPEND outer "  wire ${pad}, ${pad}_free;\n  assign ${name}[${index}] = ${pad};\n"
             "  assign ${pad} = ${pad}_free && ledcade_held[${place}] ? ledcade_high[${place}] : 1'bz;\n")
      math(EXPR place "${place} + 1")
    endforeach()
    list(JOIN bits ", " bits)
    string(APPEND joined ", .${name}({${bits}})")
  endforeach()
  if(place EQUAL 0)
    return()
  endif()
  string(REGEX REPLACE ", $" "" shell_ports "${inputs}${pad_ports}")
  string(REGEX REPLACE ", $" "" passed "${passed}")
  string(REGEX REPLACE "^, " "" joined "${joined}")
  string(CONCAT text
    "module ledcade_shell (${shell_ports});\n  ${TOP} #(${parameters}) ${TOP} (${joined});\n"
    "  wire ledcade_free;\n  assign ledcade_free = 1'bz;\n${inner}endmodule\n\n"
    "module ledcade_pads (${inputs}${outputs}input [${place} - 1:0] ledcade_high, ledcade_held);\n"
    "${outer}  ledcade_shell shell (${passed});\nendmodule\n")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# If the design needs pads, has make_model() take them as its top from now on.
macro(add_pads)
  file(READ ${FOLDER}/Vdesign.h model)
  set(parameters ${OPTIONS})
  list(FILTER parameters INCLUDE REGEX "^-G")
  list(TRANSFORM parameters REPLACE "^-G([^=]+)=(.*)" ".\\1(\\2)")
  list(JOIN parameters ", " parameters)
  describe_pads(pads "${parameters}")
  if(pads)
    file(WRITE ${FOLDER}_pads.sv "${pads}")
    list(APPEND SOURCES ${FOLDER}_pads.sv)
    list(FILTER OPTIONS EXCLUDE REGEX "^-G")
    set(scope ledcade_pads.shell.${TOP})
    set(TOP ledcade_pads)
  endif()
endmacro()
