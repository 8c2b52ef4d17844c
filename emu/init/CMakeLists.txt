ledcade_layer(init USES ledcade_project pugixml::pugixml)
