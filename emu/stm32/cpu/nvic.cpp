#include "emu/stm32/cpu/nvic.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

namespace ledcade::stm32 {
namespace {

constexpr Word kIser = 0x100;
constexpr Word kIcer = 0x180;
constexpr Word kIspr = 0x200;
constexpr Word kIcpr = 0x280;
constexpr Word kIabr = 0x300;
constexpr Word kIpr = 0x400;
constexpr Word kCpuid = 0xD00;
constexpr Word kIcsr = 0xD04;
constexpr Word kVtor = 0xD08;
constexpr Word kAircr = 0xD0C;
constexpr Word kScr = 0xD10;
constexpr Word kCcr = 0xD14;
constexpr Word kShpr1 = 0xD18;
constexpr Word kShpr2 = 0xD1C;
constexpr Word kShpr3 = 0xD20;
constexpr Word kShcsr = 0xD24;
constexpr Word kCpacr = 0xD88;
constexpr Word kStir = 0xF00;

constexpr Word kNmiSet = bit(31);
constexpr Word kPendSvSet = bit(28);
constexpr Word kPendSvClear = bit(27);
constexpr Word kPendSysTickSet = bit(26);
constexpr Word kPendSysTickClear = bit(25);
constexpr Word kAircrKey = 0x05FA;
constexpr Word kResetRequest = bit(2);
constexpr Word kSleepOnExit = bit(1);
constexpr Word kDeepSleep = bit(2);
constexpr Word kEventOnPending = bit(4);
constexpr Word kTrapDivision = bit(4);
constexpr Word kFaultEnables = bits(18, 16);
constexpr Word kPriorityBits = 0xF0;
constexpr Exception kFirstInShpr1 = 4;
// The three faults, SVCall, the debug monitor, PendSV and SysTick.
constexpr Word kSystemPriorities = bits(6, 4) | bits(12, 11) | bits(15, 14);

std::span<const Register> nvic_registers() {
  static const std::vector<Register> registers = [] {
    std::vector<Register> list;
    const auto add_array = [&](Word first, std::string_view name, Word count, Word actions) {
      for (Word n = 0; n < count; ++n) list.push_back({first + 4 * n, name, 0, actions});
    };
    add_array(kIser, "ISER", 3, ~Word{0});
    add_array(kIcer, "ICER", 3, ~Word{0});
    add_array(kIspr, "ISPR", 3, ~Word{0});
    add_array(kIcpr, "ICPR", 3, ~Word{0});
    add_array(kIabr, "IABR", 3, 0);
    add_array(kIpr, "IP", 21, 0);
    list.insert(list.end(), {{kCpuid, "CPUID"},
                             {kIcsr, "ICSR", 0, ~Word{0}},
                             {kVtor, "VTOR"},
                             {kAircr, "AIRCR", bits(1, 0)},
                             {kScr, "SCR"},
                             {kCcr, "CCR", bit(0) | bit(3) | bit(8)},
                             {kShpr1, "SHPR1"},
                             {kShpr2, "SHPR2"},
                             {kShpr3, "SHPR3"},
                             {kShcsr, "SHCSR", bits(15, 12)},
                             {kCpacr, "CPACR"},
                             {kStir, "STIR"}});
    return list;
  }();
  return registers;
}

constexpr Word array_of(Word offset) {
  return offset & ~Word{0x7F};
}

// The exception of bit 0 in one of the arrays with a bit for each IRQ.
constexpr Exception first_exception(Word offset) {
  return kFirstIrq + 8 * (offset & 0x7F);
}

constexpr Exception kEndOfIrqs = kFirstIrq + kIrqCount;

constexpr bool has_priority(Exception exception) {
  return exception < kFirstIrq ? any(kSystemPriorities, bit(exception)) : exception < kEndOfIrqs;
}

template <std::size_t Size, typename Visit>
void for_each_set(const std::bitset<Size>& flags, Visit visit) {
  const std::bitset<Size> low_word(~std::uint64_t{0});
  for (unsigned first = 0; first < Size; first += 64) {
    for (std::uint64_t word = ((flags >> first) & low_word).to_ullong(); word != 0;
         word &= word - 1) {
      visit(first + static_cast<unsigned>(std::countr_zero(word)));
    }
  }
}

}  // namespace

Nvic::Nvic(Circuit& circuit, std::function<void()> request_reset)
    : Peripheral({"NVIC", 0xE000'E000}, nvic_registers()),
      circuit_(circuit),
      request_reset_(std::move(request_reset)) {}

void Nvic::set_line(IrqLine line, bool requesting) {
  const Exception exception = kFirstIrq + line.irq;
  std::uint8_t& requests = state_.requests[exception];
  const bool was_requested = requests != 0;
  requests = static_cast<std::uint8_t>((requests & ~bit(line.source)) |
                                       when(requesting, bit(line.source)));
  if (requesting && !was_requested) pend(exception);
}

void Nvic::pend(Exception exception) {
  make_pending(Flags().set(exception));
  choose_next();
}

void Nvic::make_pending(const Flags& exceptions) {
  if (any(state_.system_control, kEventOnPending) && (exceptions & ~state_.pending).any())
    send_event();
  state_.pending |= exceptions;
}

Exception Nvic::enter(Exception exception) {
  state_.pending.reset(exception);
  state_.active.set(exception);
  send_event();
  choose_next();
  return std::exchange(state_.running, exception);
}

void Nvic::return_to(Exception preempted) {
  const Exception exception = std::exchange(state_.running, preempted);
  state_.active.reset(exception);
  // Requests are levels: a handler that does not clear its flag runs again.
  if (state_.requests[exception] != 0) state_.pending.set(exception);
  if (exception != kNmi) state_.faults_masked = false;
  send_event();
  choose_next();
}

void Nvic::set_base_priority(Word priority) {
  state_.base_priority = priority & kPriorityBits;
  choose_next();
}

void Nvic::tighten_base_priority(Word priority) {
  priority &= kPriorityBits;
  if (priority != 0 && (state_.base_priority == 0 || priority < state_.base_priority))
    set_base_priority(priority);
}

void Nvic::mask_faults(bool masked) {
  if (masked && state_.running == kNmi) return;
  state_.faults_masked = masked;
  choose_next();
}

bool Nvic::take_event() {
  return std::exchange(state_.event, false);
}

bool Nvic::sleeps_on_exit() const {
  return any(state_.system_control, kSleepOnExit);
}

bool Nvic::sleeps_deeply() const {
  return any(state_.system_control, kDeepSleep);
}

bool Nvic::traps_division() const {
  return any(state_.configuration, kTrapDivision);
}

bool Nvic::admits(Exception exception) const {
  const bool optional = exception >= kMemManage && exception <= kUsageFault;
  return (!optional || any(state_.fault_enables, bit(16 + exception - kMemManage))) &&
         passes_masks(exception) && preempts(exception);
}

// A lower number is more urgent.
int Nvic::priority_of(Exception exception) const {
  return exception == kNmi ? -2 : exception == kHardFault ? -1 : int{state_.priority[exception]};
}

// Only this part of a priority lets it preempt.
int Nvic::group_of(int priority) const {
  return priority < 0 ? priority : priority >> (state_.priority_grouping + 1);
}

bool Nvic::passes_masks(Exception exception) const {
  if (state_.faults_masked) return exception == kNmi;
  return state_.base_priority == 0 ||
         group_of(priority_of(exception)) < group_of(static_cast<int>(state_.base_priority));
}

bool Nvic::preempts(Exception exception) const {
  bool most_urgent = true;
  for_each_set(state_.active, [&](Exception active) {
    if (group_of(priority_of(active)) <= group_of(priority_of(exception))) most_urgent = false;
  });
  return most_urgent;
}

void Nvic::choose_next() {
  std::optional<Exception>& first = state_.first_pending;
  first.reset();
  for_each_set(state_.pending & state_.enabled, [&](Exception candidate) {
    if (passes_masks(candidate) && (!first || priority_of(candidate) < priority_of(*first)))
      first = candidate;
  });
  state_.next = first;
  if (first && !preempts(*first)) state_.next.reset();
}

Word Nvic::priorities_from(Exception first) const {
  Word value = 0;
  for (unsigned n = 0; n < 4; ++n) value |= Word{state_.priority[first + n]} << (8 * n);
  return value;
}

void Nvic::set_priorities_from(Exception first, Word value) {
  for (unsigned n = 0; n < 4; ++n) {
    if (has_priority(first + n))
      state_.priority[first + n] = static_cast<std::uint8_t>((value >> (8 * n)) & kPriorityBits);
  }
}

Word Nvic::interrupt_state() const {
  return when(state_.pending[kNmi], kNmiSet) | when(state_.pending[kPendSv], kPendSvSet) |
         when(state_.pending[kSysTick], kPendSysTickSet) |
         when((state_.pending >> kFirstIrq).any(), bit(22)) |
         state_.first_pending.value_or(0) << 12 | when(state_.active.count() == 1, bit(11)) |
         state_.running;
}

Word Nvic::peek(Word offset) const {
  const auto word_of = [&](const Flags& flags) {
    return static_cast<Word>(((flags >> first_exception(offset)) & Flags(~Word{0})).to_ullong());
  };
  switch (offset < kCpuid ? array_of(offset) : offset) {
    case kIser:
    case kIcer: return word_of(state_.enabled);
    case kIspr:
    case kIcpr: return word_of(state_.pending);
    case kIabr: return word_of(state_.active);
    case kIpr: return priorities_from(kFirstIrq + offset - kIpr);
    case kCpuid: return 0x410F'C241;  // Cortex-M4 r0p1
    case kIcsr: return interrupt_state();
    case kVtor: return state_.vector_table;
    case kAircr: return 0xFA05'0000 | state_.priority_grouping << 8;
    case kScr: return state_.system_control;
    case kCcr: return state_.configuration;
    case kShpr1:
    case kShpr2:
    case kShpr3: return priorities_from(kFirstInShpr1 + offset - kShpr1);
    case kShcsr:
      return state_.fault_enables | when(state_.active[kMemManage], bit(0)) |
             when(state_.active[kBusFault], bit(1)) | when(state_.active[kUsageFault], bit(3)) |
             when(state_.active[kSvCall], bit(7)) | when(state_.active[kPendSv], bit(10)) |
             when(state_.active[kSysTick], bit(11));
    case kCpacr: return state_.coprocessor_access;
    default: return 0;
  }
}

void Nvic::write(Word offset, Word value, Word /*size*/) {
  const Flags chosen = (Flags(value) << first_exception(offset)) & ~(~Flags() << kEndOfIrqs);
  switch (offset < kCpuid ? array_of(offset) : offset) {
    case kIser: state_.enabled |= chosen; break;
    case kIcer: state_.enabled &= ~chosen; break;
    case kIspr: make_pending(chosen); break;
    case kIcpr:
      for_each_set(chosen, [&](Exception exception) {
        if (state_.requests[exception] == 0 || state_.active[exception])
          state_.pending.reset(exception);
      });
      break;
    case kIpr: set_priorities_from(kFirstIrq + offset - kIpr, value); break;
    case kIcsr: write_icsr(value); break;
    case kVtor: state_.vector_table = value & bits(29, 7); break;
    case kAircr: write_aircr(value); break;
    case kScr: state_.system_control = value & (kSleepOnExit | kDeepSleep | kEventOnPending); break;
    case kCcr: state_.configuration = value & (bits(9, 8) | bits(4, 3) | bits(1, 0)); break;
    case kShpr1:
    case kShpr2:
    case kShpr3: set_priorities_from(kFirstInShpr1 + offset - kShpr1, value); break;
    case kShcsr: state_.fault_enables = value & kFaultEnables; break;
    case kCpacr: state_.coprocessor_access = value & bits(23, 20); break;
    case kStir:
      if (const Word irq = field(value, 8, 0); irq < kIrqCount) pend(kFirstIrq + irq);
      break;
    default: break;
  }
  choose_next();
}

void Nvic::write_icsr(Word value) {
  if (any(value, kPendSvClear)) state_.pending.reset(kPendSv);
  if (any(value, kPendSysTickClear)) state_.pending.reset(kSysTick);
  make_pending(when(any(value, kNmiSet), bit(kNmi)) | when(any(value, kPendSvSet), bit(kPendSv)) |
               when(any(value, kPendSysTickSet), bit(kSysTick)));
}

void Nvic::write_aircr(Word value) {
  if (value >> 16 != kAircrKey) {
    circuit_.warn("SCB.key",
                  "SCB->AIRCR is written without its key, which the chip ignores; put 0x05FA in "
                  "VECTKEY, the upper half, which reads as 0xFA05");
    return;
  }
  state_.priority_grouping = field(value, 10, 8);
  if (any(value, kResetRequest)) request_reset_();
}

}  // namespace ledcade::stm32
