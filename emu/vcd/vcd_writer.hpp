// Streams nets as a Value Change Dump with a timescale of 1 ns.
#pragma once

#include "emu/core/files.hpp"
#include "emu/machine/machine.hpp"

namespace ledcade {

class VcdWriter {
 public:
  // Leaves out the net of the FPGA's clock, which would outweigh all others a thousandfold. `first`
  // has the opening levels. This and close() throw RunError.
  VcdWriter(const std::filesystem::path& path, const Machine& machine, Sample first,
            std::span<const fpga::Signal* const> signals = {});

  void add(std::span<const Sample> samples);
  // The present value of one of `signals`.
  void add(Time time, std::size_t index, const fpga::Signal& signal);
  // After the file has been cut back to where it stood at `sample`.
  void resume_at(Sample sample);
  void close(Time end);

  [[nodiscard]] OutputFile& file() { return file_; }

 private:
  void stamp(Time time);
  void list(NetMask nets);

  OutputFile file_;
  NetMask included_;
  NetMask levels_;
  std::int64_t stamped_ = -1;
  std::string text_;
};

}  // namespace ledcade
