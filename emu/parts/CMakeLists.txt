ledcade_layer(parts
  SOURCES ads1015.cpp adxl343.cpp catalog.cpp chain_gauge.cpp drum.cpp fat_entries.cpp
          fat_volume.cpp ht1632_board.cpp ht1632c.cpp ht1632c_protocol.cpp ht1632c_timing.cpp
          hub75_panel.cpp i2c_target.cpp led_array.cpp nunchuk.cpp refresh_finder.cpp
          sd_card.cpp speaker.cpp ssd1306.cpp vga_frame.cpp vga_monitor.cpp vga_notice.cpp
  USES ledcade_core PkgConfig::Stb)
