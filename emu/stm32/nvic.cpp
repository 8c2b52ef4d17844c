#include "emu/stm32/nvic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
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
constexpr Word kShpr3 = 0xD20;
constexpr Word kCpacr = 0xD88;
constexpr Word kDemcr = 0xDFC;
constexpr Word kStir = 0xF00;

constexpr Word kPendSvSet = bit(28);
constexpr Word kPendSvClear = bit(27);
constexpr Word kPendSysTickSet = bit(26);
constexpr Word kPendSysTickClear = bit(25);
constexpr Word kAircrKey = 0x05FA;
constexpr Exception kFirstInShpr3 = 12;

// By IRQ number; "" is a gap in the STM32L432's table.
constexpr std::array<std::string_view, 83> kIrqNames{
    // clang-format off
    "WWDG", "PVD_PVM", "TAMP_STAMP", "RTC_WKUP", "FLASH", "RCC", "EXTI0", "EXTI1", "EXTI2", "EXTI3",
    "EXTI4", "DMA1_Channel1", "DMA1_Channel2", "DMA1_Channel3", "DMA1_Channel4", "DMA1_Channel5",
    "DMA1_Channel6", "DMA1_Channel7", "ADC1", "CAN1_TX", "CAN1_RX0", "CAN1_RX1", "CAN1_SCE",
    "EXTI9_5", "TIM1_BRK_TIM15", "TIM1_UP_TIM16", "TIM1_TRG_COM", "TIM1_CC", "TIM2", "", "",
    "I2C1_EV", "I2C1_ER", "", "", "SPI1", "", "USART1", "USART2", "", "EXTI15_10", "RTC_Alarm",
    "", "", "", "", "", "", "", "", "", "SPI3", "", "", "TIM6_DAC", "TIM7", "DMA2_Channel1",
    "DMA2_Channel2", "DMA2_Channel3", "DMA2_Channel4", "DMA2_Channel5", "", "", "", "COMP",
    "LPTIM1", "LPTIM2", "USB", "DMA2_Channel6", "DMA2_Channel7", "LPUART1", "QUADSPI", "I2C3_EV",
    "I2C3_ER", "SAI1", "", "SWPMI1", "TSC", "", "", "RNG", "FPU", "CRS",
    // clang-format on
};

std::span<const Register> nvic_registers() {
  static const std::vector<Register> registers = [] {
    std::vector<Register> list;
    const auto add_array = [&](Word first, std::string_view name, Word count) {
      for (Word n = 0; n < count; ++n) list.push_back({first + 4 * n, name});
    };
    add_array(kIser, "ISER", 3);
    add_array(kIcer, "ICER", 3);
    add_array(kIspr, "ISPR", 3);
    add_array(kIcpr, "ICPR", 3);
    add_array(kIabr, "IABR", 3);
    add_array(kIpr, "IP", 21);
    list.insert(list.end(), {{kCpuid, "CPUID"},
                             {kIcsr, "ICSR", bit(31)},
                             {kVtor, "VTOR", ~Word{0x0800'0000}},
                             {kAircr, "AIRCR", bit(2)},
                             {kScr, "SCR", bits(4, 0)},
                             {kShpr3, "SHPR3"},
                             {kCpacr, "CPACR"},
                             {kDemcr, "DEMCR", ~bit(24)},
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

std::string handler_name(Exception exception) {
  if (exception == kPendSv) return "PendSV_Handler";
  if (exception == kSysTick) return "SysTick_Handler";
  const unsigned irq = exception - kFirstIrq;
  if (irq >= kIrqNames.size() || kIrqNames[irq].empty()) return fmt::format("IRQ{}_Handler", irq);
  return fmt::format("{}_IRQHandler", kIrqNames[irq]);
}

Nvic::Nvic() : Peripheral({"NVIC", 0xE000'E000}, nvic_registers()) {}

void Nvic::set_line(IrqLine line, bool requesting) {
  const Exception exception = kFirstIrq + line.irq;
  std::uint8_t& requests = state_.requests[exception];
  const bool was_requested = requests != 0;
  requests = static_cast<std::uint8_t>((requests & ~bit(line.source)) |
                                       when(requesting, bit(line.source)));
  if (requesting && !was_requested) pend(exception);
}

void Nvic::pend(Exception exception) {
  state_.pending.set(exception);
  choose_next();
}

void Nvic::enter(Exception exception) {
  state_.pending.reset(exception);
  state_.active.set(exception);
  choose_next();
}

void Nvic::leave(Exception exception) {
  state_.active.reset(exception);
  // Requests are levels: a handler that does not clear its flag runs again.
  if (state_.requests[exception] != 0) state_.pending.set(exception);
  choose_next();
}

void Nvic::choose_next() {
  const auto group = [&](Exception exception) {
    return state_.priority[exception] >> (state_.priority_grouping + 1);
  };
  int running = 256;
  for_each_set(state_.active,
               [&](Exception active) { running = std::min(running, group(active)); });
  state_.next.reset();
  for_each_set(state_.pending & state_.enabled, [&](Exception candidate) {
    if (group(candidate) >= running) return;
    if (!state_.next || state_.priority[candidate] < state_.priority[*state_.next]) {
      state_.next = candidate;
    }
  });
}

Word Nvic::priorities_from(Exception first) const {
  Word value = 0;
  for (unsigned n = 0; n < 4; ++n) value |= Word{state_.priority[first + n]} << (8 * n);
  return value;
}

void Nvic::set_priorities_from(Exception first, Word value) {
  constexpr Word kImplementedBits = 0xF0;
  for (unsigned n = 0; n < 4; ++n) {
    state_.priority[first + n] = static_cast<std::uint8_t>((value >> (8 * n)) & kImplementedBits);
  }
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
    case kIcsr:
      return when(state_.pending[kPendSv], kPendSvSet) |
             when(state_.pending[kSysTick], kPendSysTickSet);
    case kVtor: return state_.vector_table;
    case kAircr: return 0xFA05'0000 | state_.priority_grouping << 8;
    case kScr: return state_.system_control;
    case kShpr3: return priorities_from(kFirstInShpr3);
    case kCpacr: return state_.coprocessor_access;
    default: return 0;
  }
}

void Nvic::write(Word offset, Word value, Word /*size*/) {
  const Flags chosen = Flags(value) << first_exception(offset);
  switch (offset < kCpuid ? array_of(offset) : offset) {
    case kIser: state_.enabled |= chosen; break;
    case kIcer: state_.enabled &= ~chosen; break;
    case kIspr: state_.pending |= chosen; break;
    case kIcpr:
      for_each_set(chosen, [&](Exception exception) {
        state_.pending[exception] = state_.requests[exception] != 0 && !state_.active[exception];
      });
      break;
    case kIpr: set_priorities_from(kFirstIrq + offset - kIpr, value); break;
    case kIcsr:
      if (any(value, kPendSvSet | kPendSvClear)) state_.pending[kPendSv] = any(value, kPendSvSet);
      if (any(value, kPendSysTickSet | kPendSysTickClear)) {
        state_.pending[kSysTick] = any(value, kPendSysTickSet);
      }
      break;
    case kVtor: state_.vector_table = value; break;
    case kAircr:
      if (value >> 16 == kAircrKey) state_.priority_grouping = field(value, 10, 8);
      break;
    case kScr: state_.system_control = value; break;
    case kShpr3: set_priorities_from(kFirstInShpr3, value); break;
    case kCpacr: state_.coprocessor_access = value; break;
    case kStir:
      if (value < kIrqNames.size()) state_.pending.set(kFirstIrq + value);
      break;
    default: break;
  }
  choose_next();
}

}  // namespace ledcade::stm32
