// The files that a run streams. One that fails is reported and dropped, and the others go on.
#pragma once

#include <optional>

#include "emu/media/wav_file.hpp"
#include "emu/run/messages.hpp"
#include "emu/run/rig.hpp"
#include "emu/trace/vcd_writer.hpp"

namespace ledcade {

// An empty path is no file.
struct OutputPaths {
  std::filesystem::path trace{};
  std::filesystem::path wav{};
  std::filesystem::path vcd{};
};

class Outputs final : public Observer {
 public:
  // The size of each file at one moment.
  using Mark = std::array<std::uint64_t, 3>;

  explicit Outputs(Messages& messages) : messages_(messages) {}

  // Throws RunError.
  void open(const OutputPaths& paths, const Rig& rig);
  // After a power cycle. A VCD cannot go on with other nets, so it ends if there are any.
  void follow(const Rig& rig);

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  void on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                      const Transaction& transaction) override;
  void add(const Sound& sound);

  [[nodiscard]] Mark mark();
  void cut_back(const Mark& mark, Sample then);

  // Reports what has failed since the last call.
  void check();
  void close(Time end);

 private:
  template <typename File, typename Action>
  void with(std::optional<File>& file, Action action);
  [[nodiscard]] std::array<OutputFile*, 3> files();
  void close_vcd(Time end);

  Messages& messages_;
  std::optional<OutputFile> trace_;
  std::optional<WavFile> wav_;
  std::optional<VcdWriter> vcd_;
  std::vector<std::string> vcd_nets_;
};

}  // namespace ledcade
