#include "emu/stm32/memory/flash.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kAcr = 0x00;
constexpr Word kKeyr = 0x08;
constexpr Word kSr = 0x10;
constexpr Word kCr = 0x14;
constexpr Word kEccr = 0x18;

constexpr Word kAcrBits = bits(2, 0) | bits(14, 8);
constexpr Word kCacheEnables = bits(10, 9);  // each one's reset is two bits higher

constexpr Word kEndOfOperation = bit(0);
constexpr Word kOperationError = bit(1);
constexpr Word kProgramError = bit(3);
constexpr Word kAlignmentError = bit(5);
constexpr Word kSizeError = bit(6);
constexpr Word kSequenceError = bit(7);
constexpr Word kErrors = kProgramError | kAlignmentError | kSizeError | kSequenceError;
constexpr Word kBusy = bit(16);

constexpr Word kProgram = bit(0);
constexpr Word kPageErase = bit(1);
constexpr Word kMassErase = bit(2);
constexpr Word kStart = bit(16);
constexpr Word kEndInterrupt = bit(24);
constexpr Word kErrorInterrupt = bit(25);
constexpr Word kOptionLock = bit(30);
constexpr Word kLock = bit(31);
constexpr Word kCrBits = bits(10, 0) | bits(18, 16) | bits(27, 24) | bits(31, 30);

constexpr Word kCorrectionInterrupt = bit(24);
constexpr Word kEccFailed = bit(31);

constexpr IrqLine kIrq{4};

constexpr std::array kRegisters{Register{kAcr, "ACR", bits(14, 13)}, Register{kKeyr, "KEYR"},
                                Register{kSr, "SR", 0, ~Word{0}},
                                Register{kCr, "CR", kMassErase | bits(18, 17) | bits(27, 26)},
                                Register{kEccr, "ECCR", 0, kEccFailed}};

constexpr Word kFirstKey = 0x4567'0123;
constexpr Word kSecondKey = 0xCDEF'89AB;
constexpr Time kProgramTime = 82 * kMicrosecond;
constexpr Time kEraseTime = 22 * kMillisecond;
constexpr Word kHzPerWaitState = 16'000'000;
constexpr std::uint64_t kErased = ~std::uint64_t{0};
constexpr std::byte kErasedByte{0xFF};

constexpr Word index_of(Word address) {
  return (address - kFlashStart) / 8;
}

}  // namespace

Flash::Flash(const Chip& chip, std::span<std::byte> memory, const FlashContents& contents,
             const TornWords& torn)
    : Peripheral({"FLASH", 0x4002'2000, ClockGate{Gates::Ahb1, 8}}, kRegisters),
      chip_(chip),
      memory_(memory),
      end_(chip.circuit.scheduler, [this] { end_operation(); }) {
  std::ranges::fill(memory_, kErasedByte);
  for (const auto& [address, value] : contents) store(address, value);
  for (const Word address : torn) tear(address);
}

FlashContents Flash::contents() const {
  FlashContents contents;
  for (Word address = kFlashStart; address < kFlashStart + kFlashSize; address += 8) {
    if (load(address) != kErased) contents[address] = load(address);
  }
  return contents;
}

TornWords Flash::torn_by_power_cut() const {
  TornWords torn;
  for (Word address = kFlashStart; address < kFlashStart + kFlashSize; address += 8) {
    const bool at_work = end_.is_set() && address >= state_.busy_from && address < state_.busy_to;
    if (at_work || state_.torn[index_of(address)]) torn.insert(address);
  }
  return torn;
}

// A reset cuts an operation short as a power cut does.
void Flash::reset() {
  if (end_.is_set()) {
    for (Word address = state_.busy_from; address < state_.busy_to; address += 8) tear(address);
  }
  end_.cancel();
  static_cast<Controller&>(state_) = {};
  update_interrupt();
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
  switch (offset) {
    case kAcr: return state_.acr;
    case kSr: return state_.sr | when(end_.is_set(), kBusy);
    case kCr: return state_.cr;
    case kEccr: return state_.eccr;
    default: return 0;
  }
}

void Flash::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kAcr: write_acr(value); break;
    case kKeyr: take_key(value); break;
    case kSr: state_.sr &= ~value; break;
    case kEccr:
      state_.eccr &= ~(kCorrectionInterrupt | (value & kEccFailed));
      state_.eccr |= value & kCorrectionInterrupt;
      break;
    default: write_cr(value);
  }
  update_interrupt();
}

void Flash::program(Word address, Word value, Word size) {
  const Word first = std::exchange(state_.first_address, 0);
  if (!any(state_.cr, kProgram) || any(state_.cr, kLock)) {
    refuse(kSequenceError, "sequence", address, "unlock the flash and set PG in FLASH->CR first");
  } else if (any(state_.cr, kPageErase | kMassErase)) {
    refuse(kSequenceError, "erasing", address, "clear PER and MER1 in FLASH->CR after an erase");
  } else if (size != 4) {
    refuse(kSizeError, "size", address, "write two 32-bit words, never bytes or half words");
  } else if (first == 0 ? address % 8 != 0 : address != first + 4) {
    refuse(kAlignmentError, "alignment", address, "write both words of an aligned double word");
  } else if (first == 0) {
    state_.first_address = address;
    state_.first_value = value;
  } else if (any(state_.sr, kErrors)) {
    refuse(kSequenceError, "errors", first, "clear the error flags in FLASH->SR first");
  } else if (state_.written[index_of(first)] && (value | state_.first_value) != 0) {
    refuse(kProgramError, "not-erased", first, "erase its page first");
  } else {
    store(first, std::uint64_t{value} << 32 | state_.first_value);
    state_.torn.reset(index_of(first));
    start_operation(first, 8, kProgramTime);
  }
}

// ECCR keeps the first failure's address until its flag is cleared.
void Flash::note_read(Word address, Word size) {
  for (Word index = index_of(address); index <= index_of(address + size - 1); ++index) {
    if (index >= kDoubleWords || !state_.torn[index]) continue;
    if (!any(state_.eccr, kEccFailed))
      state_.eccr = (state_.eccr & kCorrectionInterrupt) | kEccFailed | 8 * index;
    chip_.nvic.raise_nmi();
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
  state_.written.set(index_of(address));
}

// The chip leaves any mix of the old bits and the new. Here the high word stays erased.
void Flash::tear(Word address) {
  store(address, load(address) | kErased << 32);
  state_.torn.set(index_of(address));
  state_.torn_count = state_.torn.count();
}

void Flash::write_acr(Word value) {
  const Word enabled = state_.acr & value & kCacheEnables;
  if (any(value, enabled << 2)) {
    chip_.warn(*this, "cache",
               "FLASH->ACR resets a cache that is enabled, which does nothing; clear ICEN or DCEN "
               "first");
  }
  state_.acr = value & kAcrBits & ~(enabled << 2);
  check_wait_states();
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
               "FLASH->KEYR gets a wrong key, or one while unlocked: the chip takes a hard "
               "fault, and locks its flash until reset; while LOCK is set, write 0x45670123 and "
               "then 0xCDEF89AB");
  }
}

void Flash::write_cr(Word value) {
  if (any(state_.cr, kLock)) {
    if (!any(value, kProgram | kPageErase | kStart)) return;
    chip_.warn(*this, "locked", "FLASH->CR is written while locked; unlock it through FLASH->KEYR");
    return;
  }
  state_.cr = (value & kCrBits & ~kStart) | kOptionLock;
  if (!any(value, kStart)) return;
  if (any(value, kPageErase)) {
    erase(field(value, 10, 3));
  } else if (!any(value, kMassErase)) {
    chip_.warn(*this, "start", "FLASH->CR gets STRT with no erase chosen; set PER and PNB first");
  }
}

void Flash::erase(Word number) {
  const Word address = kFlashStart + number * kPageSize;
  if (number >= kPages) {
    chip_.warn(*this, "page", fmt::format("flash page {} does not exist; the last is 127", number));
  } else if (any(state_.cr, kProgram | kMassErase)) {
    refuse(kSequenceError, "programming", address,
           "clear PG and MER1 in FLASH->CR to erase a page");
  } else if (any(state_.sr, kErrors)) {
    refuse(kSequenceError, "errors", address, "clear the error flags in FLASH->SR first");
  } else {
    std::ranges::fill(page(number), kErasedByte);
    state_.used_pages.reset(number);
    for (Word index = index_of(address); index < index_of(address + kPageSize); ++index)
      state_.written[index] = state_.torn[index] = false;
    start_operation(address, kPageSize, kEraseTime);
  }
}

void Flash::start_operation(Word address, Word size, Time duration) {
  if (address < kFlashStart + kPageSize) {
    chip_.warn(*this, "code",
               "flash page 0 is changed, but on the chip it holds the vector table and the "
               "firmware; keep data in the last pages");
  }
  state_.torn_count = state_.torn.count();
  state_.busy_from = address;
  state_.busy_to = address + size;
  state_.busy_until = std::max(state_.busy_until, chip_.circuit.now()) + duration;
  end_.set_at(state_.busy_until);
  ++state_.revision;
}

void Flash::end_operation() {
  state_.sr |= when(any(state_.cr, kEndInterrupt), kEndOfOperation);
  update_interrupt();
}

void Flash::update_interrupt() {
  // The two enable bits of CR line up with their flags.
  chip_.nvic.set_line(kIrq, any(state_.sr, field(state_.cr, 25, 24)));
}

void Flash::refuse(Word error, std::string_view key, Word address, std::string_view cause) {
  state_.sr |= error | when(any(state_.cr, kErrorInterrupt), kOperationError);
  update_interrupt();
  chip_.warn(*this, key, fmt::format("the flash refuses to change {:#010x}: {}", address, cause));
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
