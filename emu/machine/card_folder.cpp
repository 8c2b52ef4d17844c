#include "emu/machine/card_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestCardFile = 16 * kMebibyte;
constexpr std::size_t kLargestCard = 64 * kMebibyte;
constexpr std::size_t kMostCardEntries = 4096;

bool has_text_name(const fs::path& path) {
  return to_lower(path.extension().string()) == ".txt";
}

// Text files first, so that nothing else crowds the animations out.
std::vector<fs::path> list_folder(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> paths;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!entry->path().filename().string().starts_with('.')) paths.push_back(entry->path());
  }
  std::ranges::sort(paths, {}, [](const fs::path& path) {
    return std::pair(!has_text_name(path), path.string());
  });
  return paths;
}

}  // namespace

std::vector<fs::path> list_card_folder(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> names = list_folder(folder, error);
  for (std::size_t n = 0; n < std::min(names.size(), kMostCardEntries); ++n) {
    if (fs::is_directory(fs::symlink_status(names[n], error)))
      std::ranges::copy(list_folder(names[n], error), std::back_inserter(names));
  }
  names.resize(std::min(names.size(), kMostCardEntries + 1));
  return names;
}

std::optional<CardFiles> read_card_folder(const fs::path& folder, const Notify& notify) {
  std::error_code error;
  if (const fs::directory_iterator trial(folder, error); error) {
    notify(fmt::format("{}: cannot use it as the card: {}", folder.string(), error.message()));
    return std::nullopt;
  }
  CardFiles files;
  std::size_t bytes = 0;
  std::size_t entries = 0;
  for (const fs::path& path : list_card_folder(folder)) {
    if (++entries > kMostCardEntries || bytes > kLargestCard) {
      notify(
          fmt::format("{}: the card is full at 64 MiB or 4096 names; {} and the rest are left out",
                      folder.string(), quote(path.filename().string())));
      break;
    }
    if (!fs::is_regular_file(path, error)) continue;
    try {
      files.push_back({path.lexically_relative(folder),
                       std::make_shared<const std::string>(read_bytes(path, kLargestCardFile))});
      bytes += files.back().content->size();
    } catch (const InputError& trouble) {
      notify(fmt::format("{}; it is left off the card", trouble.what()));
    }
  }
  return files;
}

CardFile animation_file(const fs::path& path, std::string content) {
  std::string name = path.filename();
  name.erase(0, name.find_first_not_of('.'));
  return {has_text_name(name) ? name : name + ".txt",
          std::make_shared<const std::string>(std::move(content))};
}

CardFile read_animation_file(const fs::path& path) {
  return animation_file(path, read_bytes(path, kLargestCardFile));
}

}  // namespace ledcade
