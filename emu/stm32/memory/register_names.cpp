#include "emu/stm32/memory/register_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "emu/core/text.hpp"

namespace ledcade::stm32 {
namespace {

// A layout names a block's words in order. "-" is a reserved word, "@1C" moves to that hexadecimal
// offset, and "CCR#,CNDTR#:1-7" repeats its names with each of those numbers in place of the "#".
struct Block {
  std::string_view name;
  std::uint32_t base;
  std::string_view layout;
};

constexpr std::string_view kBasicTimer = "CR1 CR2 - DIER SR EGR @24 CNT PSC ARR";
constexpr std::string_view kSpi = "CR1 CR2 SR DR CRCPR RXCRCR TXCRCR";
constexpr std::string_view kUsart = "CR1 CR2 CR3 BRR GTPR RTOR RQR ISR ICR RDR TDR";
constexpr std::string_view kI2c = "CR1 CR2 OAR1 OAR2 TIMINGR TIMEOUTR ISR ICR PECR RXDR TXDR";
constexpr std::string_view kLowPowerTimer = "ISR ICR IER CFGR CR CMP ARR CNT OR";
constexpr std::string_view kDma = "ISR IFCR CCR#,CNDTR#,CPAR#,CMAR#,-:1-7 @A8 CSELR";
constexpr std::string_view kGpio = "MODER OTYPER OSPEEDR PUPDR IDR ODR BSRR LCKR AFRL AFRH BRR";

constexpr auto kBlocks = std::to_array<Block>({
    {"BOOTLOADER", 0x1FFF'0000, "WORD#:0-7167"},
    {"OTP", 0x1FFF'7000, "WORD#:0-255"},
    {"", 0x1FFF'7500, "PACKAGE @90 UID#:0-2 @A8 TS_CAL1/VREFINT_CAL @C8 TS_CAL2 @E0 FLASH_SIZE"},
    {"OPTION_BYTES", 0x1FFF'7800, "WORD#:0-9"},
    {"TIM2", 0x4000'0000,
     "CR1 CR2 SMCR DIER SR EGR CCMR1 CCMR2 CCER CNT PSC ARR - CCR1 CCR2 CCR3 CCR4 - DCR DMAR OR1 "
     "@60 OR2"},
    {"TIM6", 0x4000'1000, kBasicTimer},
    {"TIM7", 0x4000'1400, kBasicTimer},
    {"RTC", 0x4000'2800,
     "TR DR CR ISR PRER WUTR - ALRMAR ALRMBR WPR SSR SHIFTR TSTR TSDR TSSSR CALR TAMPCR ALRMASSR "
     "ALRMBSSR OR BKP#R:0-31"},
    {"WWDG", 0x4000'2C00, "CR CFR SR"},
    {"IWDG", 0x4000'3000, "KR PR RLR SR WINR"},
    {"SPI3", 0x4000'3C00, kSpi},
    {"USART2", 0x4000'4400, kUsart},
    {"I2C1", 0x4000'5400, kI2c},
    {"I2C3", 0x4000'5C00, kI2c},
    {"CRS", 0x4000'6000, "CR CFGR ISR ICR"},
    {"CAN", 0x4000'6400,
     "MCR MSR TSR RF0R RF1R IER ESR BTR @180 TI#R,TDT#R,TDL#R,TDH#R:0-2 RI#R,RDT#R,RDL#R,RDH#R:0-1 "
     "@200 FMR FM1R - FS1R - FFA1R - FA1R @240 F#R1,F#R2:0-13"},
    {"USB", 0x4000'6800, "EP#R:0-7 @40 CNTR ISTR FNR DADDR BTABLE LPMCSR BCDR @400 SRAM#:0-255"},
    {"PWR", 0x4000'7000,
     "CR1 CR2 CR3 CR4 SR1 SR2 SCR - PUCRA PDCRA PUCRB PDCRB PUCRC PDCRC PUCRD PDCRD PUCRE PDCRE "
     "@58 PUCRH PDCRH"},
    {"DAC", 0x4000'7400,
     "CR SWTRGR DHR12R1 DHR12L1 DHR8R1 DHR12R2 DHR12L2 DHR8R2 DHR12RD DHR12LD DHR8RD DOR1 DOR2 SR "
     "CCR MCR SHSR1 SHSR2 SHHR SHRR"},
    {"OPAMP1", 0x4000'7800, "CSR OTR LPOTR"},
    {"LPTIM1", 0x4000'7C00, kLowPowerTimer},
    {"LPUART1", 0x4000'8000, "CR1 CR2 CR3 BRR - - RQR ISR ICR RDR TDR"},
    {"SWPMI1", 0x4000'8800, "CR BRR - ISR ICR IER RFL TDR RDR OR"},
    {"LPTIM2", 0x4000'9400, kLowPowerTimer},
    {"SYSCFG", 0x4001'0000, "MEMRMP CFGR1 EXTICR#:1-4 SCSR CFGR2 SWPR SKR"},
    {"COMP1", 0x4001'0200, "CSR"},
    {"COMP2", 0x4001'0204, "CSR"},
    {"EXTI", 0x4001'0400, "IMR1 EMR1 RTSR1 FTSR1 SWIER1 PR1 @20 IMR2 EMR2 RTSR2 FTSR2 SWIER2 PR2"},
    {"FW", 0x4001'1C00, "CSSA CSL NVDSSA NVDSL VDSSA VDSL @20 CR"},
    {"TIM1", 0x4001'2C00,
     "CR1 CR2 SMCR DIER SR EGR CCMR1 CCMR2 CCER CNT PSC ARR RCR CCR1 CCR2 CCR3 CCR4 BDTR DCR DMAR "
     "OR1 CCMR3 CCR5 CCR6 OR2 OR3"},
    {"SPI1", 0x4001'3000, kSpi},
    {"USART1", 0x4001'3800, kUsart},
    {"TIM15", 0x4001'4000,
     "CR1 CR2 SMCR DIER SR EGR CCMR1 - CCER CNT PSC ARR RCR CCR1 CCR2 @44 BDTR DCR DMAR OR1 "
     "@60 OR2"},
    {"TIM16", 0x4001'4400,
     "CR1 CR2 - DIER SR EGR CCMR1 - CCER CNT PSC ARR RCR CCR1 @44 BDTR DCR DMAR OR1 @60 OR2"},
    {"SAI1", 0x4001'5400,
     "GCR ACR1 ACR2 AFRCR ASLOTR AIM ASR ACLRFR ADR BCR1 BCR2 BFRCR BSLOTR BIM BSR BCLRFR BDR"},
    {"DMA1", 0x4002'0000, kDma},
    {"DMA2", 0x4002'0400, kDma},
    {"RCC", 0x4002'1000,
     "CR ICSCR CFGR PLLCFGR PLLSAI1CFGR - CIER CIFR CICR - "
     "AHB1RSTR AHB2RSTR AHB3RSTR - APB1RSTR1 APB1RSTR2 APB2RSTR - "
     "AHB1ENR AHB2ENR AHB3ENR - APB1ENR1 APB1ENR2 APB2ENR - "
     "AHB1SMENR AHB2SMENR AHB3SMENR - APB1SMENR1 APB1SMENR2 APB2SMENR - CCIPR - BDCR CSR CRRCR"},
    {"FLASH", 0x4002'2000,
     "ACR PDKEYR KEYR OPTKEYR SR CR ECCR - OPTR PCROP1SR PCROP1ER WRP1AR WRP1BR"},
    {"CRC", 0x4002'3000, "DR IDR CR - INIT POL"},
    {"TSC", 0x4002'4000, "CR IER ICR ISR IOHCR - IOASCR - IOSCR - IOCCR - IOGCSR IOG#CR:1-7"},
    {"GPIOA", 0x4800'0000, kGpio},
    {"GPIOB", 0x4800'0400, kGpio},
    {"GPIOC", 0x4800'0800, kGpio},
    {"GPIOH", 0x4800'1C00, kGpio},
    {"ADC1", 0x5004'0000,
     "ISR IER CR CFGR CFGR2 SMPR1 SMPR2 - TR1 TR2 TR3 - SQR#:1-4 DR @4C JSQR @60 OFR#:1-4 "
     "@80 JDR#:1-4 @A0 AWD2CR AWD3CR @B0 DIFSEL CALFACT @300 CSR - CCR"},
    {"RNG", 0x5006'0800, "CR SR DR"},
    {"QUADSPI", 0xA000'1000, "CR DCR SR FCR DLR CCR AR ABR DR PSMKR PSMAR PIR LPTR"},
    {"ITM", 0xE000'0000, "STIM#:0-31 @E00 TER @E40 TPR @E80 TCR @FB0 LAR LSR @FD0 ID#:0-11"},
    {"DWT", 0xE000'1000,
     "CTRL CYCCNT CPICNT EXCCNT SLEEPCNT LSUCNT FOLDCNT PCSR COMP#,MASK#,FUNCTION#,-:0-3 "
     "@FB0 LAR LSR @FD0 ID#:0-11"},
    {"FP", 0xE000'2000, "CTRL REMAP COMP#:0-7 @FD0 ID#:0-11"},
    {"SCB", 0xE000'E000,
     "- ICTR ACTLR @D00 CPUID ICSR VTOR AIRCR SCR CCR SHPR1 SHPR2 SHPR3 SHCSR CFSR HFSR DFSR MMFAR "
     "BFAR AFSR PFR#:0-1 DFR ADR MMFR#:0-3 ISAR#:0-4 @D88 CPACR @FD0 ID#:0-11"},
    {"SysTick", 0xE000'E010, "CTRL LOAD VAL CALIB"},
    {"NVIC", 0xE000'E000,
     "@100 ISER#:0-7 @180 ICER#:0-7 @200 ISPR#:0-7 @280 ICPR#:0-7 @300 IABR#:0-7 @400 IPR#:0-59 "
     "@F00 STIR"},
    {"MPU", 0xE000'ED90, "TYPE CTRL RNR RBAR RASR RBAR_A#,RASR_A#:1-3"},
    {"CoreDebug", 0xE000'EDF0, "DHCSR DCRSR DCRDR DEMCR"},
    {"FPU", 0xE000'EF34, "FPCCR FPCAR FPDSCR MVFR#:0-2"},
    {"TPIU", 0xE004'0000,
     "SSPSR CSPSR @10 ACPR @F0 SPPR @300 FFSR FFCR FSCR @EE8 TRIGGER FIFO0 ITATBCTR2 - ITATBCTR0 "
     "FIFO1 ITCTRL @FA0 CLAIMSET CLAIMCLR @FC8 DEVID DEVTYPE ID#:0-11"},
    {"ETM", 0xE004'1000, "WORD#:0-1023"},
    {"DBGMCU", 0xE004'2000, "IDCODE CR APB1FZR1 APB1FZR2 APB2FZR"},
    {"ROM_TABLE", 0xE00F'F000, "ENTRY#:0-6 @FCC MEMTYPE ID#:0-11"},
});

struct Entry {
  std::string_view block;
  std::string_view pattern;
  std::uint32_t number;
  std::uint32_t first_of_array;
};

std::uint32_t number_at(std::string_view text, int base) {
  std::uint32_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, base);
  return number;
}

// Returns the address after the last register of `word`.
std::uint32_t add_word(std::map<std::uint32_t, Entry>& entries, const Block& block,
                       std::string_view word, const std::uint32_t start) {
  if (word.starts_with('@')) return block.base + number_at(word.substr(1), 16);
  const std::size_t colon = word.find(':');
  const std::string_view range = colon == std::string_view::npos ? "0-0" : word.substr(colon + 1);
  const std::uint32_t last = number_at(range.substr(range.find('-') + 1), 10);
  std::uint32_t address = start;
  for (std::uint32_t number = number_at(range, 10); number <= last; ++number) {
    for (std::string_view rest = word.substr(0, colon); !rest.empty(); address += 4) {
      const std::string_view pattern = rest.substr(0, rest.find(','));
      rest.remove_prefix(std::min(pattern.size() + 1, rest.size()));
      if (pattern != "-") entries[address] = {block.name, pattern, number, start};
    }
  }
  return address;
}

const Entry* entry_at(std::uint32_t address) {
  static const std::map<std::uint32_t, Entry> entries = [] {
    std::map<std::uint32_t, Entry> all;
    for (const Block& block : kBlocks) {
      std::uint32_t next = block.base;
      for (const std::string_view word : split_words(block.layout))
        next = add_word(all, block, word, next);
    }
    return all;
  }();
  const auto found = entries.find(address & ~std::uint32_t{3});
  return found == entries.end() ? nullptr : &found->second;
}

}  // namespace

std::optional<RegisterName> register_at(std::uint32_t address) {
  const Entry* entry = entry_at(address);
  if (entry == nullptr) return std::nullopt;
  std::string text =
      fmt::format("{}{}{}", entry->block, entry->block.empty() ? "" : "_", entry->pattern);
  if (const std::size_t mark = text.find('#'); mark != std::string::npos)
    text.replace(mark, 1, std::to_string(entry->number));
  return RegisterName{text, entry->first_of_array};
}

std::optional<std::string_view> block_at(std::uint32_t address) {
  const Entry* entry = entry_at(address);
  return entry == nullptr ? std::nullopt : std::optional(entry->block);
}

}  // namespace ledcade::stm32
