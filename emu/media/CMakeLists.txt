ledcade_layer(media
  SOURCES audio_pacer.cpp bezel.cpp image_file.cpp led_layout.cpp led_renderer.cpp wav_file.cpp
  USES ledcade_parts PkgConfig::Stb)
