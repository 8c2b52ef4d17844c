#include "src/drivers/score_store.hpp"

#include <algorithm>

#include "src/stm32/flash.hpp"

namespace drivers {
namespace {

using hal::kSlotsPerPage;

constexpr unsigned kFirstPage = hal::kFlashPages - 2;
constexpr unsigned kSecondPage = hal::kFlashPages - 1;

struct Record {
  std::uint16_t key;
  std::uint32_t score;

  [[nodiscard]] std::uint64_t packed() const {
    const auto check = static_cast<std::uint16_t>(0xA55A ^ key ^ score ^ score >> 16);
    return std::uint64_t{check} << 48 | std::uint64_t{key} << 32 | score;
  }
};

// Visits the valid records, and returns how many slots are taken.
template <typename Visit>
unsigned scan(unsigned page, Visit visit) {
  for (unsigned slot = 0; slot < kSlotsPerPage; ++slot) {
    const std::uint64_t stored = hal::read_flash(page, slot);
    if (stored == hal::kErasedSlot) return slot;
    const Record record{static_cast<std::uint16_t>(stored >> 32),
                        static_cast<std::uint32_t>(stored)};
    if (record.packed() == stored) visit(record);
  }
  return kSlotsPerPage;
}

unsigned slots_taken(unsigned page) {
  return scan(page, [](Record) {});
}

std::uint32_t best_in(unsigned page, std::uint16_t key) {
  std::uint32_t best = 0;
  scan(page, [&](Record record) {
    if (record.key == key) best = std::max(best, record.score);
  });
  return best;
}

void append(unsigned page, Record record) {
  const unsigned slot = slots_taken(page);
  if (slot < kSlotsPerPage) hal::program_flash(page, slot, record.packed());
}

void empty_if_full(unsigned page, unsigned other) {
  if (slots_taken(page) < kSlotsPerPage) return;
  scan(page, [&](Record record) {
    if (record.score > best_in(other, record.key)) {
      append(other, {record.key, best_in(page, record.key)});
    }
  });
  hal::erase_flash(page);
}

}  // namespace

std::uint32_t ScoreStore::best(std::uint16_t key) const {
  return std::max(best_in(kFirstPage, key), best_in(kSecondPage, key));
}

void ScoreStore::offer(std::uint16_t key, std::uint32_t score) {
  if (score <= best(key)) return;
  empty_if_full(kFirstPage, kSecondPage);
  empty_if_full(kSecondPage, kFirstPage);
  append(slots_taken(kSecondPage) > 0 ? kSecondPage : kFirstPage, {key, score});
}

}  // namespace drivers
