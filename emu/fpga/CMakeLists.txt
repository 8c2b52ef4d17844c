ledcade_layer(fpga SOURCES fpga.cpp loaded_design.cpp USES ledcade_core)
