#include "emu/stm32/analogue/comparators.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/stm32/system/factory_values.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCompareOn = bit(0);
constexpr Word kSharesInput = bit(9);
constexpr Word kInvertsOutput = bit(15);
constexpr Word kBlanking = bits(20, 18);
constexpr Word kBridgeOn = bit(22);
constexpr Word kScalerOn = bit(23);
constexpr Word kOutputValue = bit(30);
constexpr Word kLockedUntilReset = bit(31);
constexpr Word kWritableInCsr = 0x86DF'81FD;

constexpr std::array kControls{Register{0, "COMP1_CSR", kBlanking},
                               Register{4, "COMP2_CSR", kBlanking}};

// Only writes are checked against it, as the HAL reads LOCK before it turns that on.
constexpr ClockGate kSyscfgGate{Gates::Apb2, 0};

// The data sheet's typical values.
constexpr std::array kHysteresisMillivolts{0, 8, 15, 27};
constexpr Time kCompareInterval = 10 * kMicrosecond;
constexpr unsigned kFirstExtiLine = 21;

template <typename... Names>
auto pins_named(Names... names) {
  return std::array{Pins::find_pin(names)...};
}

}  // namespace

Comparators::Comparators(const Chip& chip, const dac::Dac& dac, Exti& exti)
    : Peripheral({"COMP", 0x4001'0200}, kControls),
      chip_(chip),
      dac_(dac),
      exti_(exti),
      plus_pins_{pins_named("PC5", "PB2", "PA1", ""), pins_named("PB4", "PB6", "PA3", "")},
      minus_pins_{pins_named("PB1", "PC4", "PA0", "PA4", "PA5"),
                  pins_named("PB3", "PB7", "PA2", "PA4", "PA5")},
      outputs_{Pins::find_signal("COMP1_OUT"), Pins::find_signal("COMP2_OUT")},
      look_(chip.circuit.scheduler, [this] { look(); }) {}

void Comparators::reset() {
  for (Comparator& comparator : state_) comparator.csr = 0;
  look();
}

Word Comparators::peek(Word offset) const {
  return state_[offset / 4].csr | when(state_[offset / 4].output, kOutputValue);
}

void Comparators::write(Word offset, Word value, Word /*size*/) {
  if (!chip_.clocks.feeds(kSyscfgGate)) {
    chip_.warn(*this, "clock-off",
               "a comparator is written while its clock is off, which does nothing; first set "
               "SYSCFGEN (bit 0) in RCC->APB2ENR");
    return;
  }
  Comparator& comparator = state_[offset / 4];
  RegisterWrite write(chip_, *this, offset,
                      (value & (kWritableInCsr | when(offset != 0, kSharesInput))) |
                          when(comparator.output, kOutputValue));
  if (any(comparator.csr, kLockedUntilReset)) write.protect({"LOCK is set", "lock it last"});
  comparator.csr = write.value() & ~kOutputValue;
  look();
}

int Comparators::plus_millivolts(unsigned index) const {
  if (any(state_[index].csr, kSharesInput)) index = 0;
  return millivolts_on(index, plus_pins_[index][field(state_[index].csr, 8, 7)]);
}

int Comparators::minus_millivolts(unsigned index) const {
  const Word csr = state_[index].csr;
  const Word choice = field(csr, 6, 4);
  if (choice >= 6)
    return millivolts_on(index, minus_pins_[index][choice == 6 ? 0 : 1 + field(csr, 26, 25)]);
  if (choice >= 4) return dac_.millivolts_inside(choice - 4);
  if (!any(csr, kScalerOn) || (choice < 3 && !any(csr, kBridgeOn))) {
    chip_.warn(*this, fmt::format("{}.scaler", index),
               fmt::format("COMP{} compares with VREFINT, which needs SCALEN in its CSR, and BRGEN "
                           "too for a part of it",
                           index + 1));
  }
  const int quarters = any(csr, kBridgeOn) ? static_cast<int>(choice) + 1 : 4;
  return any(csr, kScalerOn) ? factory::kReferenceMicrovolts / 4000 * quarters : 0;
}

int Comparators::millivolts_on(unsigned index, std::optional<Pins::Pin> pin) const {
  if (pin) {
    if (const std::optional<int> own = dac_.millivolts_on(*pin)) return *own;
    return chip_.circuit.nets.millivolts(chip_.pins.net(*pin));
  }
  chip_.warn(*this, fmt::format("{}.pin", index),
             fmt::format("COMP{} has an input on a pin that this package lacks; check INPSEL, "
                         "INMSEL and INMESEL in its CSR",
                         index + 1));
  return 0;
}

void Comparators::look() {
  look_.cancel();
  for (unsigned index = 0; index < state_.size(); ++index) {
    Comparator& comparator = state_[index];
    const bool on = any(comparator.csr, kCompareOn);
    const int margin = comparator.above ? kHysteresisMillivolts[field(comparator.csr, 17, 16)] : 0;
    comparator.above = on && plus_millivolts(index) + margin > minus_millivolts(index);
    const bool output = on && comparator.above != any(comparator.csr, kInvertsOutput);
    chip_.pins.drive(outputs_[index], push_pull(output));
    if (std::exchange(comparator.output, output) != output)
      exti_.take_inner_edge(kFirstExtiLine + index, output);
    if (on) look_.set_after(kCompareInterval);
  }
}

}  // namespace ledcade::stm32
