#include "src/drivers/score_store.hpp"

#include <algorithm>
#include <array>

#include "src/stm32/flash.hpp"

namespace drivers {
namespace {

using hal::kSlotsPerPage;

constexpr unsigned kFirstPage = hal::kFirstDataPage;
constexpr unsigned kSecondPage = kFirstPage + 1;
constexpr unsigned kMostGames = 32;

struct Record {
  std::uint16_t key;
  std::uint32_t score;

  [[nodiscard]] std::uint64_t packed() const {
    const auto check = static_cast<std::uint16_t>(0xA55A ^ key ^ score ^ score >> 16);
    return std::uint64_t{check} << 48 | std::uint64_t{key} << 32 | score;
  }
  bool operator==(const Record&) const = default;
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

// False if the page is full.
bool append(unsigned page, Record record) {
  const unsigned slot = slots_taken(page);
  if (slot < kSlotsPerPage) hal::program_flash(page, slot, record.packed());
  return slot < kSlotsPerPage;
}

unsigned other_than(unsigned page) {
  return page == kFirstPage ? kSecondPage : kFirstPage;
}

// Whether the page has a best that the other lacks.
bool is_needed(unsigned page) {
  bool needed = false;
  scan(page, [&](Record record) {
    needed = needed || record.score > best_in(other_than(page), record.key);
  });
  return needed;
}

// Bests for which the other page has no room wait in RAM, where a power cut would lose them.
void empty(unsigned page) {
  const unsigned other = other_than(page);
  std::array<Record, kMostGames> waiting{};
  std::size_t count = 0;
  scan(page, [&](Record record) {
    if (record.score <= best_in(other, record.key)) return;
    const Record best{record.key, best_in(page, record.key)};
    if (append(other, best) || count == waiting.size()) return;
    if (std::ranges::count(waiting, best) == 0) waiting[count++] = best;
  });
  hal::erase_flash(page);
  for (std::size_t n = 0; n < count; ++n) append(page, waiting[n]);
}

// If both pages are in use, one is emptied while the other still has room for its bests.
void make_room() {
  const unsigned first = slots_taken(kFirstPage);
  const unsigned second = slots_taken(kSecondPage);
  const unsigned spare = first > 0 && second > 0 ? kMostGames : 0;
  if (std::max(first, second) + spare < kSlotsPerPage) return;
  const unsigned fuller = first >= second ? kFirstPage : kSecondPage;
  const bool both_crowded = std::min(first, second) + spare >= kSlotsPerPage;
  empty(both_crowded && !is_needed(other_than(fuller)) ? other_than(fuller) : fuller);
}

}  // namespace

std::uint32_t ScoreStore::best(std::uint16_t key) const {
  return std::max(best_in(kFirstPage, key), best_in(kSecondPage, key));
}

void ScoreStore::offer(std::uint16_t key, std::uint32_t score) {
  if (score <= best(key)) return;
  make_room();
  const unsigned page = slots_taken(kSecondPage) > 0 ? kSecondPage : kFirstPage;
  if (!append(page, {key, score})) append(other_than(page), {key, score});
}

}  // namespace drivers
