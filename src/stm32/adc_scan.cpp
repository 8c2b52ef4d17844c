#include "src/stm32/adc_scan.hpp"

#include "src/stm32/delay.hpp"
#include "src/stm32/registers.hpp"

namespace hal {
namespace {

constexpr Word kQuarterOfSystemClock = 3 << 16;
constexpr Word kConverterOn = bit(0);
constexpr Word kConverterReady = bit(0);
constexpr Word kConvert = bit(2);
constexpr Word kRegulatorOn = bit(28);
constexpr Word kCalibrate = bit(31);
constexpr Word kEndlesslyToCircularDma = bit(13) | bit(1) | bit(0);
constexpr Word kLongestSampling = 7;
constexpr Word kHalfWordsRoundMemory = bit(0) | bit(5) | bit(7) | bit(8) | bit(10);
constexpr std::uint16_t kRegulatorMicroseconds = 20;

void wake_converter() {
  enable_clock(rcc().ahb2enr, 13);
  adc_common() = kQuarterOfSystemClock;
  adc1().cr = 0;  // leaves deep power-down
  adc1().cr = kRegulatorOn;
  sleep_microseconds(kRegulatorMicroseconds);
  adc1().cr = kRegulatorOn | kCalibrate;
  wait_until_clear(adc1().cr, kCalibrate);
  sleep_microseconds(2);  // it cannot be enabled for four of its clocks
  adc1().cr = kRegulatorOn | kConverterOn;
  wait_until_set(adc1().isr, kConverterReady);
}

}  // namespace

void start_adc_scan(std::span<const unsigned> channels, std::span<volatile std::uint16_t> results) {
  wake_converter();
  Adc& adc = adc1();
  adc.sqr[0] = static_cast<Word>(channels.size() - 1);
  unsigned rank = 0;
  for (const unsigned number : channels) {
    set_field(adc.sqr[0], 6 * ++rank, 5, number);
    set_field(adc.smpr[number / 10], 3 * (number % 10), 3, kLongestSampling);
  }
  set_bits(adc.cfgr, kEndlesslyToCircularDma);

  enable_clock(rcc().ahb1enr, 0);
  Dma::Channel& stream = dma1().channel[0];
  stream.cpar = kAdc1Address + offsetof(Adc, dr);
  stream.cmar = static_cast<Word>(reinterpret_cast<std::uintptr_t>(results.data()));
  stream.cndtr = static_cast<Word>(results.size());
  stream.ccr = kHalfWordsRoundMemory;
  adc.cr = kRegulatorOn | kConvert;
}

}  // namespace hal
