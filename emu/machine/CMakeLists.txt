ledcade_layer(machine
  SOURCES built_in.cpp card_folder.cpp description.cpp flash_file.cpp flash_merge.cpp
          input_script.cpp link_sender.cpp machine.cpp netlist.cpp script_writer.cpp toml_table.cpp
          word_list.cpp
  USES ledcade_stm32 ledcade_fpga ledcade_parts tomlplusplus::tomlplusplus)
