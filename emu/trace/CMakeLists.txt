ledcade_layer(trace
  SOURCES cabinet_protocol.cpp capture.cpp decoders.cpp gpio_decoder.cpp ht1632_decoder.cpp
          hub75_decoder.cpp i2c_decoder.cpp i2c_protocols.cpp load_decoder.cpp nunchuk_protocol.cpp
          panel_protocol.cpp rhythm_protocol.cpp sd_decoder.cpp snake_protocol.cpp spi_decoder.cpp
          trace_line.cpp transaction.cpp vcd_header.cpp vcd_name.cpp vcd_reader.cpp vcd_tokens.cpp
          vcd_writer.cpp
  USES ledcade_machine nlohmann_json::nlohmann_json)
