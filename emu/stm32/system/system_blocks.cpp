#include "emu/stm32/system/system_blocks.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/stm32/analogue/comparators.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/system/crc.hpp"
#include "emu/stm32/system/crs.hpp"
#include "emu/stm32/system/lptim.hpp"
#include "emu/stm32/system/rng.hpp"
#include "emu/stm32/system/signature.hpp"

namespace ledcade::stm32 {

SystemBlocks::SystemBlocks(Blocks& blocks, const Wiring& wiring, ClockTree& clocks, Flash& flash,
                           Hooks hooks, const std::function<IoLinks()>& add_io)
    : blocks_(blocks),
      flash_(flash),
      hooks_(std::move(hooks)),
      reset_line_(blocks.chip().circuit, wiring,
                  {[this](ResetCause cause) { reset_system(cause); }, hooks_.hold_cpu}),
      rcc_(add_rcc(clocks)),
      ports_(add_ports()),
      exti_(add_exti(add_io())),
      pwr_(blocks.add<Pwr>(rcc_)),
      rtc_(blocks.add<Rtc>(rcc_, pwr_, exti_)),
      iwdg_(blocks.add<Iwdg>(rcc_, bite_of("IWDG", ResetCause::IndependentWatchdog))),
      wwdg_(blocks.add<Wwdg>(bite_of("WWDG", ResetCause::WindowWatchdog))),
      power_modes_(
          blocks.chip(), {rcc_, pwr_, iwdg_, exti_, flash},
          {[this] { reset_core(); }, hooks_.lose_ram, [this] { reset_system(ResetCause::Power); },
           [this](ResetCause cause) { reset_line_.request(cause); }}) {
  flash.on_option_launch([this] { reset_line_.request(ResetCause::OptionLoad); });
  for (const Lptim::Model& model : Lptim::kTimers) blocks.add<Lptim>(model, exti_);
  blocks.add<Rng>();
  blocks.add<Crc>();
  blocks.add<Crs>(rcc_);
  blocks.add<Signature>();
  blocks.list(flash.options());
}

Rcc& SystemBlocks::add_rcc(ClockTree& clocks) {
  const auto clocks_changed = [this] {
    blocks_.chip().serial.check();
    for (Peripheral* peripheral : blocks_.all()) peripheral->clocks_changed();
  };
  Rcc& rcc = blocks_.add<Rcc>(
      clocks,
      Rcc::Hooks{clocks_changed, [this](Gates gates, Word mask) { reset_peripherals(gates, mask); },
                 [this] { rtc_.reset_backup_domain(); }});
  blocks_.list(flash_);
  return rcc;
}

std::vector<Gpio*> SystemBlocks::add_ports() {
  std::vector<Gpio*> ports;
  ports.reserve(Gpio::kPorts.size());
  for (const Gpio::Model& model : Gpio::kPorts) ports.push_back(&blocks_.add<Gpio>(model));
  return ports;
}

Exti& SystemBlocks::add_exti(const IoLinks& io) {
  Exti& exti = blocks_.add<Exti>(blocks_.add<Syscfg>(), io.take_exti_edge);
  for (Gpio* port : ports_)
    port->on_unwired_edge([&exti](Pins::Pin pin, bool rose) { exti.take_unwired_edge(pin, rose); });
  blocks_.add<Comparators>(io.dac, exti);
  return exti;
}

// Firmware may mean a watchdog to reset or wake it, and then clears the flag. One that is reset
// again with the flag still set has not noticed.
WatchdogBite SystemBlocks::bite_of(std::string_view name, ResetCause cause) {
  return [this, name, cause](std::string_view why) {
    const Chip& chip = blocks_.chip();
    if (rcc_.flags_reset_by(cause) && !chip.clocks.stopped()) {
      chip.circuit.warn(fmt::format("{}.resets", name),
                        fmt::format("{} resets the chip again, as {}", name, why));
    }
    reset_line_.request(cause);
  };
}

void SystemBlocks::reset_system(ResetCause cause) {
  power_modes_.end_mode();
  if (cause == ResetCause::OptionLoad || cause == ResetCause::Power) flash_.load_options();
  pwr_.take_system_reset(cause);
  reset_core();
  iwdg_.take_system_reset(!flash_.options().has(UserOption::SoftwareStartsIwdg));
  rcc_.note_reset(cause);
}

void SystemBlocks::reset_core() {
  // The pins let go first, so that nothing that the other blocks do meanwhile reaches a wire.
  for (Gpio* port : ports_) port->reset();
  // The supply's limits end before the clocks return to theirs.
  pwr_.reset();
  for (Peripheral* peripheral : blocks_.all()) peripheral->reset();
  if (!flash_.options().has(UserOption::SoftwareStartsWwdg)) wwdg_.start_by_hardware();
  hooks_.reset_cpu();
}

void SystemBlocks::reset_peripherals(Gates gates, Word mask) {
  for (Peripheral* peripheral : blocks_.all()) {
    const std::optional<ClockGate>& gate = peripheral->identity().gate;
    if (gate && gate->gates == gates && any(mask, bit(gate->position))) peripheral->reset();
  }
}

void SystemBlocks::copy_state(StateCopier& copier) {
  reset_line_.copy_state(copier);
  power_modes_.copy_state(copier);
}

}  // namespace ledcade::stm32
