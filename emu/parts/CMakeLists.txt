ledcade_layer(parts USES ledcade_buses PkgConfig::Stb)
