#include "emu/stm32/mcu.hpp"

#include "emu/stm32/cpu/cpu.hpp"
#include "emu/stm32/io_blocks.hpp"
#include "emu/stm32/memory/otp.hpp"
#include "emu/stm32/system/system_blocks.hpp"

namespace ledcade::stm32 {
namespace {

AddressSpace::Placement placement_for(const FirmwareImage* firmware) {
  const bool literal = firmware != nullptr && firmware->link().firmware_base == nullptr;
  return literal ? AddressSpace::Placement::Literal : AddressSpace::Placement::Anywhere;
}

}  // namespace

Mcu::Mcu(Circuit& circuit, const Wiring& wiring, const Setup& setup)
    : firmware_(setup.firmware.empty() ? nullptr : std::make_unique<FirmwareImage>(setup.firmware)),
      memory_(placement_for(firmware_.get())),
      pins_(circuit, wiring),
      nvic_(circuit, [this] { system_->reset_line().request(ResetCause::Software); }),
      chip_{circuit, pins_, nvic_, dma_requests_, clocks_, serial_},
      flash_(chip_, memory_.flash(), setup.flash, setup.torn),
      bus_(chip_, flash_) {
  const auto reset_cpu = [this] {
    ++resets_;
    if (cpu_) cpu_->reset();
  };
  const auto hold_cpu = [this](bool held) {
    if (cpu_) cpu_->set_held_in_reset(held);
  };
  const auto lose_ram = [this](bool keep_sram2) { memory_.lose_ram(keep_sram2); };
  system_ = std::make_unique<SystemBlocks>(
      blocks_, wiring, clocks_, flash_, SystemBlocks::Hooks{reset_cpu, hold_cpu, lose_ram},
      [&] { return add_io_blocks(blocks_, dma_port_, setup.console); });
  const CoreBlocks core = add_core_blocks(blocks_, setup.console);
  blocks_.list(nvic_);
  blocks_.add<Otp>(setup.otp);
  for (Peripheral* peripheral : blocks_.all()) bus_.attach(*peripheral);
  if (firmware_)
    cpu_ = std::make_unique<Cpu>(chip_, core, bus_, memory_, dma_port_, *firmware_,
                                 Cpu::Setup{setup.console, setup.skip});
  if (cpu_) cpu_->set_sleep_control(sleep_control());
}

Mcu::~Mcu() = default;

void Mcu::run_until(Time limit) {
  if (cpu_) {
    cpu_->run_until(limit);
  } else {
    chip_.circuit.scheduler.run_until(limit);
  }
}

void Mcu::set_halted(bool halted) {
  if (cpu_) cpu_->set_halted(halted);
}

void Mcu::reset() {
  system_->reset_system(ResetCause::Pin);
}

bool Mcu::reset_pin_wired() const {
  return system_->reset_line().wired();
}

SleepControl& Mcu::sleep_control() {
  return system_->sleep_control();
}

std::optional<std::string> Mcu::fault() const {
  return cpu_ ? cpu_->fault() : std::nullopt;
}

CallStack Mcu::last_write(Time patience) const {
  return cpu_->last_write(patience);
}

void Mcu::copy_state(StateCopier& copier) {
  copier.copy(resets_);
  pins_.copy_state(copier);
  system_->copy_state(copier);
  dma_requests_.copy_state(copier);
  for (Peripheral* peripheral : blocks_.all()) peripheral->copy_state(copier);
  if (cpu_) cpu_->copy_state(copier);
  if (copier.restoring()) serial_.accept_silently();
}

}  // namespace ledcade::stm32
