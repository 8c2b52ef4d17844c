#include "emu/stm32/memory/flash.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kAcr = 0x00;
constexpr Word kPdkeyr = 0x04;
constexpr Word kKeyr = 0x08;
constexpr Word kOptkeyr = 0x0C;
constexpr Word kSr = 0x10;
constexpr Word kCr = 0x14;
constexpr Word kEccr = 0x18;
constexpr Word kOptr = 0x20;

constexpr Word kAcrBits = bits(2, 0) | bits(14, 8);
constexpr Word kCacheEnables = bits(10, 9);  // each one's reset is two bits higher
constexpr Word kPowerDown = bit(13);

constexpr Word kEndOfOperation = bit(0);
constexpr Word kOperationError = bit(1);
constexpr Word kProgramError = bit(3);
constexpr Word kProtectionError = bit(4);
constexpr Word kAlignmentError = bit(5);
constexpr Word kSizeError = bit(6);
constexpr Word kSequenceError = bit(7);
constexpr Word kErrors =
    kProgramError | kProtectionError | kAlignmentError | kSizeError | kSequenceError;
constexpr Word kBusy = bit(16);

constexpr Word kProgram = bit(0);
constexpr Word kPageErase = bit(1);
constexpr Word kMassErase = bit(2);
constexpr Word kStart = bit(16);
constexpr Word kStoreOptions = bit(17);
constexpr Word kFastProgram = bit(18);
constexpr Word kEndInterrupt = bit(24);
constexpr Word kErrorInterrupt = bit(25);
constexpr Word kLaunchOptions = bit(27);
constexpr Word kOptionLock = bit(30);
constexpr Word kLock = bit(31);
constexpr Word kCrBits = bits(10, 0) | bits(18, 16) | bits(27, 24) | bits(31, 30);

constexpr Word kCorrectionInterrupt = bit(24);
constexpr Word kEccFailed = bit(31);

constexpr IrqLine kIrq{4};

constexpr auto kRegisters = std::to_array<Register>({
    // clang-format off
    {kAcr, "ACR"},   {kPdkeyr, "PDKEYR"},       {kKeyr, "KEYR"},    {kOptkeyr, "OPTKEYR"},
    {kSr, "SR", 0, ~Word{0}},                   {kCr, "CR"},        {kEccr, "ECCR", 0, kEccFailed},
    {kOptr, "OPTR"}, {0x24, "PCROP1SR"},        {0x28, "PCROP1ER"}, {0x2C, "WRP1AR"},
    {0x30, "WRP1BR"},
    // clang-format on
});

constexpr Word kFirstKey = 0x4567'0123;
constexpr Word kSecondKey = 0xCDEF'89AB;
constexpr Word kFirstOptionKey = 0x0819'2A3B;
constexpr Word kSecondOptionKey = 0x4C5D'6E7F;
constexpr Word kFirstPowerKey = 0x0415'2637;
constexpr Word kSecondPowerKey = 0xFAFB'FCFD;
constexpr Word kRowSize = 256;
constexpr Time kRowTime = 1910 * kMicrosecond;
constexpr Time kProgramTime = 82 * kMicrosecond;
constexpr Time kEraseTime = 22 * kMillisecond;
// In MHz, for each voltage range and number of wait states but the last.
constexpr std::array<std::array<Word, 4>, 2> kFastest{{{16, 32, 48, 64}, {6, 12, 18, 80}}};
constexpr std::string_view kProtectedCause = "the option bytes WRP1AR or WRP1BR protect its page";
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
    default: return offset >= kOptr ? options_.shown((offset - kOptr) / 4) : 0;
  }
}

void Flash::write(Word offset, Word value, Word /*size*/) {
  switch (offset) {
    case kAcr: write_acr(value); break;
    case kKeyr: take_key(value); break;
    case kOptkeyr: take_option_key(value); break;
    case kPdkeyr:
      state_.may_power_down =
          std::exchange(state_.last_key, value) == kFirstPowerKey && value == kSecondPowerKey;
      break;
    case kSr: state_.sr &= ~value; break;
    case kEccr:
      state_.eccr &= ~(kCorrectionInterrupt | (value & kEccFailed));
      state_.eccr |= value & kCorrectionInterrupt;
      break;
    case kCr: write_cr(value); break;
    default: write_option(offset, value);
  }
  update_interrupt();
}

void Flash::program(Word address, Word value, Word size) {
  const Word first = std::exchange(state_.first_address, 0);
  if (!any(state_.cr, kProgram | kFastProgram) || any(state_.cr, kLock)) {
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
  } else {
    program_double_word(first, std::uint64_t{value} << 32 | state_.first_value);
  }
}

void Flash::program_double_word(Word address, std::uint64_t value) {
  if (options_.protects((address - kFlashStart) / kPageSize)) {
    refuse(kProtectionError, "protected", address, kProtectedCause);
  } else if (state_.written[index_of(address)] && value != 0) {
    refuse(kProgramError, "not-erased", address, "erase its page first");
  } else if (any(state_.cr, kFastProgram)) {
    program_in_row(address, value);
  } else {
    store(address, value);
    state_.torn.reset(index_of(address));
    start_operation(address, 8, kProgramTime);
  }
}

void Flash::program_in_row(Word address, std::uint64_t value) {
  if (!state_.mass_erased || any(state_.cr, kProgram)) {
    refuse(kSequenceError, "fast", address, "FSTPG needs a mass erase first, and PG clear");
  } else if (state_.row_address == 0 ? address % kRowSize != 0 : address != state_.row_address) {
    refuse(kAlignmentError, "row", address, "with FSTPG, write a row's 32 double words in order");
  } else {
    store(address, value);
    const Word next = address + 8;
    state_.row_address = when(next % kRowSize != 0, next);
    if (state_.row_address == 0) start_operation(next - kRowSize, kRowSize, kRowTime);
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
  if (any(value ^ state_.acr, kPowerDown) && !state_.may_power_down) {
    value ^= kPowerDown;
    chip_.warn(*this, "power-key",
               "RUN_PD in FLASH->ACR is changed while locked, which does nothing; first write "
               "0x04152637 and 0xFAFBFCFD to FLASH->PDKEYR");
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

void Flash::take_option_key(Word key) {
  const bool second = std::exchange(state_.last_key, key) == kFirstOptionKey;
  if (any(state_.cr, kLock) || key != (second ? kSecondOptionKey : kFirstOptionKey)) {
    chip_.warn(*this, "option-key",
               "FLASH->OPTKEYR gets a wrong key, or one while LOCK is set; unlock the flash, then "
               "write 0x08192A3B and 0x4C5D6E7F");
  } else if (second) {
    state_.cr &= ~kOptionLock;
  }
}

void Flash::write_option(Word offset, Word value) {
  RegisterWrite write(chip_, *this, offset, value);
  if (any(state_.cr, kOptionLock))
    write.protect({"OPTLOCK is set", "first unlock it through FLASH->OPTKEYR"});
  options_.show((offset - kOptr) / 4, write.value());
}

void Flash::write_cr(Word value) {
  constexpr Word kOptionActions = kStoreOptions | kLaunchOptions;
  if (any(state_.cr, kLock)) {
    if (!any(value, kProgram | kFastProgram | kPageErase | kMassErase | kStart | kOptionActions))
      return;
    chip_.warn(*this, "locked", "FLASH->CR is written while locked; unlock it through FLASH->KEYR");
    return;
  }
  const Word option_lock = state_.cr & kOptionLock;
  state_.cr = (value & kCrBits & ~kStart & ~kOptionActions) | option_lock |
              when(any(value, kLock), kOptionLock);
  if (!any(value, kFastProgram)) state_.row_address = 0;
  if (any(value, kOptionActions) && option_lock != 0) {
    chip_.warn(
        *this, "options-locked",
        "FLASH->CR gets OPTSTRT or OBL_LAUNCH while OPTLOCK is set, which does nothing; first "
        "unlock it through FLASH->OPTKEYR");
  } else if (any(value, kStoreOptions)) {
    options_.store();
    stay_busy(0, 0, kEraseTime);
  } else if (any(value, kLaunchOptions)) {
    launch_options_();
  }
  if (!any(value, kStart)) return;
  if (any(value, kPageErase)) {
    start_erase(field(value, 10, 3), 1);
  } else if (any(value, kMassErase)) {
    start_erase(0, kPages);
  } else {
    chip_.warn(*this, "start", "FLASH->CR gets STRT with no erase chosen; set PER and PNB first");
  }
}

void Flash::start_erase(Word first_page, Word pages) {
  const Word address = kFlashStart + first_page * kPageSize;
  bool any_protected = false;
  for (Word n = 0; n < pages; ++n)
    any_protected = any_protected || options_.protects(first_page + n);
  if (first_page >= kPages) {
    chip_.warn(*this, "page",
               fmt::format("flash page {} does not exist; the last is 127", first_page));
  } else if (any(state_.cr, kProgram | kFastProgram | when(pages == 1, kMassErase))) {
    refuse(kSequenceError, "programming", address,
           pages == 1 ? "clear PG and MER1 in FLASH->CR to erase a page"
                      : "clear PG and FSTPG in FLASH->CR to erase it all");
  } else if (any(state_.sr, kErrors)) {
    refuse(kSequenceError, "errors", address, "clear the error flags in FLASH->SR first");
  } else if (any_protected) {
    refuse(kProtectionError, "protected", address, kProtectedCause);
  } else {
    for (Word n = 0; n < pages; ++n) erase(first_page + n);
    state_.mass_erased = pages == kPages;
    start_operation(address, pages * kPageSize, kEraseTime);
  }
}

void Flash::erase(Word number) {
  const Word address = kFlashStart + number * kPageSize;
  std::ranges::fill(page(number), kErasedByte);
  state_.used_pages.reset(number);
  for (Word index = index_of(address); index < index_of(address + kPageSize); ++index)
    state_.written[index] = state_.torn[index] = false;
}

void Flash::start_operation(Word address, Word size, Time duration) {
  if (address < kFlashStart + kPageSize) {
    chip_.warn(*this, "code",
               "flash page 0 is changed, but on the chip it holds the vector table and the "
               "firmware; keep data in the last pages");
  }
  stay_busy(address, size, duration);
  ++state_.revision;
}

void Flash::stay_busy(Word address, Word size, Time duration) {
  state_.torn_count = state_.torn.count();
  state_.busy_from = address;
  state_.busy_to = address + size;
  state_.busy_until = std::max(state_.busy_until, chip_.circuit.now()) + duration;
  end_.set_at(state_.busy_until);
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
  const Word hz = chip_.clocks.nominal_hclk;
  const auto needed = static_cast<Word>(std::ranges::count_if(
      kFastest[chip_.clocks.voltage_range - 1], [hz](Word most) { return hz > most * 1'000'000; }));
  const Word latency = field(state_.acr, 2, 0);
  if (latency >= needed) return;
  chip_.warn(*this, "latency",
             fmt::format("at {:g} MHz{} the flash needs {} wait states but has {}, and the chip "
                         "would crash; set LATENCY in FLASH->ACR before raising the clock",
                         hz / 1e6, chip_.clocks.voltage_range == 2 ? " in voltage range 2" : "",
                         needed, latency));
}

}  // namespace ledcade::stm32
