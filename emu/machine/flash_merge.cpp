#include "emu/machine/flash_merge.hpp"

#include <algorithm>
#include <vector>

namespace ledcade {
namespace {

using stm32::FlashContents;
using stm32::Word;
using Records = std::vector<std::uint64_t>;

constexpr Word kRecordSize = 8;

Word start_of(std::int64_t page) {
  return stm32::kFlashStart + static_cast<Word>(page) * kFlashPageSize;
}

FlashContents page_of(const FlashContents& flash, std::int64_t page) {
  return {flash.lower_bound(start_of(page)), flash.lower_bound(start_of(page + 1))};
}

void replace_page(FlashContents& flash, std::int64_t page, FlashContents content) {
  flash.erase(flash.lower_bound(start_of(page)), flash.lower_bound(start_of(page + 1)));
  flash.merge(content);
}

// Those of `page` that `other` does not have.
Records records_beyond(const FlashContents& page, const FlashContents& other) {
  Records records;
  for (const auto& [address, record] : page) records.push_back(record);
  for (const auto& [address, record] : other) {
    if (const auto found = std::ranges::find(records, record); found != records.end())
      records.erase(found);
  }
  return records;
}

// Firmware reads a page up to its first erased place, so none is left between them. Returns those
// that do not fit.
Records fill_page(FlashContents& flash, std::int64_t page, const Records& records) {
  FlashContents content;
  auto record = records.begin();
  for (Word address = start_of(page); address < start_of(page + 1) && record != records.end();
       address += kRecordSize)
    content[address] = *record++;
  replace_page(flash, page, content);
  return {record, records.end()};
}

}  // namespace

std::optional<FlashContents> merge_flash(const FlashContents& before, const FlashContents& ours,
                                         FlashContents theirs,
                                         std::span<const std::int64_t> record_pages) {
  Records homeless;
  for (std::int64_t page = 0; page < kFlashPages; ++page) {
    const FlashContents old = page_of(before, page);
    const FlashContents own = page_of(ours, page);
    const FlashContents other = page_of(theirs, page);
    if (own == old || own == other) continue;
    if (other == old) {
      replace_page(theirs, page, own);
      continue;
    }
    if (std::ranges::count(record_pages, page) == 0) return std::nullopt;
    FlashContents erased;
    fill_page(erased, page, records_beyond(old, own));
    Records records = records_beyond(other, erased);
    std::ranges::copy(records_beyond(own, old), std::back_inserter(records));
    std::ranges::copy(fill_page(theirs, page, records), std::back_inserter(homeless));
  }
  for (const std::int64_t page : record_pages) {
    if (homeless.empty()) break;
    Records records = records_beyond(page_of(theirs, page), {});
    records.insert(records.end(), homeless.begin(), homeless.end());
    homeless = fill_page(theirs, page, records);
  }
  return homeless.empty() ? std::optional(theirs) : std::nullopt;
}

}  // namespace ledcade
