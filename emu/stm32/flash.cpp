#include "emu/stm32/flash.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kAcr = 0x00;
constexpr Word kKeyr = 0x08;
constexpr Word kSr = 0x10;
constexpr Word kCr = 0x14;

constexpr Word kProgramError = bit(3);
constexpr Word kAlignmentError = bit(5);
constexpr Word kSizeError = bit(6);
constexpr Word kSequenceError = bit(7);
constexpr Word kBusy = bit(16);

constexpr Word kProgram = bit(0);
constexpr Word kPageErase = bit(1);
constexpr Word kStart = bit(16);
constexpr Word kOptionLock = bit(30);
constexpr Word kLock = bit(31);

constexpr std::array kRegisters{Register{kAcr, "ACR", bits(14, 13)}, Register{kKeyr, "KEYR"},
                                Register{kSr, "SR"},
                                Register{kCr, "CR", bit(2) | bits(18, 17) | bits(27, 24)}};

constexpr Word kFirstKey = 0x4567'0123;
constexpr Word kSecondKey = 0xCDEF'89AB;
constexpr Time kProgramTime = 82 * kMicrosecond;
constexpr Time kEraseTime = 22 * kMillisecond;
constexpr Word kHzPerWaitState = 16'000'000;
constexpr std::uint64_t kErased = ~std::uint64_t{0};
constexpr std::byte kErasedByte{0xFF};

}  // namespace

Flash::Flash(const Chip& chip, std::span<std::byte> memory, const FlashContents& contents)
    : Peripheral({"FLASH", 0x4002'2000, ClockGate{Gates::Ahb1, 8}}, kRegisters),
      chip_(chip),
      memory_(memory) {
  std::ranges::fill(memory_, kErasedByte);
  for (const auto& [address, value] : contents) store(address, value);
}

FlashContents Flash::contents() const {
  FlashContents contents;
  for (Word address = kFlashStart; address < kFlashStart + kFlashSize; address += 8) {
    if (load(address) != kErased) contents[address] = load(address);
  }
  return contents;
}

void Flash::copy_state(StateCopier& copier) {
  const std::bitset<kPages> used_before = state_.used_pages;
  copier.copy(state_);
  for (Word number = 0; number < kPages; ++number) {
    if (state_.used_pages[number]) {
      copier.copy_bytes(page(number));
    } else if (used_before[number]) {
      std::ranges::fill(page(number), kErasedByte);
    }
  }
}

Word Flash::peek(Word offset) const {
  const bool busy = chip_.circuit.now() < state_.busy_until;
  switch (offset) {
    case kAcr: return state_.acr;
    case kSr: return state_.sr | when(busy, kBusy);
    case kCr: return state_.cr;
    default: return 0;
  }
}

void Flash::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kAcr:
      state_.acr = value;
      check_wait_states();
      break;
    case kKeyr: take_key(value); break;
    case kSr: state_.sr &= ~value; break;
    default: write_cr(value);
  }
}

void Flash::program(Word address, Word value, Word size) {
  const Word first = std::exchange(state_.first_address, 0);
  if (!any(state_.cr, kProgram) || any(state_.cr, kLock)) {
    refuse(kSequenceError, "sequence", address, "unlock the flash and set PG in FLASH->CR first");
  } else if (size != 4) {
    refuse(kSizeError, "size", address, "write two 32-bit words, never bytes or half words");
  } else if (first == 0 ? address % 8 != 0 : address != first + 4) {
    refuse(kAlignmentError, "alignment", address, "write both words of an aligned double word");
  } else if (first == 0) {
    state_.first_address = address;
    state_.first_value = value;
  } else if (state_.sr != 0) {
    refuse(kSequenceError, "errors", first, "clear the error flags in FLASH->SR first");
  } else if (load(first) != kErased && (value | state_.first_value) != 0) {
    refuse(kProgramError, "not-erased", first, "erase its page first");
  } else {
    store(first, std::uint64_t{value} << 32 | state_.first_value);
    start_operation(kProgramTime);
  }
}

std::span<std::byte> Flash::page(Word number) const {
  return memory_.subspan(std::size_t{number} * kPageSize, kPageSize);
}

std::uint64_t Flash::load(Word address) const {
  std::uint64_t value = 0;
  std::memcpy(&value, &memory_[address - kFlashStart], sizeof value);
  return value;
}

void Flash::store(Word address, std::uint64_t value) {
  std::memcpy(&memory_[address - kFlashStart], &value, sizeof value);
  state_.used_pages.set((address - kFlashStart) / kPageSize);
}

void Flash::take_key(Word key) {
  if (state_.keys == Keys::None && key == kFirstKey && any(state_.cr, kLock)) {
    state_.keys = Keys::First;
  } else if (state_.keys == Keys::First && key == kSecondKey) {
    state_.keys = Keys::None;
    state_.cr &= ~kLock;
  } else {
    state_.keys = Keys::Refused;
    state_.cr |= kLock;
    chip_.warn(*this, "key",
               "FLASH->KEYR gets a wrong key, or one while unlocked: the chip locks its flash "
               "until reset; while LOCK is set, write 0x45670123 and then 0xCDEF89AB");
  }
}

void Flash::write_cr(Word value) {
  if (any(state_.cr, kLock)) {
    if (!any(value, kProgram | kPageErase | kStart)) return;
    chip_.warn(*this, "locked", "FLASH->CR is written while locked; unlock it through FLASH->KEYR");
    return;
  }
  state_.cr = (value & ~kStart) | kOptionLock;
  if (!any(value, kStart) || !any(value, kPageErase)) return;
  const Word number = field(value, 10, 3);
  if (number >= kPages) {
    chip_.warn(*this, "page", fmt::format("flash page {} does not exist; the last is 127", number));
    return;
  }
  std::ranges::fill(page(number), kErasedByte);
  state_.used_pages.reset(number);
  start_operation(kEraseTime);
}

void Flash::start_operation(Time duration) {
  state_.busy_until = std::max(state_.busy_until, chip_.circuit.now()) + duration;
  ++state_.revision;
}

void Flash::refuse(Word error, std::string_view key, Word address, std::string_view cause) {
  state_.sr |= error;
  chip_.warn(*this, key, fmt::format("the flash refuses a write to {:#010x}: {}", address, cause));
}

void Flash::check_wait_states() {
  const Word needed = std::min<Word>((chip_.clocks.hclk - 1) / kHzPerWaitState, 4);
  const Word latency = field(state_.acr, 2, 0);
  if (latency >= needed) return;
  chip_.warn(*this, "latency",
             fmt::format("at {:g} MHz the flash needs {} wait states but has {}, and the chip "
                         "would crash; set LATENCY in FLASH->ACR before raising the clock",
                         chip_.clocks.hclk / 1e6, needed, latency));
}

}  // namespace ledcade::stm32
