ledcade_layer(media USES ledcade_parts PkgConfig::Stb GIF::GIF PNG::PNG ZLIB::ZLIB Threads::Threads)
