// Joins what two runs have each done to one flash.
#pragma once

#include <optional>
#include <span>

#include "emu/stm32/memory/flash.hpp"

namespace ledcade {

inline constexpr stm32::Word kFlashPageSize = 2048;
inline constexpr stm32::Word kFlashPages = stm32::kFlashSize / kFlashPageSize;

// `theirs`, with the changes from `before` to `ours`. In `record_pages` our new double words go
// after theirs. Nothing if both have changed any other page, or the records have no room.
[[nodiscard]] std::optional<stm32::FlashContents> merge_flash(
    const stm32::FlashContents& before, const stm32::FlashContents& ours,
    stm32::FlashContents theirs, std::span<const std::int64_t> record_pages);

}  // namespace ledcade
