// The files that a run streams. One that fails is reported and dropped, and the others go on.
#pragma once

#include <optional>

#include "emu/machine/script_writer.hpp"
#include "emu/media/sound/wav_file.hpp"
#include "emu/run/messages.hpp"
#include "emu/run/replayable_machine.hpp"
#include "emu/vcd/vcd_writer.hpp"

namespace ledcade {

// An empty path is no file.
struct OutputPaths {
  std::filesystem::path trace{};
  std::filesystem::path wav{};
  std::filesystem::path vcd{};
  std::filesystem::path script{};
};

class Outputs final : public Observer {
 public:
  static constexpr std::size_t kFiles = 4;
  // The size of each file at one moment.
  using Mark = std::array<std::uint64_t, kFiles>;

  explicit Outputs(Messages& messages) : messages_(messages) {}

  // Throws RunError.
  void open(const OutputPaths& paths, const ReplayableMachine& replayable, const PowerOn& start);
  // After a power cycle. A VCD cannot go on with other nets, so it ends if there are any.
  void follow(const ReplayableMachine& replayable, const PowerOn& power_on);

  void on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples) override;
  void on_signal(Time time, std::size_t index) override;
  void on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                      const Transaction& transaction) override;
  void on_input(const InputEvent& event) override;
  void add(const Sound& sound);

  [[nodiscard]] Mark mark();
  void cut_back(const Mark& mark, const ReplayableMachine& then);

  // Reports what has failed since the last call.
  void check();
  void close(Time end);

 private:
  template <typename File, typename Action>
  void with(std::optional<File>& file, Action action);
  [[nodiscard]] std::array<OutputFile*, kFiles> files();
  void close_vcd(Time end);

  Messages& messages_;
  std::optional<OutputFile> trace_;
  std::optional<WavFile> wav_;
  std::optional<VcdWriter> vcd_;
  std::vector<std::string> vcd_names_;
  std::span<const fpga::Signal* const> signals_;  // of the present machine

  std::optional<ScriptWriter> script_;
};

}  // namespace ledcade
