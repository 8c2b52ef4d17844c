ledcade_layer(debug USES ledcade_run)
