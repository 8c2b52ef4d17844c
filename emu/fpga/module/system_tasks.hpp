// Takes the place of what Verilator's code calls to read a file or to give up. Its own would end
// the whole program.
#pragma once

#include <verilated.h>

#include <string>

#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

// Of the design that is running.
inline Surroundings* current_surroundings = nullptr;

inline void complain(const char* file, int line, const std::string& text) {
  current_surroundings->warn(std::string(file) + ":" + std::to_string(line) + ": " + text);
}

struct Unsettled {};

[[noreturn]] inline void give_up(const char* file, int line, const char* /*scope*/,
                                 const char* text) {
  complain(file, line, std::string(text) + " Look for a loop in its combinational logic.");
  throw Unsettled();
}

template <typename Evaluate>
void survive(Evaluate evaluate) {
  try {
    evaluate();
  } catch (const Unsettled&) {
    // It has been reported, and the design goes on from where it stands.
  }
}

inline void ignore_ending(const char* file, int line, const char* /*scope*/,
                          bool /*may_go_on*/ = true) {
  complain(file, line, "the design stops its simulation here, but as an FPGA would, it runs on");
}

inline void read_memory(bool hex, int bits, QData depth, int lowest, const std::string& name,
                        void* memory, QData start, QData end) {
  const std::string path = current_surroundings->find_file(name);
  if (!path.empty()) VL_READMEM_N(hex, bits, depth, lowest, path, memory, start, end);
}

}  // namespace ledcade::fpga

#define VL_FATAL_MT ledcade::fpga::give_up
#define VL_FINISH_MT ledcade::fpga::ignore_ending
#define VL_STOP_MT ledcade::fpga::ignore_ending
#define VL_READMEM_N ledcade::fpga::read_memory

// For the mistakes that Verilator's library finds, as in a file of $readmemb. It is built with
// VL_USER_FATAL.
// NOLINTNEXTLINE(misc-definitions-in-headers): a module is one unit.
void vl_fatal(const char* filename, int linenum, const char* hier, const char* msg) {
  if (std::string_view(msg).find("converge") != std::string_view::npos)
    ledcade::fpga::give_up(filename, linenum, hier, msg);
  ledcade::fpga::complain(filename, linenum, msg);
}
