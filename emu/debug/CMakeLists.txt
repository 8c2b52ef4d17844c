ledcade_layer(debug
  SOURCES breakpoint.cpp debugger.cpp history.cpp lookout.cpp transaction_filter.cpp waveform.cpp
  USES ledcade_run)
