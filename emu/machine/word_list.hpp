// The file of --send: an SPI transaction a line, in hexadecimal.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "emu/buses/transaction.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {

using WordList = std::vector<Bytes>;

// "8080", "0x8080" or "80 80". These throw InputError.
[[nodiscard]] Bytes parse_transaction(std::string_view text);
[[nodiscard]] WordList parse_word_list(const TextFile& file);
[[nodiscard]] WordList read_word_list(const std::filesystem::path& path);

}  // namespace ledcade
