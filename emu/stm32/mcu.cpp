#include "emu/stm32/mcu.hpp"

#include <utility>

#include "emu/stm32/cpu/cycle_counter.hpp"
#include "emu/stm32/cpu/systick.hpp"
#include "emu/stm32/io_blocks.hpp"
#include "emu/stm32/memory/otp.hpp"
#include "emu/stm32/pins/exti.hpp"
#include "emu/stm32/pins/gpio.hpp"
#include "emu/stm32/system/rcc.hpp"
#include "emu/stm32/system/rng.hpp"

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
      reset_line_(circuit, wiring,
                  {[this](bool by_software) { reset_chip(by_software); },
                   [this](bool held) {
                     if (cpu_) cpu_->set_held_in_reset(held);
                   }}),
      nvic_(circuit, [this] { reset_line_.request(); }),
      chip_{circuit, pins_, nvic_, dma_requests_, clocks_, serial_},
      flash_(chip_, memory_.flash(), setup.flash, setup.torn),
      bus_(chip_, flash_) {
  const auto clocks_changed = [this] {
    serial_.check();
    for (Peripheral* peripheral : blocks_.all()) peripheral->clocks_changed();
  };
  const auto reset = [this](Gates gates, Word mask) { reset_peripherals(gates, mask); };
  rcc_ = &blocks_.add<Rcc>(clocks_, Rcc::Hooks{clocks_changed, reset});
  blocks_.list(flash_);
  for (const Gpio::Model& model : Gpio::kPorts) ports_.push_back(&blocks_.add<Gpio>(model));
  add_io_blocks(blocks_, dma_port_, setup.console);
  Exti& exti = blocks_.add<Exti>(blocks_.add<Syscfg>());
  for (Gpio* port : ports_)
    port->on_unwired_edge([&exti](Pins::Pin pin, bool rose) { exti.take_unwired_edge(pin, rose); });
  blocks_.add<SysTick>();
  blocks_.add<Rng>();
  blocks_.add<CycleCounter>(blocks_.add<CoreDebug>());
  blocks_.list(nvic_);
  blocks_.add<Otp>(setup.otp);
  for (Peripheral* peripheral : blocks_.all()) bus_.attach(*peripheral);
  if (firmware_)
    cpu_ = std::make_unique<Cpu>(chip_, bus_, memory_, dma_port_, *firmware_, setup.console);
}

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

std::optional<std::string> Mcu::fault() const {
  return cpu_ ? cpu_->fault() : std::nullopt;
}

void Mcu::copy_state(StateCopier& copier) {
  copier.copy(resets_);
  pins_.copy_state(copier);
  reset_line_.copy_state(copier);
  dma_requests_.copy_state(copier);
  for (Peripheral* peripheral : blocks_.all()) peripheral->copy_state(copier);
  if (cpu_) cpu_->copy_state(copier);
  if (copier.restoring()) serial_.accept_silently();
}

void Mcu::reset_chip(bool by_software) {
  ++resets_;
  // The pins let go first, so that nothing that the other blocks do meanwhile reaches a wire.
  for (Gpio* port : ports_) port->reset();
  for (Peripheral* peripheral : blocks_.all()) peripheral->reset();
  rcc_->note_reset(by_software);
  if (cpu_) cpu_->reset();
}

void Mcu::reset_peripherals(Gates gates, Word mask) {
  for (Peripheral* peripheral : blocks_.all()) {
    const std::optional<ClockGate>& gate = peripheral->identity().gate;
    if (gate && gate->gates == gates && any(mask, bit(gate->position))) peripheral->reset();
  }
}

}  // namespace ledcade::stm32
