ledcade_layer(media
  SOURCES animation_converter.cpp audio_pacer.cpp bezel.cpp controller_view.cpp ffmpeg.cpp
          gif_blocks.cpp gif_reader.cpp image_canvas.cpp image_file.cpp image_input.cpp
          image_reader.cpp led_layout.cpp led_renderer.cpp monitor_renderer.cpp oled_view.cpp
          pipe_feeder.cpp png_chunks.cpp png_reader.cpp scene_renderer.cpp video_encoder.cpp
          video_format.cpp wav_file.cpp
  USES ledcade_parts PkgConfig::Stb GIF::GIF PNG::PNG ZLIB::ZLIB Threads::Threads)
