ledcade_layer(parts
  SOURCES catalog.cpp drum.cpp ht1632_board.cpp ht1632c.cpp ht1632c_protocol.cpp ht1632c_timing.cpp
          hub75_panel.cpp i2c_target.cpp nunchuk.cpp refresh_finder.cpp speaker.cpp vga_frame.cpp
          vga_monitor.cpp vga_notice.cpp
  USES ledcade_core PkgConfig::Stb)
