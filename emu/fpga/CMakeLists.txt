ledcade_layer(fpga
  SOURCES clocks.cpp engine.cpp fpga.cpp loaded_design.cpp probes.cpp tape.cpp
  USES ledcade_core)
