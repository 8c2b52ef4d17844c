ledcade_layer(run
  SOURCES camera.cpp checkpoints.cpp messages.cpp outputs.cpp pace.cpp power_schedule.cpp
          recorder.cpp recording.cpp rig.cpp runner.cpp
  USES ledcade_trace ledcade_media)
