#include "emu/stm32/cpu/vector_table.hpp"

#include <fmt/core.h>

#include <map>

#include "emu/core/text.hpp"

namespace ledcade::stm32 {
namespace {

// By IRQ number; "" is a gap in the STM32L432's table.
constexpr std::array<std::string_view, kIrqCount> kIrqNames{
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

const std::map<Exception, const char*> kSystemNames{
    {kNmi, "NMI"},           {kHardFault, "HardFault"},   {kMemManage, "MemManage"},
    {kBusFault, "BusFault"}, {kUsageFault, "UsageFault"}, {kSvCall, "SVC"},
    {kPendSv, "PendSV"},     {kSysTick, "SysTick"}};

// The rest are ST's names in lower case.
const std::map<Exception, const char*> kLibopencm3Names{{kNmi, "nmi_handler"},
                                                        {kHardFault, "hard_fault_handler"},
                                                        {kMemManage, "mem_manage_handler"},
                                                        {kBusFault, "bus_fault_handler"},
                                                        {kUsageFault, "usage_fault_handler"},
                                                        {kSvCall, "sv_call_handler"},
                                                        {kPendSv, "pend_sv_handler"},
                                                        {kSysTick, "sys_tick_handler"},
                                                        {kFirstIrq + 18, "adc1_2_isr"},
                                                        {kFirstIrq + 26, "tim1_trg_com_tim17_isr"},
                                                        {kFirstIrq + 54, "tim6_dacunder_isr"},
                                                        {kFirstIrq + 67, "otg_fs_isr"},
                                                        {kFirstIrq + 82, "hash_crs_isr"}};

std::string libopencm3_name(Exception exception) {
  if (kLibopencm3Names.contains(exception)) return kLibopencm3Names.at(exception);
  const std::string name = handler_name(exception);
  return to_lower(name.substr(0, name.rfind('_'))) + "_isr";
}

constexpr Word kErased = ~Word{0};

}  // namespace

std::string handler_name(Exception exception) {
  if (kSystemNames.contains(exception))
    return fmt::format("{}_Handler", kSystemNames.at(exception));
  const unsigned irq = exception - kFirstIrq;
  if (irq >= kIrqNames.size() || kIrqNames[irq].empty()) return fmt::format("IRQ{}_Handler", irq);
  return fmt::format("{}_IRQHandler", kIrqNames[irq]);
}

VectorTable::VectorTable(const FirmwareImage& firmware, DmaPort& memory)
    : code_(firmware.code()), memory_(memory) {
  for (Exception exception = kNmi; exception < kExceptionCount; ++exception) {
    named_[exception] = firmware.function(handler_name(exception));
    if (named_[exception] == nullptr)
      named_[exception] = firmware.function(libopencm3_name(exception));
  }
}

VectorTable::Handler* VectorTable::find(Exception exception, Word table) const {
  if (table <= kFlashStart + kFlashSize) return named_[exception];
  const Word entry = word_of(table, holds_pointers(table, exception) ? 2 * exception : exception);
  // The flash holds no table here, so a copy of it is erased. The start of RAM is empty, even if
  // the project's linker script would put the table there.
  if (entry == kErased || (entry == 0 && table == kRamStart)) return named_[exception];
  return handler_at(entry);
}

Word VectorTable::word_of(Word table, Word index) const {
  return memory_.read(table + 4 * index, 4, false).value_or(0);
}

// Those are twice as wide here, so a 0 follows each handler and none is in an odd word.
bool VectorTable::holds_pointers(Word table, Exception exception) const {
  const auto is_handler = [&](Word index) { return handler_at(word_of(table, index)) != nullptr; };
  if (!is_handler(2 * exception) && word_of(table, 2 * exception) != kErased) return false;
  bool found = false;
  for (Word n = 0; n < kFirstIrq + kIrqCount; ++n) {
    if (n % 2 == 1 && is_handler(n)) return false;
    found = found || (is_handler(2 * n) && word_of(table, 2 * n + 1) == 0);
  }
  return found;
}

// With or without the Thumb bit.
VectorTable::Handler* VectorTable::handler_at(Word entry) const {
  const auto start = reinterpret_cast<std::uintptr_t>(code_.data());
  const Word offset = (entry & ~Word{1}) - static_cast<Word>(start);
  return offset < code_.size() ? reinterpret_cast<Handler*>(start + offset) : nullptr;
}

}  // namespace ledcade::stm32
