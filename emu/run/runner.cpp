#include "emu/run/runner.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {

Runner::Runner(const Description& description, Setup setup, Messages& messages)
    : setup_(std::move(setup)), messages_(messages), outputs_(messages) {
  power_on(description, open_flash_file(description));
}

void Runner::run_until(Time time) {
  Machine& machine = rig_->machine;
  for (; following_script() && setup_.input[next_event_].time <= time; ++next_event_) {
    machine.run_until(setup_.input[next_event_].time);
    controls_ = setup_.input[next_event_].controls;
    machine.set_controls(controls_);
  }
  machine.run_until(time);

  const Sound sound = machine.take_sound();
  outputs_.add(sound);
  outputs_.check();
  if (sound_listener_) sound_listener_(sound);
  save_flash();
  if (const auto fault = machine.fault(); fault && !std::exchange(fault_told_, true)) {
    messages_.fail(fmt::format("stopped by {}: {}", format_moment(now()), *fault));
  }
}

void Runner::set_controls(const Controls& controls) {
  if (following_script() || controls == controls_) return;
  controls_ = controls;
  rig_->machine.set_controls(controls_);
}

void Runner::reset() {
  const stm32::Mcu* mcu = machine().mcu();
  power_on(Description(machine().description()),
           mcu != nullptr ? mcu->flash().contents() : stm32::FlashContents());
}

void Runner::switch_to(const Description& description) {
  setup_.words.reset();
  power_on(description, open_flash_file(description));
}

void Runner::power_on(const Description& description, const stm32::FlashContents& flash) {
  const Time start = rig_ ? now() : 0;
  rig_.reset();  // firmware with literal addresses needs the old one's memory
  rig_ = std::make_unique<Rig>(
      description, Machine::Setup{.power_on = start,
                                  .skip_idle = setup_.skip_idle,
                                  .flash = flash,
                                  .words = setup_.words,
                                  .console = [this](char sent) { messages_.print(sent); }});
  frames_ = Clock(start, kFramesPerSecond);
  saved_flash_revision_ = 0;
  fault_told_ = false;

  Warnings& warnings = rig_->machine.circuit().warnings;
  for (const Warning& early : warnings.all()) messages_.warn(early);
  warnings.set_listener([this](const Warning& warning) { messages_.warn(warning); });
  for (const std::unique_ptr<BusDecoder>& decoder : rig_->decoders) {
    decoder->set_listener([this](const BusDecoder& bus, const Transaction& transaction) {
      outputs_.add(bus, transaction);
    });
  }
  rig_->machine.set_controls(controls_);
}

stm32::FlashContents Runner::open_flash_file(const Description& description) {
  flash_file_.reset();
  const std::filesystem::path path = setup_.flash_path ? setup_.flash_path(description) : "";
  if (path.empty() || setup_.words) return {};
  return flash_file_.emplace(path, messages_.notifier()).load();
}

void Runner::save_flash() {
  const stm32::Mcu* mcu = machine().mcu();
  if (mcu == nullptr || !flash_file_) return;
  const std::uint64_t revision = mcu->flash().revision();
  if (std::exchange(saved_flash_revision_, revision) == revision) return;
  if (!flash_file_->save(mcu->flash().contents())) messages_.fail("the flash is not saved");
}

}  // namespace ledcade
