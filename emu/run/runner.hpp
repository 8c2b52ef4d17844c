// A machine with all that surrounds it in a run: its input, decoders, flash file and outputs. It
// knows nothing of windows or of the host's clock.
#pragma once

#include <functional>
#include <memory>

#include "emu/machine/flash_file.hpp"
#include "emu/machine/input_script.hpp"
#include "emu/run/outputs.hpp"
#include "emu/trace/decoders.hpp"

namespace ledcade {

inline constexpr int kFramesPerSecond = 60;

class Runner : Pinned {
 public:
  struct Setup {
    bool skip_idle = true;
    std::optional<WordList> words{};
    InputScript input{};
    // Where to keep a machine's flash. With none, or an empty path, it starts blank and is lost.
    std::function<std::filesystem::path(const Description&)> flash_path{};
  };

  // Throws InputError.
  Runner(const Description& description, Setup setup, Messages& messages);

  void run_until(Time time);

  // The player's hands, which count once the input script has ended.
  void set_controls(const Controls& controls);
  [[nodiscard]] const Controls& controls() const { return controls_; }
  [[nodiscard]] bool following_script() const { return next_event_ < setup_.input.size(); }

  // Both cycle the power. Emulated time goes on, and a reset keeps the flash.
  void reset();
  void switch_to(const Description& description);

  void set_sound_listener(std::function<void(const Sound&)> listener) {
    sound_listener_ = std::move(listener);
  }

  [[nodiscard]] Time now() const { return machine().now(); }
  // Ticks at each video frame since the power came on.
  [[nodiscard]] const Clock& frames() const { return frames_; }
  [[nodiscard]] const Machine& machine() const { return rig_->machine; }
  [[nodiscard]] Outputs& outputs() { return outputs_; }
  [[nodiscard]] Messages& messages() { return messages_; }

 private:
  struct Rig {
    Rig(const Description& description, const Machine::Setup& setup)
        : machine(description, setup), decoders(attach_decoders(machine)) {}

    Machine machine;
    Decoders decoders;
  };

  void power_on(const Description& description, const stm32::FlashContents& flash);
  stm32::FlashContents open_flash_file(const Description& description);
  void save_flash();

  Setup setup_;
  Messages& messages_;
  Outputs outputs_;
  std::optional<FlashFile> flash_file_;
  std::uint64_t saved_flash_revision_ = 0;
  std::unique_ptr<Rig> rig_;
  Clock frames_;
  Controls controls_;
  std::size_t next_event_ = 0;
  bool fault_told_ = false;
  std::function<void(const Sound&)> sound_listener_;
};

}  // namespace ledcade
