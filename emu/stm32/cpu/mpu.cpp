#include "emu/stm32/cpu/mpu.hpp"

#include <algorithm>

#include "emu/stm32/module/firmware_link.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kMpuType = 0x00;
constexpr Word kMpuControl = 0x04;
constexpr Word kRegionNumber = 0x08;
constexpr std::array kMpuRegisters{
    Register{kMpuType, "TYPE"}, Register{kMpuControl, "CTRL"}, Register{kRegionNumber, "RNR"},
    Register{0x0C, "RBAR"},     Register{0x10, "RASR"},        Register{0x14, "RBAR_A1"},
    Register{0x18, "RASR_A1"},  Register{0x1C, "RBAR_A2"},     Register{0x20, "RASR_A2"},
    Register{0x24, "RBAR_A3"},  Register{0x28, "RASR_A3"}};

constexpr Word kActsInHardFault = bit(1);
constexpr Word kPrivilegedDefault = bit(2);
constexpr Word kNumberIsValid = bit(4);

constexpr bool is_base(Word offset) {
  return offset % 8 == 4;
}

// By AP.
constexpr std::array<std::string_view, 8> kPrivilegedMay{"", "rw", "rw", "rw", "", "r", "r", "r"};
constexpr std::array<std::string_view, 8> kUnprivilegedMay{"", "", "r", "rw", "", "", "r", "r"};

}  // namespace

Mpu::Mpu(const Chip& /*chip*/) : Peripheral({"MPU", 0xE000'ED90}, kMpuRegisters) {}

bool Mpu::Region::holds(Word address) const {
  const Word highest_bit = field(attributes, 5, 1);
  if (!any(attributes, 1) || any(address ^ base, ~bits(highest_bit, 0))) return false;
  // One of 256 bytes or more has eight parts, which can each be left out.
  return highest_bit < 7 || !any(attributes, bit(8 + field(address, highest_bit, highest_bit - 2)));
}

bool Mpu::Region::is_for_variables() const {
  return any(attributes, 1) && base - kOwnMemoryStart < kOwnMemorySize;
}

bool Mpu::allows(const Access& access) const {
  if (!enabled() || access.address >> 20 == 0xE00 ||
      (access.in_hard_fault_or_nmi && !any(state_.control, kActsInHardFault)))
    return true;
  const bool variable = access.address - kOwnMemoryStart < kOwnMemorySize;
  for (std::size_t n = state_.regions.size(); n-- > 0;) {
    const Region& region = state_.regions[n];
    if (!region.holds(access.address) || (variable && !region.is_for_variables())) continue;
    const std::string_view may =
        (access.privileged ? kPrivilegedMay : kUnprivilegedMay)[field(region.attributes, 26, 24)];
    return may.find(access.writes ? 'w' : 'r') != std::string_view::npos;
  }
  return variable || (access.privileged && any(state_.control, kPrivilegedDefault));
}

Word Mpu::peek(Word offset) const {
  const Region& region = state_.regions[state_.chosen];
  switch (offset) {
    case kMpuType: return 8 << 8;
    case kMpuControl: return state_.control;
    case kRegionNumber: return state_.chosen;
    default: return is_base(offset) ? region.base | state_.chosen : region.attributes;
  }
}

void Mpu::write(Word offset, Word value, Word /*size*/) {
  if (offset == kMpuControl) {
    state_.control = value & bits(2, 0);
  } else if (offset == kRegionNumber) {
    state_.chosen = value & bits(2, 0);
  } else if (is_base(offset)) {
    if (any(value, kNumberIsValid)) state_.chosen = value & bits(2, 0);
    state_.regions[state_.chosen].base = value & bits(31, 5);
  } else if (offset != kMpuType) {
    state_.regions[state_.chosen].attributes =
        value & (bit(28) | bits(26, 24) | bits(21, 8) | bits(5, 0));
  }
  state_.guards_variables =
      enabled() && std::ranges::any_of(state_.regions, &Region::is_for_variables);
}

}  // namespace ledcade::stm32
