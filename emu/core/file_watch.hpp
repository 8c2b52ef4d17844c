// Notices files that are saved, by looking at them now and then.
#pragma once

#include <filesystem>
#include <map>
#include <utility>
#include <vector>

namespace ledcade {

class FileWatch {
 public:
  using Paths = std::vector<std::filesystem::path>;

  // Takes them as they are now.
  void remember(const Paths& paths);
  // Those that are new or have changed, once they are the same as at the call before: an editor may
  // save in several steps.
  [[nodiscard]] Paths saved(const Paths& paths);

 private:
  using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;

  struct Stamps {
    Stamp reported;
    Stamp seen;
  };

  static Stamp stamp_of(const std::filesystem::path& path);

  std::map<std::filesystem::path, Stamps> stamps_;
};

}  // namespace ledcade
