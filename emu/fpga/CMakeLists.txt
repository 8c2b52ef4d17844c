ledcade_layer(fpga
  SOURCES clocks.cpp engine.cpp fpga.cpp loaded_design.cpp memory_file.cpp
          missing_clock.cpp probes.cpp tape.cpp
  USES ledcade_core)
