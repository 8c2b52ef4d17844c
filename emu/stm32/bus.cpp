#include "emu/stm32/bus.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/stm32/address_space.hpp"

namespace ledcade::stm32 {
namespace {

struct Block {
  Word base;
  std::string_view name;
};

constexpr Word kBlockSize = 0x400;

// For naming an address in a warning.
constexpr std::array kUnmodelledBlocks{
    Block{0x4000'2800, "RTC"},    Block{0x4000'2C00, "WWDG"},   Block{0x4000'3000, "IWDG"},
    Block{0x4000'5C00, "I2C3"},   Block{0x4000'6000, "CRS"},    Block{0x4000'6400, "CAN1"},
    Block{0x4000'6800, "USB"},    Block{0x4000'7000, "PWR"},    Block{0x4000'7400, "DAC1"},
    Block{0x4000'7800, "OPAMP"},  Block{0x4000'7C00, "LPTIM1"}, Block{0x4000'8000, "LPUART1"},
    Block{0x4000'8800, "SWPMI1"}, Block{0x4000'9400, "LPTIM2"}, Block{0x4001'5400, "SAI1"},
    Block{0x4002'3000, "CRC"},    Block{0x4002'4000, "TSC"},    Block{0xE000'0000, "ITM"},
    Block{0xE004'2000, "DBGMCU"},
};

constexpr Word lane_shift(Word address) {
  return 8 * (address & 3);
}

constexpr Word size_mask(Word size) {
  return bits(8 * size - 1, 0);
}

}  // namespace

void Bus::attach(Peripheral& peripheral) {
  for (const Register& entry : peripheral.registers()) {
    slots_[peripheral.identity().base + entry.offset] = {&peripheral, &entry};
  }
}

Word Bus::read(Word address, Word size) {
  const Slot* slot = reach(address & ~Word{3});
  if (slot == nullptr) return 0;
  return (slot->peripheral->read(slot->entry->offset, size) >> lane_shift(address)) &
         size_mask(size);
}

void Bus::write(Word address, Word value, Word size) {
  if (address - kFlashStart < kFlashSize) {
    flash_.program(address, value, size);
    return;
  }
  const Slot* slot = reach(address & ~Word{3});
  if (slot == nullptr) return;
  Peripheral& peripheral = *slot->peripheral;
  const Register& entry = *slot->entry;
  if (size < 4) {
    const Word lanes = size_mask(size) << lane_shift(address);
    value = (peripheral.peek(entry.offset) & ~lanes) | ((value << lane_shift(address)) & lanes);
  }
  if (any(value, entry.unmodelled_bits)) {
    chip_.warn(peripheral, fmt::format("{}.unmodelled", entry.name),
               fmt::format("{}->{}: bits {:#010x} are not modelled, and have no effect here",
                           peripheral.name(), entry.name, value & entry.unmodelled_bits));
  }
  peripheral.write(entry.offset, value, size);
}

const Bus::Slot* Bus::reach(Word address) {
  if (address != last_address_ || last_slot_ == nullptr) {
    const auto found = slots_.find(address);
    if (found == slots_.end()) {
      warn_of_unmodelled(address);
      return nullptr;
    }
    last_address_ = address;
    last_slot_ = &found->second;
  }
  const std::optional<ClockGate>& gate = last_slot_->peripheral->identity().gate;
  if (!gate || chip_.clocks.feeds(*gate)) return last_slot_;
  warn_of_clock(*last_slot_);
  return nullptr;
}

void Bus::warn_of_unmodelled(Word address) {
  const Word base = address & ~(kBlockSize - 1);
  const auto* block = std::ranges::find(kUnmodelledBlocks, base, &Block::base);
  const bool whole_block = block != kUnmodelledBlocks.end();
  const std::string key = fmt::format("unmodelled.{:08x}", whole_block ? base : address);
  if (chip_.circuit.warnings.has(key)) return;

  std::string what = fmt::format("the register at {:#010x}", address);
  const auto neighbour = slots_.find(base);
  if (whole_block) {
    what = fmt::format("{} ({:#010x})", block->name, address);
  } else if (neighbour != slots_.end()) {
    what += fmt::format(" ({} + {:#04x})", neighbour->second.peripheral->name(), address - base);
  }
  chip_.circuit.warn(key, what + " is not modelled: it reads 0 and ignores writes");
}

void Bus::warn_of_clock(const Slot& slot) {
  const ClockGate gate = *slot.peripheral->identity().gate;
  chip_.warn(*slot.peripheral, "clock-off",
             fmt::format("{0}->{1} is used while {0}'s clock is off, which does nothing; first set "
                         "{0}EN (bit {2}) in RCC->{3}",
                         slot.peripheral->name(), slot.entry->name, gate.position,
                         kGateRegisterNames[static_cast<std::size_t>(gate.gates)]));
}

}  // namespace ledcade::stm32
