// The contract between the virtual MCU and a firmware module.
#pragma once

#include <cstdint>

namespace ledcade::stm32 {

inline constexpr std::uint32_t kFirmwareLinkVersion = 3;
inline constexpr const char* kFirmwareLinkSymbol = "ledcade_firmware_link";

// A basic block stands for a handful of instructions.
inline constexpr std::int64_t kCyclesPerBlock = 5;

// The core's registers that MRS and MSR reach, by their numbers in those instructions.
enum class SpecialRegister : std::uint8_t {
  Ipsr = 5,
  Primask = 16,
  Basepri = 17,
  BasepriMax = 18,
  Faultmask = 19
};

// What the firmware's instrumentation calls.
class FirmwareHost {
 public:
  virtual void out_of_budget() = 0;
  virtual void before_read(std::uint32_t address, std::uint32_t size) = 0;
  virtual void before_write(std::uint32_t address, std::uint32_t size) = 0;
  virtual void wait_for_interrupt() = 0;
  virtual void wait_for_event() = 0;
  virtual void send_event() = 0;
  virtual std::uint32_t read_special(SpecialRegister which) = 0;
  virtual void write_special(SpecialRegister which, std::uint32_t value) = 0;
  // Returns whether they were.
  virtual bool mask_interrupts(bool masked) = 0;
  virtual void print(char character) = 0;
  virtual std::uint32_t core_hz() = 0;
  // These two never return.
  virtual void overflow_stack() = 0;
  virtual void abort() = 0;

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
  std::uintptr_t stack_limit;

  // Set by the firmware as it reports an access or a failure: where it will go on, and its frame.
  std::uintptr_t caller;
  std::uintptr_t frame;
};

}  // namespace ledcade::stm32
