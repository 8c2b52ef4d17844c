# What a design's clocks are, from the `header` and `steps` of run.cmake.

# An oscillator drives logic if the steps read it for more than a PLL.
function(find_oscillators result)
  set(lines "")
  string(REGEX MATCHALL "[A-Za-z0-9_]+__DOT__oscillator_multiply" names "${header}")
  list(TRANSFORM names REPLACE "_multiply$" "")
  foreach(name IN LISTS names)
    if(steps MATCHES "${name}_level")
      string(APPEND lines "OSCILLATOR(${name},true)\n")
    else()
      string(APPEND lines "OSCILLATOR(${name},false)\n")
    endif()
  endforeach()
  set(${result} "${lines}" PARENT_SCOPE)
endfunction()

# Most designs act only at the rise of one clock. Their cycle is then a fixed list of calls, with
# none of the loops in which Verilator looks for further events.
function(write_sole_clock path)
  file(WRITE ${path} "")
  set(own "\\(IData\\)\\(vlSelf(->|Ref\\.)([A-Za-z0-9_]+)\\)")
  if(NOT header MATCHES "VlTriggerVec<1> __VactTriggered" OR steps MATCHES "___act_(sequent|comb)"
     OR NOT steps MATCHES "__VactTriggered[^;|]*\\(${own}[ \n]*& \\(~ ${own}\\)\\)\\)?;")
    return()
  endif()
  set(levels "${CMAKE_MATCH_2}, ${CMAKE_MATCH_4}")
  string(REPLACE ";" " " plain_steps "${steps}")
  string(REGEX MATCHALL "[>.]${CMAKE_MATCH_2}[^A-Za-z0-9_]" uses "${plain_steps}")
  list(LENGTH uses use_count)
  string(REGEX MATCH "___eval_nba\\([^)]*\\) {(\n [^\n]*)*" body "${steps}")
  string(REGEX MATCHALL "Vdesign[A-Za-z0-9_]*___nba_[A-Za-z0-9_]+\\([^;]*\\)" calls "${body}")
  if(use_count EQUAL 2 AND calls AND NOT calls MATCHES "vlSymsp")
    list(JOIN calls ", " calls)
    file(WRITE ${path} "SOLE_CLOCK(${levels}, ${calls})\n")
  endif()
endfunction()
