// Takes the place of what Verilator's code calls to print, to tell the time, to read a file or to
// give up. Its own would end the whole program.
#pragma once

#include <verilated.h>

#include <string>
#include <string_view>
#include <utility>

#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

class SystemTasks {
 public:
  explicit SystemTasks(Surroundings& surroundings) : surroundings_(surroundings) {}

  void complain(const char* file, int line, const std::string& text) const {
    surroundings_.warn(edge, std::string(file) + ":" + std::to_string(line), text);
  }

  // --assert also checks `unique` and `priority`, which every design breaks before its reset.
  bool excuses(std::string_view format) {
    excused_ = format.find(kFailure) != std::string_view::npos &&
               (format.find("synthesis ") != std::string_view::npos ||
                format.find("' statement violated") != std::string_view::npos ||
                format.find(": unique case") != std::string_view::npos ||
                format.find(": priority case") != std::string_view::npos);
    return excused_;
  }

  // Verilator prints a failure as "[TIME] %Error: FILE:LINE: Assertion failed in SCOPE: TEXT", and
  // then stops.
  void print(const std::string& text) {
    ran = true;
    const std::size_t failure = text.find(kFailure);
    if (failure == std::string::npos ||
        std::min(text.find("] %Error: "), text.find("] %Fatal: ")) > failure) {
      surroundings_.print(text);
      return;
    }
    std::size_t scope = failure + kFailure.size();
    if (text.compare(scope, 4, "TOP.") == 0) scope += 4;
    if (constexpr std::string_view kPads = "ledcade_pads.shell.";
        text.compare(scope, kPads.size(), kPads) == 0)
      scope += kPads.size();
    failure_ =
        "an assertion fails in " + text.substr(scope, text.find_last_not_of('\n') + 1 - scope);
    if (const std::size_t plain = failure_.find(": 'assert' failed"); plain != std::string::npos)
      failure_.resize(plain);
  }

  void stop(const char* file, int line) {
    if (std::exchange(excused_, false)) return;
    complain(file, line,
             failure_.empty()
                 ? "the design stops its simulation here, but as an FPGA would, it runs on"
                 : std::exchange(failure_, {}));
  }

  // In units of the design's precision.
  QData time() {
    constexpr int kPicoseconds = -12;
    ran = true;
    QData multiple = 1;
    QData unit = 1;
    for (int power = precision; power < kPicoseconds; ++power) multiple *= 10;
    for (int power = kPicoseconds; power < precision; ++power) unit *= 10;
    return (static_cast<QData>(surroundings_.picoseconds(edge)) * multiple + unit / 2) / unit;
  }

  void read_memory(bool hex, unsigned width, QData words, QData lowest, const std::string& name,
                   void* memory, QData start, QData end) const {
    const std::size_t word_size = width <= 8    ? 1
                                  : width <= 16 ? 2
                                                : VL_WORDS_I(width) * sizeof(EData);
    surroundings_.load_memory({name,
                               hex ? 4U : 1U,
                               width,
                               lowest,
                               words,
                               {static_cast<std::byte*>(memory), words * word_size},
                               std::max(start, lowest),
                               end == ~QData{0} ? std::nullopt : std::optional(end)});
  }

  int precision = 0;  // as a power of ten of seconds
  std::uint32_t edge = 0;
  bool ran = false;

 private:
  static constexpr std::string_view kFailure = ": Assertion failed in ";

  Surroundings& surroundings_;
  std::string failure_;
  bool excused_ = false;
};

// Of the design that is running.
inline SystemTasks* tasks = nullptr;

struct Unsettled {};

[[noreturn]] inline void give_up(const char* file, int line, const char* /*scope*/,
                                 const char* text) {
  tasks->complain(file, line, std::string(text) + " Look for a loop in its combinational logic.");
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

}  // namespace ledcade::fpga

#define LEDCADE_PRINT(compose, format, ...) \
  (ledcade::fpga::tasks->excuses(format)    \
       ? void()                             \
       : ledcade::fpga::tasks->print(compose(format __VA_OPT__(, ) __VA_ARGS__)))
#define VL_WRITEF(...) LEDCADE_PRINT(VL_SFORMATF_NX, __VA_ARGS__)
#define VL_WRITEF_NX(...) LEDCADE_PRINT(VL_SFORMATF_N_NX, __VA_ARGS__)
#define VL_FATAL_MT ledcade::fpga::give_up
#define VL_FINISH_MT(file, line, ...) ledcade::fpga::tasks->stop(file, line)
#define VL_STOP_MT VL_FINISH_MT
#define VL_READMEM_N ledcade::fpga::tasks->read_memory
#undef VL_TIME_Q
#define VL_TIME_Q() (ledcade::fpga::tasks->time())
#undef VL_TIME_UNITED_Q
#define VL_TIME_UNITED_Q(scale) ((VL_TIME_Q() + (scale) / 2) / static_cast<QData>(scale))

// For the mistakes that Verilator's library finds. It is built with VL_USER_FATAL.
// NOLINTNEXTLINE(misc-definitions-in-headers): a module is one unit.
void vl_fatal(const char* filename, int linenum, const char* hier, const char* msg) {
  if (std::string_view(msg).find("converge") != std::string_view::npos)
    ledcade::fpga::give_up(filename, linenum, hier, msg);
  ledcade::fpga::tasks->complain(filename, linenum, msg);
}
