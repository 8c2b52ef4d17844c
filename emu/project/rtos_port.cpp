#include "emu/project/rtos_port.hpp"

#include <string>

#include "emu/core/text_file.hpp"

namespace ledcade {

std::optional<RtosPort> find_rtos_port(const std::filesystem::path& folder,
                                       std::span<const std::filesystem::path> files) {
  for (const std::filesystem::path& file : files) {
    if (file.filename() != "port.c") continue;
    std::string text = read_bytes(folder / file, 64 * kMebibyte);
    std::erase(text, ' ');
    const auto has = [&](std::string_view words) { return text.find(words) != std::string::npos; };
    // A project may have moved it out of its folder. The ports that use the MPU are another matter.
    if (file.parent_path().filename() == "ARM_CM4F" ||
        (has("xPortPendSVHandler") && !has("vPortStoreTaskMPUSettings")))
      return RtosPort{file, has("configPRE_SLEEP_PROCESSING(&")};
  }
  return std::nullopt;
}

}  // namespace ledcade
