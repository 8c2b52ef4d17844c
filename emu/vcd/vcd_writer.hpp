// Streams nets as a Value Change Dump with a timescale of 1 ns.
#pragma once

#include "emu/core/files.hpp"
#include "emu/machine/machine.hpp"

namespace ledcade {

class VcdWriter {
 public:
  // Leaves out the net of the FPGA's clock, which would outweigh all others a thousandfold. `first`
  // has the opening levels of each bank. This and close() throw RunError.
  VcdWriter(const std::filesystem::path& path, const Machine& machine,
            std::span<const Sample> first, std::span<const fpga::Signal* const> signals = {});

  void add(std::size_t bank, std::span<const Sample> samples);
  // The present value of one of `signals`.
  void add(Time time, std::size_t index, const fpga::Signal& signal);
  // After the file has been cut back to where it stood at these, one for each bank.
  void resume_at(std::span<const Sample> samples);
  void close(Time end);

  [[nodiscard]] OutputFile& file() { return file_; }

 private:
  struct Bank {
    NetMask included = 0;
    NetMask levels = 0;
  };

  void stamp(Time time);
  void list(std::size_t bank, NetMask nets);

  OutputFile file_;
  std::vector<Bank> banks_;
  std::int64_t stamped_ = -1;
  std::string text_;
};

}  // namespace ledcade
