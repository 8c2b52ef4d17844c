ledcade_layer(buses USES ledcade_core nlohmann_json::nlohmann_json)
