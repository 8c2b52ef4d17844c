ledcade_layer(vcd USES ledcade_machine)
