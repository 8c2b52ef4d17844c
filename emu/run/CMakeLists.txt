ledcade_layer(run
  SOURCES messages.cpp outputs.cpp pace.cpp runner.cpp
  USES ledcade_trace ledcade_media)
