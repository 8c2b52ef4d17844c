// The virtual STM32L432KC: its peripherals on one bus and, given firmware, a CPU to run it.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/cpu/firmware_image.hpp"
#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/dma/dma_requests.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/serial/console.hpp"
#include "emu/stm32/serial/serial_watch.hpp"

namespace ledcade::stm32 {

class Cpu;
class SleepControl;
class SystemBlocks;

class Mcu : Pinned {
 public:
  struct Setup {
    std::filesystem::path firmware{};  // empty: none, and the registers are worked through bus()
    FlashContents flash{};
    Console console{};
    std::string otp{};
    TornWords torn{};
    bool skip = true;
  };

  Mcu(Circuit& circuit, const Wiring& wiring, const Setup& setup);
  ~Mcu();

  void run_until(Time limit);
  void set_halted(bool halted);
  // As a tap on NRST does: all but the flash and the backup domain starts afresh.
  void reset();
  [[nodiscard]] int resets() const { return resets_; }
  [[nodiscard]] bool reset_pin_wired() const;
  // With no firmware, this stands for the core's WFI.
  [[nodiscard]] SleepControl& sleep_control();

  [[nodiscard]] Bus& bus() { return bus_; }
  [[nodiscard]] const Flash& flash() const { return flash_; }
  [[nodiscard]] const ClockTree& clocks() const { return clocks_; }
  [[nodiscard]] std::span<const Peripheral* const> peripherals() const {
    return {blocks_.all().data(), blocks_.all().size()};
  }
  [[nodiscard]] std::optional<std::string> fault() const;
  // Always the same ports in the same order.
  [[nodiscard]] std::vector<SerialPort> serial_ports() const { return serial_.ports(); }
  // It hears of each change of those before the wires show it, but not of a restored snapshot's.
  void set_serial_listener(std::function<void()> listener) {
    serial_.set_listener(std::move(listener));
  }
  // Null with no firmware.
  [[nodiscard]] const Cpu* cpu() const { return cpu_.get(); }
  // These need firmware.
  [[nodiscard]] CallStack last_write(Time patience) const;
  [[nodiscard]] const SourceLines& lines() const { return firmware_->lines(); }

  void copy_state(StateCopier& copier);

 private:
  std::unique_ptr<FirmwareImage> firmware_;
  AddressSpace memory_;
  ClockTree clocks_;
  Pins pins_;
  Nvic nvic_;
  DmaRequests dma_requests_;
  SerialWatch serial_;
  Chip chip_;
  Flash flash_;
  Bus bus_;
  DmaPort dma_port_{bus_, memory_};
  Blocks blocks_{chip_};
  std::unique_ptr<SystemBlocks> system_;
  std::unique_ptr<Cpu> cpu_;
  int resets_ = 0;
};

}  // namespace ledcade::stm32
