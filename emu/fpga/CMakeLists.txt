ledcade_layer(fpga USES ledcade_core)
