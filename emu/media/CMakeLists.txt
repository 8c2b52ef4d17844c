ledcade_layer(media
  SOURCES animation_converter.cpp audio_pacer.cpp bezel.cpp controller_view.cpp ffmpeg.cpp
          image_file.cpp image_reader.cpp led_layout.cpp led_renderer.cpp monitor_renderer.cpp
          oled_view.cpp pipe_feeder.cpp scene_renderer.cpp video_encoder.cpp video_format.cpp
          wav_file.cpp
  USES ledcade_parts PkgConfig::Stb GIF::GIF Threads::Threads)
