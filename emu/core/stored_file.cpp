#include "emu/core/stored_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "emu/core/files.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade {

StoredFile::StoredFile(std::filesystem::path path, Format format, Notify notify)
    : path_(std::move(path)), format_(format), notify_(std::move(notify)) {
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(path_, ignored);
  if (exists(status) && !is_regular_file(status)) {
    throw InputError(path_, fmt::format("a {} file must be an ordinary file", format_.name));
  }
}

void StoredFile::load(const std::function<void(const TextFile&)>& parse) {
  if (!may_replace_) return;
  if (!may_read(path_)) {
    if (errno != ENOENT) leave_alone(fmt::format("{}: {}", path_.string(), std::strerror(errno)));
    return;
  }
  try {
    const TextFile file = TextFile::read(path_, 4 * kMebibyte);
    const std::int64_t version =
        file.version(format_.name).value_or(format_.edited_by_hand ? 1 : 0);
    if (version < 1) {
      throw InputError(path_, 1,
                       fmt::format("expected \"# ledcade {} {}\"", format_.name, format_.version));
    }
    if (version > format_.version) {
      leave_alone(fmt::format("{}: version {} is from a newer ledcade", path_.string(), version));
      return;
    }
    parse(file);
  } catch (const InputError& damage) {
    try {
      notify_(fmt::format("{}; the damaged file is set aside as {}", damage.what(),
                          set_aside(path_).string()));
    } catch (const RunError& stuck) {
      leave_alone(fmt::format("{}; {}", damage.what(), stuck.what()));
    }
  }
}

bool StoredFile::save(std::string_view body) {
  if (!may_replace_) return true;
  try {
    replace_file(path_, fmt::format("# ledcade {} {}\n{}", format_.name, format_.version, body));
    return true;
  } catch (const RunError& error) {
    notify_(error.what());
    return false;
  }
}

void StoredFile::leave_alone(const std::string& cause) {
  may_replace_ = false;
  notify_(cause + "; the file is left as it is, and this run will not be saved to it");
}

}  // namespace ledcade
