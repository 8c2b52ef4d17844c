#include "emu/stm32/mcu.hpp"

#include <utility>

#include "emu/stm32/analogue/adc.hpp"
#include "emu/stm32/cpu/cycle_counter.hpp"
#include "emu/stm32/cpu/systick.hpp"
#include "emu/stm32/dma/dma.hpp"
#include "emu/stm32/memory/otp.hpp"
#include "emu/stm32/pins/exti.hpp"
#include "emu/stm32/pins/gpio.hpp"
#include "emu/stm32/serial/i2c.hpp"
#include "emu/stm32/serial/spi.hpp"
#include "emu/stm32/system/rcc.hpp"
#include "emu/stm32/system/rng.hpp"
#include "emu/stm32/timers/timer.hpp"

namespace ledcade::stm32 {
namespace {

AddressSpace::Placement placement_for(const FirmwareImage* firmware) {
  const bool literal = firmware != nullptr && firmware->link().firmware_base == nullptr;
  return literal ? AddressSpace::Placement::Literal : AddressSpace::Placement::Anywhere;
}

}  // namespace

template <typename Kind, typename... Arguments>
Kind& Mcu::add(Arguments&&... arguments) {
  owned_.push_back(std::make_unique<Kind>(chip_, std::forward<Arguments>(arguments)...));
  peripherals_.push_back(owned_.back().get());
  return static_cast<Kind&>(*owned_.back());
}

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
    for (Peripheral* peripheral : peripherals_) peripheral->clocks_changed();
  };
  const auto reset = [this](Gates gates, Word mask) { reset_peripherals(gates, mask); };
  rcc_ = &add<Rcc>(clocks_, Rcc::Hooks{clocks_changed, reset});
  peripherals_.push_back(&flash_);
  for (const Gpio::Model& model : Gpio::kPorts) ports_.push_back(&add<Gpio>(model));
  for (const Spi::Model& model : Spi::kControllers) serial_.add(add<Spi>(model));
  for (const Dma::Model& model : Dma::kControllers) add<Dma>(model, dma_port_);
  serial_.add(add<I2c>());
  for (const Timer::Model& model : Timer::kTimers) add<Timer>(model);
  for (const Usart::Model& model : Usart::kUsarts) serial_.add(add<Usart>(model, setup.console));
  add<Adc>();
  Exti& exti = add<Exti>(add<Syscfg>());
  for (Gpio* port : ports_)
    port->on_unwired_edge([&exti](Pins::Pin pin, bool rose) { exti.take_unwired_edge(pin, rose); });
  add<SysTick>();
  add<Rng>();
  add<CycleCounter>(add<CoreDebug>());
  peripherals_.push_back(&nvic_);
  add<Otp>(setup.otp);
  for (Peripheral* peripheral : peripherals_) bus_.attach(*peripheral);
  if (!firmware_) return;
  cpu_ = std::make_unique<Cpu>(chip_, bus_, memory_, *firmware_, setup.console);
  dma_port_.add_variables(firmware_->library().data());
  dma_port_.add_variables(cpu_->stack());
  for (const std::span<const std::byte> segment : firmware_->library().segments())
    dma_port_.add_constants(segment);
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
  for (Peripheral* peripheral : peripherals_) peripheral->copy_state(copier);
  if (cpu_) cpu_->copy_state(copier);
  if (copier.restoring()) serial_.accept_silently();
}

void Mcu::reset_chip(bool by_software) {
  ++resets_;
  // The pins let go first, so that nothing that the other blocks do meanwhile reaches a wire.
  for (Gpio* port : ports_) port->reset();
  for (Peripheral* peripheral : peripherals_) peripheral->reset();
  rcc_->note_reset(by_software);
  if (cpu_) cpu_->reset();
}

void Mcu::reset_peripherals(Gates gates, Word mask) {
  for (Peripheral* peripheral : peripherals_) {
    const std::optional<ClockGate>& gate = peripheral->identity().gate;
    if (gate && gate->gates == gates && any(mask, bit(gate->position))) peripheral->reset();
  }
}

}  // namespace ledcade::stm32
