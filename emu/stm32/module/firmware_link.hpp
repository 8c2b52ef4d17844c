// The contract between the virtual MCU and a firmware module.
#pragma once

#include <cstdint>

namespace ledcade::stm32 {

inline constexpr std::uint32_t kFirmwareLinkVersion = 1;
inline constexpr const char* kFirmwareLinkSymbol = "ledcade_firmware_link";

// A basic block stands for a handful of instructions.
inline constexpr std::int64_t kCyclesPerBlock = 5;

// What the firmware's instrumentation calls.
class FirmwareHost {
 public:
  virtual void out_of_budget() = 0;
  virtual void before_read(std::uint32_t address, std::uint32_t size) = 0;
  virtual void before_write(std::uint32_t address, std::uint32_t size) = 0;
  virtual void wait_for_interrupt() = 0;
  virtual void mask_interrupts(bool masked) = 0;

 protected:
  ~FirmwareHost() = default;
};

struct FirmwareLink {
  std::uint32_t version;
  void (*run_constructors)();
  // The base that the firmware adds to every chip address; null if it uses them as literals.
  std::uintptr_t* firmware_base;

  // Set by the host.
  FirmwareHost* host;
  std::uintptr_t base;  // where the chip's address 0 lies in the host's memory
  std::int64_t budget;  // cycles that the firmware may run before it calls the host
};

}  // namespace ledcade::stm32
