ledcade_layer(run
  SOURCES checkpoints.cpp messages.cpp outputs.cpp pace.cpp rig.cpp runner.cpp
  USES ledcade_trace ledcade_media)
