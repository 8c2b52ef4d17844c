// Finds FreeRTOS's port for the Cortex-M4 among a project's sources, for ours to take its place.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

namespace ledcade {

struct RtosPort {
  std::filesystem::path file;
  bool sleep_hooks_take_pointer = false;
};

// The files' paths are from `folder`. Throws InputError.
[[nodiscard]] std::optional<RtosPort> find_rtos_port(const std::filesystem::path& folder,
                                                     std::span<const std::filesystem::path> files);

}  // namespace ledcade
