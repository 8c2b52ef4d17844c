ledcade_layer(core
  SOURCES file_claims.cpp file_watch.cpp files.cpp nets.cpp scheduler.cpp stored_file.cpp text.cpp
          text_file.cpp time.cpp warnings.cpp
  USES ledcade_host fmt::fmt)
