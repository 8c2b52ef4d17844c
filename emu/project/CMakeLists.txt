ledcade_layer(project
  SOURCES build.cpp build_file.cpp diagnostics.cpp rebuilder.cpp source_files.cpp
  USES ledcade_machine)
