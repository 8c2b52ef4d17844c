ledcade_layer(run USES ledcade_vcd ledcade_media)
