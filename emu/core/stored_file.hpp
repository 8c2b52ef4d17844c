#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "emu/core/error.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {

// A file that ledcade keeps for the user, such as scores or settings. It opens with its format's
// name and version, and is replaced atomically. A damaged one is set aside, and one that is newer
// or unreadable is left alone; the run goes on either way.
class StoredFile {
 public:
  struct Format {
    std::string_view name;
    int version;
    bool edited_by_hand = false;  // then a file with no version is of the first
  };

  // Throws InputError if `path` is a folder or a device.
  StoredFile(std::filesystem::path path, Format format, Notify notify);

  // Calls `parse` if there is a file; an InputError from it means that the file is damaged.
  void load(const std::function<void(const TextFile&)>& parse);

  // Returns false, after a message, if `body` could not be stored.
  bool save(std::string_view body);

 private:
  void leave_alone(const std::string& cause);

  std::filesystem::path path_;
  Format format_;
  Notify notify_;
  bool may_replace_ = true;
};

}  // namespace ledcade
