#include "emu/stm32/analogue/adc_readings.hpp"

#include <fmt/core.h>

#include "emu/stm32/system/factory_values.hpp"

namespace ledcade::stm32::adc {
namespace {

struct Input {
  Word channel;
  std::string_view pin;
};

constexpr std::array kInputs{Input{5, "PA0"},  Input{6, "PA1"},  Input{7, "PA2"},  Input{8, "PA3"},
                             Input{9, "PA4"},  Input{10, "PA5"}, Input{11, "PA6"}, Input{12, "PA7"},
                             Input{15, "PB0"}, Input{16, "PB1"}};

constexpr int kChipCelsius = 30;

}  // namespace

Readings::Readings(const Chip& chip, const Peripheral& owner, const Registers& registers,
                   const dac::Dac& dac)
    : chip_(chip), owner_(owner), registers_(registers), dac_(dac) {
  std::ranges::transform(kInputs, pins_.begin(),
                         [](const Input& input) { return *Pins::find_pin(input.pin); });
}

Word Readings::convert(Word channel) const {
  int code = millivolts_on(channel) * 4096;
  if (registers_.has(kDifsel, bit(channel)))
    code = (code + (kSupplyMillivolts - millivolts_on(channel + 1)) * 4096) / 2;
  return static_cast<Word>(std::clamp(code / kSupplyMillivolts, 0, 4095)) >>
         registers_.dropped_bits();
}

Word Readings::as_stored(Word channel, Word code) const {
  const Word dropped = registers_.dropped_bits();
  // Six bits are aligned within a byte.
  Word shift = when(registers_.has(kCfgr, kAlignLeft), dropped == 6 ? 2 : 4 + dropped);
  for (Word offset = kOfr1; offset < kOfr1 + 16; offset += 4) {
    if (field(registers_[offset], 31, 26) != (bit(5) | channel)) continue;
    code -= field(registers_[offset], 11, 0) >> dropped;
    shift -= when(shift > 0, 1);  // which leaves room for the sign
    break;
  }
  return code << shift & bits(15, 0);
}

Word Readings::watchdog_flags(Word channel, Word value, bool injected) const {
  const Word cfgr = registers_[kCfgr];
  const auto outside = [&](Word offset, Word compared) {
    return compared < field(registers_[offset], 11, 0) ||
           compared > field(registers_[offset], 27, 16);
  };
  const bool guarded =
      any(cfgr, bit(injected ? 24 : 23)) && (!any(cfgr, bit(22)) || field(cfgr, 30, 26) == channel);
  Word flags = when(guarded && outside(kTr1, value), kFirstWatchdog);
  // The other two compare eight bits.
  for (const Word n : {1, 2}) {
    if (registers_.has(kAwd2cr + 4 * (n - 1), bit(channel)) && outside(kTr1 + 4 * n, value >> 4))
      flags |= kFirstWatchdog << n;
  }
  return flags;
}

int Readings::millivolts_on(Word channel) const {
  if (channel == 0) return registers_.has(kCcr, bit(22)) ? factory::kReferenceMicrovolts / 1000 : 0;
  if (channel == 17) {
    return registers_.has(kCcr, bit(23))
               ? factory::temperature_sensor_microvolts(kChipCelsius) / 1000
               : dac_.millivolts_inside(0);
  }
  if (channel == 18)
    return registers_.has(kCcr, bit(24)) ? kSupplyMillivolts / 3 : dac_.millivolts_inside(1);
  const auto* input = std::ranges::find(kInputs, channel, &Input::channel);
  if (input == kInputs.end()) {
    chip_.warn(
        owner_, "channel",
        fmt::format("ADC1 converts channel {}, which has no pin on this chip; PA0 to PA7 are "
                    "5 to 12, PB0 is 15 and PB1 is 16",
                    channel));
    return 0;
  }
  const Pins::Pin pin = pins_[input - kInputs.begin()];
  if (chip_.pins.mode(pin) == PinMode::Input) {
    chip_.warn(
        owner_, fmt::format("{}.mode", channel),
        fmt::format("ADC1 converts {}, which is a digital input; set its bits in MODER to 11",
                    chip_.pins.describe(pin)));
  }
  if (const std::optional<int> own = dac_.millivolts_on(pin)) return *own;
  return chip_.circuit.nets.millivolts(chip_.pins.net(pin));
}

}  // namespace ledcade::stm32::adc
