ledcade_layer(project USES ledcade_machine)
