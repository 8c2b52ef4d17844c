// The ADS1015 as a kind of part, and what its transfers mean.

#include <fmt/core.h>

#include "emu/buses/i2c_decoder.hpp"
#include "emu/parts/ads1015/ads1015.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::ads1015 {
namespace {

// The pointer, and above it the gain's difference from that at power-up.
std::uint16_t adc_context_after(const Transaction& transfer, std::uint16_t context) {
  if (is_read(transfer)) return context;
  const std::uint32_t pointer = transfer.field(14, 2);
  const std::uint32_t gain =
      pointer == 1 && transfer.bits >= 32 ? transfer.field(20, 3) ^ 2 : context >> 2;
  return static_cast<std::uint16_t>(gain << 2 | pointer);
}

void explain_adc(const Transaction& transfer, std::uint16_t context, Meaning& meaning) {
  constexpr std::array kNames{"result", "configuration", "low threshold", "high threshold"};
  constexpr std::array kInputs{"AIN0-AIN1", "AIN0-AIN3", "AIN1-AIN3", "AIN2-AIN3",
                               "AIN0",      "AIN1",      "AIN2",      "AIN3"};
  const std::uint32_t pointer =
      is_read(transfer) ? context & 3U : meaning.take(transfer, "register", 14, 2);
  if (is_read(transfer) && pointer == 0) {
    const int code = static_cast<std::int16_t>(transfer.field(8, 16)) / 16;
    meaning.text =
        fmt::format("ADC: {} mV", code * Ads1015::kFullScaleMillivolts[context >> 2 ^ 2] / 2048);
  } else if (is_read(transfer)) {
    meaning.text = fmt::format("ADC: its {} is {:#06x}", kNames[pointer], transfer.field(8, 16));
  } else if (transfer.bits < 32) {
    meaning.text = fmt::format("ADC: point at its {}", kNames[pointer]);
  } else if (pointer == 1) {
    meaning.text = fmt::format("ADC: convert {} {}, up to {} mV", kInputs[transfer.field(17, 3)],
                               transfer.field(23, 1) == 1 ? "once" : "continuously",
                               Ads1015::kFullScaleMillivolts[transfer.field(20, 3)]);
  } else {
    meaning.text =
        fmt::format("ADC: set its {} to {:#06x}", kNames[pointer], transfer.field(16, 16));
  }
}

}  // namespace

PartKind kind() {
  return {.name = "ads1015",
          .help = "A 12-bit ADC at I2C address 0x48",
          .pins = always<Pins>({{"SCL", "The I2C clock"},
                                {"SDA", "Its data", Pins::Role::Shared},
                                {"AIN0 AIN1 AIN2 AIN3", "Voltages"}}),
          .make = make_part<Ads1015>,
          .listen = [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            I2cDecoder::attach(buses, wiring, {Ads1015::kAddress, explain_adc, adc_context_after});
          }};
}

}  // namespace ledcade::ads1015
