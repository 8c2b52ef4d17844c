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
  const auto word = [&](Word n) { return memory_.read(table + 4 * n, 4, false).value_or(0); };
  // An array of pointers, which are wider here, has no handler in any odd word.
  bool wide = handler_at(word(2 * exception)) != nullptr && word(2 * exception + 1) == 0;
  for (Word n = 1; wide && n < kFirstIrq + kIrqCount; n += 2) wide = handler_at(word(n)) == nullptr;
  if (Handler* handler = handler_at(word(wide ? 2 * exception : exception))) return handler;
  // The flash holds no table here, so a copy of it is erased. The start of RAM is empty, even if
  // the project's linker script would put the table there.
  const bool copied = word(exception) == kErased || word(2 * exception) == kErased ||
                      (table == kRamStart && word(exception) == 0);
  return copied ? named_[exception] : nullptr;
}

// With or without the Thumb bit.
VectorTable::Handler* VectorTable::handler_at(Word entry) const {
  const auto start = reinterpret_cast<std::uintptr_t>(code_.data());
  const Word offset = (entry & ~Word{1}) - static_cast<Word>(start);
  return offset < code_.size() ? reinterpret_cast<Handler*>(start + offset) : nullptr;
}

}  // namespace ledcade::stm32
