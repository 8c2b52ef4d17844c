#include "emu/stm32/memory/bus.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/stm32/memory/address_space.hpp"
#include "emu/stm32/memory/register_names.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word lane_shift(Word address) {
  return 8 * (address & 3);
}

constexpr Word size_mask(Word size) {
  return bits(8 * size - 1, 0);
}

// The bit that a word of the bit band stands for. Its register is reached at the same width.
struct BandedBit {
  BandedBit(Word alias, Word size)
      : address((kPeripheralStart + (alias - kBitBandStart) / 32) & ~(size - 1)),
        mask(bit((alias - kBitBandStart) / 4 % (8 * size))) {}

  Word address;
  Word mask;
};

constexpr bool in_bit_band(Word address) {
  return address - kBitBandStart < kBitBandSize;
}

Word register_of(Word address) {
  return in_bit_band(address) ? BandedBit(address, 4).address : address & ~Word{3};
}

}  // namespace

void Bus::attach(Peripheral& peripheral) {
  attached_.push_back(&peripheral);
  for (const Register& entry : peripheral.registers()) {
    slots_[peripheral.identity().base + entry.offset] = {&peripheral, &entry};
  }
}

Word Bus::read(Word address, Word size) {
  if (in_bit_band(address)) {
    const BandedBit target(address, size);
    return when(any(read(target.address, size), target.mask), 1);
  }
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
  if (in_bit_band(address)) {
    // As on the chip, the other bits are read and written back, which clears flags that a 1 clears.
    const BandedBit target(address, size);
    const Word others = read(target.address, size) & ~target.mask;
    write(target.address, others | when(any(value, 1), target.mask), size);
    return;
  }
  const Slot* slot = reach(address & ~Word{3});
  if (slot == nullptr || held_in_reset(*slot)) return;
  Peripheral& peripheral = *slot->peripheral;
  const Register& entry = *slot->entry;
  if (size < 4) {
    const Word lanes = size_mask(size) << lane_shift(address);
    value = (peripheral.peek(entry.offset) & ~lanes & ~entry.action_bits) |
            ((value << lane_shift(address)) & lanes);
  }
  if (any(value, entry.unmodelled_bits)) {
    chip_.warn(peripheral, fmt::format("{}.unmodelled", entry.name),
               fmt::format("{}->{}: bits {:#010x} are not modelled, and have no effect here",
                           block_at(address).value_or(peripheral.name()), entry.name,
                           value & entry.unmodelled_bits));
  }
  peripheral.write(entry.offset, value, size);
}

Time Bus::steady_until(Word address) const {
  const Slot* slot = working_slot(address);
  return slot == nullptr ? kNever : slot->peripheral->steady_until(slot->entry->offset);
}

bool Bus::settled(Word address) const {
  const Slot* slot = working_slot(address);
  return slot == nullptr || slot->peripheral->settled(slot->entry->offset);
}

bool Bus::will_reset_chip() const {
  return std::ranges::any_of(attached_, &Peripheral::will_reset_chip);
}

std::string Bus::name_of(Word address) const {
  const std::optional<RegisterName> name = register_at(register_of(address));
  if (!name) return fmt::format("address {:#010x}", address);
  const std::size_t length = block_at(register_of(address))->size();
  return length == 0 ? name->text : std::string(name->text).replace(length, 1, "->");
}

const Bus::Slot* Bus::working_slot(Word address) const {
  const auto found = slots_.find(register_of(address));
  if (found == slots_.end()) return nullptr;
  const std::optional<ClockGate>& gate = found->second.peripheral->identity().gate;
  return !gate || chip_.clocks.feeds(*gate) ? &found->second : nullptr;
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

bool Bus::models_some_of(std::string_view block) const {
  return std::ranges::any_of(attached_, [&](const Peripheral* peripheral) {
    const std::span<const Register> all = peripheral->registers();
    return block_at(peripheral->identity().base + all.front().offset) == block ||
           block_at(peripheral->identity().base + all.back().offset) == block;
  });
}

void Bus::warn_of_unmodelled(Word address) {
  const std::optional<RegisterName> name = register_at(address);
  if (const std::string_view block = block_at(address).value_or(""); !block.empty()) {
    const std::string key = fmt::format("unmodelled.{}", block);
    if (chip_.circuit.warnings.has(key)) return;
    if (!models_some_of(block)) {
      chip_.circuit.warn(
          key,
          fmt::format(
              "{} is not modelled: {} ({:#010x}) and its other registers read 0 and ignore writes",
              block, name->text, address));
      return;
    }
  }
  // An array of registers is one mistake, and so is a kilobyte that has none.
  const std::string key =
      fmt::format("unmodelled.{:08x}", name ? name->first_of_array : address | 0x3FF);
  if (chip_.circuit.warnings.has(key)) return;
  const std::string what =
      name ? fmt::format("{} ({:#010x}) is not modelled", name->text, address)
           : fmt::format("the STM32L432KC has no register at {:#010x}", address);
  chip_.circuit.warn(key, what + ": it reads 0 and ignores writes");
}

bool Bus::held_in_reset(const Slot& slot) {
  const std::optional<ClockGate>& gate = slot.peripheral->identity().gate;
  if (!gate || !chip_.clocks.holds_in_reset(*gate)) return false;
  std::string resets(kGateRegisterNames[static_cast<std::size_t>(gate->gates)]);
  resets.replace(resets.find("ENR"), 3, "RSTR");
  chip_.warn(*slot.peripheral, "in-reset",
             fmt::format("{0}->{1} is written while {0} is held in reset, which does nothing; "
                         "first clear bit {2} in RCC->{3}",
                         slot.peripheral->name(), slot.entry->name, gate->position, resets));
  return true;
}

void Bus::warn_of_clock(const Slot& slot) {
  const ClockGate gate = *slot.peripheral->identity().gate;
  if (chip_.circuit.warnings.has(fmt::format("{}.clock-off", slot.peripheral->name())) ||
      (clock_excuse_ && clock_excuse_()))
    return;
  chip_.warn(*slot.peripheral, "clock-off",
             fmt::format("{0}->{1} is used while {0}'s clock is off, which does nothing; first set "
                         "{0}EN (bit {2}) in RCC->{3}",
                         slot.peripheral->name(), slot.entry->name, gate.position,
                         kGateRegisterNames[static_cast<std::size_t>(gate.gates)]));
}

}  // namespace ledcade::stm32
