#pragma once

#include "tests/support/process.hpp"

namespace ledcade::test {

// A user's project, in a folder with a space in its name.
struct Project : Scratch {
  // One C file, after a few lines that give it REG(address) and printf().
  void write_firmware(const std::string& source, const std::string& machine = "") const {
    write("main.c",
          "#include <stdint.h>\n#include <stdio.h>\n#define REG(address) (*(volatile "
          "uint32_t*)(address))\n#line 1\n" +
              source);
    write("machine.toml", machine + "\n[firmware]\nsources = [\"*.c\"]\n");
  }

  // The top module is "top". It keeps the firmware, if there is any.
  void write_design(const std::string& source, const std::string& machine = "") const {
    write("rtl/top.sv", source);
    write("machine.toml", machine + read_file(*this / "machine.toml") +
                              "\n[fpga]\ntop = \"top\"\nsources = [\"rtl/*.sv\"]\n");
  }

  [[nodiscard]] Outcome run_for(const std::string& time, CommandLine options = {}) const {
    options.insert(options.begin(), {kProgram, "run", folder(), "--headless", "--for", time});
    Outcome outcome = run(options);
    if (outcome.err.starts_with("ledcade: building "))
      outcome.err.erase(0, outcome.err.find('\n') + 1);
    return outcome;
  }

  // The console, and any messages.
  [[nodiscard]] std::string says(const std::string& time = "10ms") const {
    return run_for(time).err;
  }
};

}  // namespace ledcade::test
