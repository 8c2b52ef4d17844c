#include "emu/stm32/cpu/cpu.hpp"

#include <algorithm>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/host/empty_loop_watch.hpp"

namespace ledcade::stm32 {

Cpu::Cpu(const Chip& chip, CoreBlocks core, Bus& bus, AddressSpace& memory, DmaPort& dma_port,
         FirmwareImage& firmware, Setup setup)
    : chip_(chip),
      core_(core),
      bus_(bus),
      memory_(memory),
      firmware_(firmware),
      link_(firmware.link()),
      vectors_(firmware, dma_port),
      tasks_([this] { run_firmware(); }, memory.base() == 0, dma_port),
      skipper_(firmware.library().data(), setup.skip),
      stuck_(chip, bus, firmware.lines(), [this] { return present_calls(); }),
      fault_handler_overdue_(chip.circuit.scheduler, [this] { state_.fault = state_.in_hand; }),
      console_(std::move(setup.console)) {
  if (firmware.library().displaced())
    throw RunError("cannot load the firmware below 4 GB, as its addresses are taken");
  firmware.make_resident();
  dma_port.add_variables(firmware.library().data());
  for (const std::span<const std::byte> segment : firmware.library().segments())
    dma_port.add_constants(segment);
  // ST's code often clears a block before it first turns it on, and reads PWR as it goes to sleep.
  bus.set_clock_excuse([this] {
    const bool writes = state_.last_write_at == chip_.circuit.now();
    const std::string place = firmware_.lines().phrase(writes ? state_.last_write : caller());
    return place.find("_DeInit() ") != std::string::npos ||
           place.starts_with(" in HAL_PWR_EnterSLEEPMode() ");
  });
  connect_link();
  TrapWatch::install();
}

void Cpu::run_until(Time limit) {
  limit_ = limit;
  firmware_.make_resident();
  const EmptyLoopWatch watch(
      firmware_.code(),
      [](void* cpu, const Trap& place) { static_cast<Cpu*>(cpu)->park_at(place); }, this);
  const TrapWatch traps(*this);
  while (true) {
    tasks_.fiber().resume();
    const Yield why = std::exchange(yield_, Yield::ForLimit);
    if (why == Yield::ForLimit) return;
    if (why == Yield::ForReset) restart();
    tasks_.switch_to_chosen();
    connect_stack();
  }
}

void Cpu::reset() {
  // Whoever runs the machine may not have looked since the fault.
  warn_of_fault_before_reset();
  state_.reset_due = true;
  state_.fault = state_.in_hand = {};
  fault_handler_overdue_.cancel();
  stuck_.reset();
}

std::vector<TaskView> Cpu::tasks() const {
  firmware_.make_resident();
  return state_.reset_due ? std::vector<TaskView>{} : tasks_.views();
}

CallStack Cpu::present_calls() const {
  const bool stands = state_.halted || state_.held_in_reset || state_.reset_due ||
                      state_.fault.kind != Fault::Kind::None || chip_.clocks.hclk == 0;
  return stands ? CallStack{} : caller();
}

void Cpu::copy_state(StateCopier& copier) {
  copier.copy(state_);
  firmware_.copy_state(copier);
  memory_.copy_state(copier);
  tasks_.copy_state(copier);
  stuck_.copy_state(copier);
  if (copier.restoring()) skipper_.rest_from(state_.cycle);
}

void Cpu::connect_link() {
  link_.host = this;
  link_.base = memory_.base();
  if (link_.firmware_base != nullptr) *link_.firmware_base = memory_.base();
  connect_stack();
}

void Cpu::connect_stack() {
  link_.stack_limit = reinterpret_cast<std::uintptr_t>(stack().last(kFirmwareStack).data());
}

void Cpu::restart() {
  const State before = std::exchange(state_, {});
  state_.halted = before.halted;
  state_.held_in_reset = before.held_in_reset;
  firmware_.reset_variables();
  tasks_.start_afresh();
  connect_link();
  skipper_.rest_from(0);
}

// The fiber cannot drop the frames that it stands on, so run_until() does.
void Cpu::give_way_to_reset() {
  if (!state_.reset_due) return;
  yield_ = Yield::ForReset;
  tasks_.fiber().yield();
}

template <typename Condition>
void Cpu::stand_until(Condition over) {
  while (!over()) await_alarm();
  while (chip_.clocks.hclk == 0) await_alarm();
  state_.cycle = state_.clock.first_tick_from(chip_.circuit.now());
  skipper_.rest_from(state_.cycle);
}

template <typename Condition>
void Cpu::sleep_until(Condition woken) {
  if (!woken()) {
    if (sleep_control_ != nullptr) sleep_control_->core_sleeps(chip_.nvic.sleeps_deeply());
    give_way_to_reset();
    while (!woken()) await_alarm();
    if (sleep_control_ != nullptr) sleep_control_->core_wakes();
    give_way_to_reset();
  }
  stand_until([] { return true; });
}

void Cpu::sleep_until_interrupt() {
  sleep_until([this] { return chip_.nvic.next().has_value(); });
}

void Cpu::run_firmware() {
  if (tasks_.in_main()) {
    give_way_to_reset();
    while (state_.held_in_reset || chip_.clocks.hclk == 0) await_alarm();
    state_.clock = Clock(chip_.circuit.now(), chip_.clocks.hclk);
    auto* const main = firmware_.function("main");
    link_.unreported = kOwnMemorySize;
    state_.in_firmware = true;
    link_.run_constructors();
    main();
  } else {
    take_interrupts();
    leave_host();
    tasks_.running().entry(tasks_.running().argument);
  }
  idle_forever();
}

void Cpu::park_at(const Trap& place) {
  link_.caller = place.instruction + 1;
  link_.frame = place.frame;
  park();
}

void Cpu::park() {
  enter_host();
  spend(0);
  if (state_.in_hand.kind != Fault::Kind::None) stop_with(state_.in_hand);
  stuck_.note_parked(caller(), state_.interrupts_masked || chip_.nvic.base_priority() != 0 ||
                                   chip_.nvic.faults_masked());
  leave_host();
  idle_forever();
}

void Cpu::idle_forever() {
  const std::uintptr_t place = link_.caller;
  const std::uintptr_t frame = link_.frame;
  while (true) {
    enter_host();
    spend(1);
    stand_until([this] { return interrupt_due(); });
    link_.caller = place;
    link_.frame = frame;
    take_interrupts();
    leave_host();
  }
}

void Cpu::out_of_budget() {
  const std::uintptr_t whole_stack = std::exchange(link_.whole_stack, 0);
  enter_host_quietly();
  spend(0);
  if (state_.division[0] != 0) take_division();
  take_interrupts();
  if (state_.cycle >= skipper_.next_look() && whole_stack != 0) skip_turns(whole_stack);
  leave_host();
}

inline void Cpu::find_horizon() {
  if (chip_.clocks.hclk != state_.clock.hz()) [[unlikely]]
    follow_clock();
  const Time horizon = std::min(chip_.circuit.scheduler.next_due(), limit_ + 1);
  // A polling loop comes here thousands of times with the same one.
  if (std::exchange(state_.horizon, horizon) != horizon)
    state_.horizon_cycle = state_.clock.first_tick_from(horizon);
}

void Cpu::skip_turns(std::uintptr_t whole_stack) {
  find_horizon();
  link_.budget = 0;  // it lies among the variables
  const std::uint64_t masks = when(state_.interrupts_masked, 1) |
                              when(chip_.nvic.faults_masked(), 2) | chip_.nvic.base_priority();
  const std::span<const std::byte> used(reinterpret_cast<const std::byte*>(whole_stack),
                                        std::to_address(stack().end()));
  sanitizer::drop_guards(used);
  const std::int64_t cycles =
      skipper_.look({state_.cycle, state_.horizon_cycle, used, masks}, state_.clock);
  state_.cycle += cycles;
  skipped_cycles_ += cycles;
}

void Cpu::wait_for_interrupt() {
  enter_host();
  spend(1);
  sleep_until_interrupt();
  take_interrupts();
  leave_host();
}

// Unlike WFI, it sleeps through an interrupt that PRIMASK holds back.
void Cpu::wait_for_event() {
  enter_host();
  spend(1);
  sleep_until([this] { return chip_.nvic.take_event() || interrupt_due(); });
  take_interrupts();
  leave_host();
}

void Cpu::leave_host() {
  find_horizon();
  const bool urgent = state_.write.size != 0 || state_.division[0] != 0 || interrupt_due();
  const std::int64_t next_look = std::max(state_.cycle, skipper_.next_look());
  state_.budget_end = urgent ? state_.cycle : std::min(state_.horizon_cycle, next_look);
  link_.budget = state_.budget_end - state_.cycle;
  link_.unreported = core_.mpu.guards_variables() ? 0 : kOwnMemorySize;
  state_.in_firmware = true;
}

void Cpu::follow_clock() {
  if (chip_.clocks.hclk == 0) spend(0);
  state_.clock = Clock(state_.clock.time_of(state_.cycle), chip_.clocks.hclk);
  state_.cycle = 0;
  state_.horizon = kLongAgo;
  skipper_.rest_from(0);
}

void Cpu::spend(std::int64_t cycles) {
  state_.cycle += cycles;
  const Time time = state_.clock.time_of(state_.cycle);
  Scheduler& scheduler = chip_.circuit.scheduler;
  while (time > limit_) {
    scheduler.run_until(limit_);
    tasks_.fiber().yield();
  }
  scheduler.run_until(time);
  give_way_to_reset();
  if (state_.fault.kind != Fault::Kind::None) stop_with(state_.fault);
  if (!state_.halted && chip_.clocks.hclk != 0) return;
  stand_until([this] { return !state_.halted; });
  spend(0);
}

void Cpu::await_alarm() {
  Scheduler& scheduler = chip_.circuit.scheduler;
  if (scheduler.next_due() <= limit_) {
    scheduler.run_next_moment(limit_);
  } else {
    scheduler.run_until(limit_);
    tasks_.fiber().yield();
  }
  give_way_to_reset();
}

}  // namespace ledcade::stm32
