// The host's files, as they go on an SD card.
#pragma once

#include <filesystem>
#include <optional>

#include "emu/core/error.hpp"
#include "emu/parts/card_slot.hpp"

namespace ledcade {

// The files and folders in it and below it, up to one more than a card takes.
[[nodiscard]] std::vector<std::filesystem::path> list_card_folder(
    const std::filesystem::path& folder);

// Leaves out, with a message, what cannot be read or is over the limits. Nothing, after a message,
// if there is no such folder.
[[nodiscard]] std::optional<CardFiles> read_card_folder(const std::filesystem::path& folder,
                                                        const Notify& notify);

// For the card's top folder, under a name that ends in .txt.
[[nodiscard]] CardFile animation_file(const std::filesystem::path& path, std::string content);
// Throws InputError.
[[nodiscard]] CardFile read_animation_file(const std::filesystem::path& path);

}  // namespace ledcade
