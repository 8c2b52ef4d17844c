#include "emu/core/file_watch.hpp"

#include <utility>

namespace ledcade {

void FileWatch::remember(const Paths& paths) {
  for (const std::filesystem::path& path : paths) stamps_[path] = {stamp_of(path), stamp_of(path)};
}

FileWatch::Paths FileWatch::saved(const Paths& paths) {
  Paths changed;
  for (const std::filesystem::path& path : paths) {
    const Stamp now = stamp_of(path);
    Stamps& known = stamps_[path];
    const bool steady = std::exchange(known.seen, now) == now && now != Stamp();
    if (steady && std::exchange(known.reported, now) != now) changed.push_back(path);
  }
  return changed;
}

FileWatch::Stamp FileWatch::stamp_of(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = file_size(path, error);
  return error ? Stamp() : Stamp(last_write_time(path, error), size);
}

}  // namespace ledcade
