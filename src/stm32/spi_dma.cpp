#include "src/stm32/spi_dma.hpp"

#include <atomic>

#include "src/stm32/cortex.hpp"
#include "src/stm32/registers.hpp"

namespace hal {
namespace {

constexpr unsigned kChannelIndex = 2;
constexpr unsigned kChannelIrq = 13;
constexpr Word kSpi1Request = 1;
constexpr Word kChannelEnable = bit(0);
constexpr Word kInterruptWhenComplete = bit(1);
constexpr Word kHalfWordsFromMemory = bit(4) | bit(7) | bit(8) | bit(10);
constexpr Word kAllChannelFlags = bit(4 * kChannelIndex);

constexpr Word kAskForDma = bit(1);
constexpr Word kStillSending = bit(7) | 3 << 11;
constexpr Word kReceivedLevel = 3 << 9;

Dma::Channel& channel() {
  return dma1().channel[kChannelIndex];
}

}  // namespace

void start_spi_dma() {
  enable_clock(rcc().ahb1enr, 0);
  set_field(dma1().cselr, 4 * kChannelIndex, 4, kSpi1Request);
  channel().cpar = kSpi1Address + offsetof(Spi, dr);
  set_bits(spi1().cr2, kAskForDma);
  enable_irq(kChannelIrq);
}

void spi_send_by_dma(std::span<const std::uint16_t> words) {
  // The words must be in memory before DMA reads them.
  std::atomic_signal_fence(std::memory_order_seq_cst);
  channel().cmar = static_cast<Word>(reinterpret_cast<std::uintptr_t>(words.data()));
  channel().cndtr = static_cast<Word>(words.size());
  channel().ccr = kHalfWordsFromMemory | kInterruptWhenComplete | kChannelEnable;
  sleep_until([] { return (channel().ccr & kChannelEnable) == 0; });
  wait_until_clear(spi1().sr, kStillSending);
  // Nobody read what came back. Reading DR and then SR also clears the overrun.
  while ((spi1().sr & kReceivedLevel) != 0) {
    [[maybe_unused]] const std::uint16_t discarded = spi1().dr;
  }
}

extern "C" void DMA1_Channel3_IRQHandler() {
  dma1().ifcr = kAllChannelFlags;
  channel().ccr = 0;
}

}  // namespace hal
