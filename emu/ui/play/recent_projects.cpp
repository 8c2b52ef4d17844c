#include "emu/ui/play/recent_projects.hpp"

#include "emu/core/files.hpp"
#include "emu/machine/input_script.hpp"

namespace ledcade::ui {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostProjects = 10;

}  // namespace

RecentProjects::RecentProjects(Notify notify)
    : file_(data_folder() / "recent.txt", {"recent", 1}, std::move(notify)) {
  load();
}

std::vector<fs::path> RecentProjects::present() const {
  std::vector<fs::path> files = files_;
  std::erase_if(files, [](const fs::path& file) {
    std::error_code ignored;
    return !is_regular_file(file, ignored);
  });
  return files;
}

void RecentProjects::note(const fs::path& file) {
  // Another window may have added its own.
  load();
  const fs::path whole = absolute(file).lexically_normal();
  std::erase(files_, whole);
  files_.insert(files_.begin(), whole);
  files_.resize(std::min(files_.size(), kMostProjects));
  std::string body;
  for (const fs::path& path : files_) body += escaped_for_script(path.string()) + "\n";
  file_.save(body);
}

void RecentProjects::load() {
  file_.load([&](const TextFile& file) {
    files_.clear();
    file.for_each_line([&](std::string_view line) { files_.emplace_back(unescaped(line)); });
  });
}

}  // namespace ledcade::ui
