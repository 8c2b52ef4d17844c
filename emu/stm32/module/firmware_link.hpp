// The contract between the virtual MCU and a firmware module.
#pragma once

#include <cstdint>

namespace ledcade::stm32 {

inline constexpr std::uint32_t kFirmwareLinkVersion = 4;
inline constexpr const char* kFirmwareLinkSymbol = "ledcade_firmware_link";

// A basic block stands for a handful of instructions.
inline constexpr std::int64_t kCyclesPerBlock = 5;

// Firmware that uses the chip's own addresses has its stacks here, then its code and variables, so
// that any pointer of its fits 32 bits. The chip has nothing at these addresses.
inline constexpr std::uint32_t kOwnMemoryStart = 0x2800'0000;
inline constexpr std::uint32_t kOwnMemorySize = 0x1800'0000;

// The core's registers that MRS and MSR reach, by their numbers in those instructions.
enum class SpecialRegister : std::uint8_t {
  Xpsr = 3,
  Ipsr = 5,
  Msp = 8,
  Psp = 9,
  Primask = 16,
  Basepri = 17,
  BasepriMax = 18,
  Faultmask = 19,
  Control = 20
};

// Where an RTOS keeps what the debugger shows of a task. As `struct cortex_task` in ledcade_port.h.
struct TaskRecord {
  const char* name;
  const std::uint32_t* priority;
  const void* const* list;  // the one that it is in
  const void* ready_lists;
  const void* end_of_ready_lists;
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
  virtual void call_supervisor() = 0;
  // Returns whether they were.
  virtual bool mask_interrupts(bool masked) = 0;
  virtual void print(char character) = 0;
  virtual std::uint32_t core_hz() = 0;
  virtual void note_error_handler(bool entered) = 0;

  // For an RTOS's port. A task goes by its stack pointer, but runs on a stack of the host's.
  virtual void create_task(const void* key, void (*entry)(void*), void* argument) = 0;
  virtual void describe_task(const void* key, const TaskRecord& record) = 0;
  virtual void delete_task(const void* key) = 0;
  // In a handler: the task that thread mode goes on with.
  virtual void choose_task(const void* key) = 0;

  // These never return.
  virtual void park() = 0;  // in an empty loop
  virtual void overflow_stack() = 0;
  virtual void abort() = 0;
  virtual void hit_breakpoint() = 0;
  virtual void meet_unknown_assembly() = 0;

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
  std::uint32_t unreported;  // bytes from kOwnMemoryStart that it may use without calling the host
  bool exclusive;            // from LDREX until STREX or an exception

  // Set by the firmware as it calls the host: where it will go on, and its frame.
  std::uintptr_t caller;
  std::uintptr_t frame;
  // For out_of_budget() from a block: the stack from here up holds all its registers too. Else 0.
  std::uintptr_t whole_stack;
};

}  // namespace ledcade::stm32
