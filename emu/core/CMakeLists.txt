ledcade_layer(core
  SOURCES child_process.cpp file_claims.cpp file_watch.cpp files.cpp nets.cpp scheduler.cpp
          shared_library.cpp stored_file.cpp text.cpp text_file.cpp time.cpp warnings.cpp
  USES fmt::fmt ${CMAKE_DL_LIBS})
