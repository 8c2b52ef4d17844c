// Runs natively compiled firmware in emulated time. The firmware runs ahead on a budget of cycles
// that ends at the next alarm; the rest of the machine catches up whenever it calls in. What the
// firmware sees depends only on its own cycle count, never on where run_until() stops.
#pragma once

#include <array>
#include <string>

#include "emu/stm32/address_space.hpp"
#include "emu/stm32/bus.hpp"
#include "emu/stm32/fiber.hpp"
#include "emu/stm32/firmware_image.hpp"
#include "emu/stm32/nvic.hpp"

namespace ledcade::stm32 {

class Cpu final : FirmwareHost, Pinned {
 public:
  Cpu(const Chip& chip, Bus& bus, AddressSpace& memory, FirmwareImage& firmware);

  void run_until(Time limit);

  // As a debug probe does: the firmware stands still, and the peripherals run on.
  void set_halted(bool halted) { state_.halted = halted; }

  // Why the firmware has stopped for good, if it has.
  [[nodiscard]] std::optional<std::string> fault() const;

  [[nodiscard]] std::span<std::byte> stack() const { return fiber_.stack(); }

  void copy_state(StateCopier& copier);

 private:
  // The firmware's store happens after its callback, so the next callback picks it up.
  struct PendingWrite {
    Word address = 0;
    Word size = 0;  // 0: none
    std::array<std::byte, 16> overwritten{};
  };
  struct Fault {
    enum class Kind : std::uint8_t { None, BadRead, BadWrite, NoHandler } kind = Kind::None;
    Word detail = 0;
  };
  struct State {
    Clock clock;
    std::int64_t cycle = 0;
    std::int64_t budget_end = 0;  // the cycle at which the link's budget reaches 0
    bool interrupts_masked = false;
    bool halted = false;
    PendingWrite write;
    Fault fault;
  };

  void out_of_budget() override;
  void before_read(Word address, Word size) override;
  void before_write(Word address, Word size) override;
  void wait_for_interrupt() override;
  void mask_interrupts(bool masked) override;

  [[noreturn]] void run_firmware();
  [[noreturn]] void idle_forever();
  [[noreturn]] void stop_with(Fault fault);

  void enter_host();
  void leave_host();
  void finish_write();
  void spend(std::int64_t cycles);
  void await_alarm();
  void take_interrupts();

  Chip chip_;
  Bus& bus_;
  AddressSpace& memory_;
  FirmwareImage& firmware_;
  FirmwareLink& link_;
  std::array<FirmwareImage::Function*, kExceptionCount> handlers_{};
  Fiber fiber_;
  Time limit_ = 0;
  State state_;
};

}  // namespace ledcade::stm32
