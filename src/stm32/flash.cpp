#include "src/stm32/flash.hpp"

#include "src/stm32/registers.hpp"

namespace hal {
namespace {

constexpr Word kFlashStart = 0x0800'0000;

constexpr Word kDataCache = bit(10);
constexpr Word kDataCacheReset = bit(12);
constexpr Word kErrorFlags = 0xC3FB;
constexpr Word kBusy = bit(16);
constexpr Word kProgram = bit(0);
constexpr Word kPageErase = bit(1);
constexpr Word kStart = bit(16);
constexpr Word kLock = bit(31);
constexpr Word kEccAddress = bit(19) - 1;
constexpr Word kEccFailed = bit(31);

volatile bool read_failed = false;

Register& word_of(unsigned page, unsigned slot, unsigned half) {
  return at<Register>(kFlashStart + 8 * (page * kSlotsPerPage + slot) + 4 * half);
}

void unlock(Word operation) {
  flash().keyr = 0x4567'0123;
  flash().keyr = 0xCDEF'89AB;
  flash().sr = kErrorFlags;
  flash().cr = operation;
}

void finish_and_lock() {
  wait_until_clear(flash().sr, kBusy);
  flash().cr = kLock;
  // The data cache may still hold the old contents, and resets only while it is off.
  const Word access = flash().acr;
  flash().acr = access & ~kDataCache;
  flash().acr = (access & ~kDataCache) | kDataCacheReset;
  flash().acr = access & ~kDataCache;
  flash().acr = access;
}

}  // namespace

std::uint64_t read_flash(unsigned page, unsigned slot) {
  read_failed = false;
  const Word low = word_of(page, slot, 0);
  const Word high = word_of(page, slot, 1);
  // The NMI comes some cycles after the read, so it may be yet to clear the flag.
  const bool failed = (flash().eccr & kEccFailed) != 0 || read_failed;
  return failed ? 0 : std::uint64_t{high} << 32 | low;
}

char read_otp(unsigned index) {
  return at<const volatile char>(0x1FFF'7000 + index);
}

void program_flash(unsigned page, unsigned slot, std::uint64_t value) {
  unlock(kProgram);
  word_of(page, slot, 0) = static_cast<Word>(value);
  word_of(page, slot, 1) = static_cast<Word>(value >> 32);
  finish_and_lock();
}

void erase_flash(unsigned page) {
  unlock(kPageErase | page << 3);
  set_bits(flash().cr, kStart);
  finish_and_lock();
}

// Damaged data can be done without, but damaged code cannot.
extern "C" void NMI_Handler() {
  const Word status = flash().eccr;
  if ((status & kEccFailed) == 0) return;
  if ((status & kEccAddress) < 8 * kSlotsPerPage * kFirstDataPage) __builtin_trap();
  flash().eccr = kEccFailed;
  read_failed = true;
}

}  // namespace hal
