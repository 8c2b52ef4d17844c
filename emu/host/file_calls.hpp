// What the standard library lacks for files. Those that return false leave the cause in errno.
#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "emu/host/descriptor.hpp"

namespace ledcade {

[[nodiscard]] bool may_read(const std::filesystem::path& path);
[[nodiscard]] bool may_write(const std::filesystem::path& path);
[[nodiscard]] bool seek_to(std::FILE* file, std::uint64_t offset);
[[nodiscard]] bool truncate_to(std::FILE* file, std::uint64_t size);
[[nodiscard]] bool flush_to_disk(std::FILE* file);

// Waits for the lock, which lasts while the result does. Not every file system has locks.
[[nodiscard]] Descriptor lock_folder(const std::filesystem::path& folder);

// Nothing unless both exist. Unlike std::filesystem::equivalent(), it also knows pipes.
[[nodiscard]] std::optional<bool> same_file(const std::filesystem::path& one,
                                            const std::filesystem::path& other);

// Patterns are the shell's. The paths come in no order.
[[nodiscard]] std::vector<std::filesystem::path> paths_matching(const std::string& pattern);
[[nodiscard]] bool matches_pattern(const char* text, const std::string& pattern);

// Nothing if `bytes` are not valid in that encoding, which is UTF-16LE or UTF-16BE.
[[nodiscard]] std::optional<std::string> utf8_from(const std::string& encoding, std::string bytes);

}  // namespace ledcade
