ledcade_layer(media
  SOURCES audio_pacer.cpp bezel.cpp controller_view.cpp ffmpeg.cpp image_file.cpp led_layout.cpp
          led_renderer.cpp monitor_renderer.cpp pipe_feeder.cpp scene_renderer.cpp video_encoder.cpp video_format.cpp
          wav_file.cpp
  USES ledcade_parts PkgConfig::Stb Threads::Threads)
