// Writing files so that nothing is lost, and no failure goes unreported.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

#include "emu/host/descriptor.hpp"

namespace ledcade {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using FileHandle = std::unique_ptr<std::FILE, FileCloser>;

// A streamed output. Writing never throws, as it may happen on the firmware's stack; the first
// failure is kept for check() and close(), which throw RunError.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);

  void write(std::string_view bytes);
  // Rewrites the first bytes, if the file is one that can seek.
  void patch_start(std::string_view bytes);
  // Drops all after the first `size` bytes. A pipe keeps what it has been sent.
  void cut_to(std::uint64_t size);
  [[nodiscard]] std::uint64_t size() const { return size_; }
  void check() const;
  void close();

 private:
  void note_failure(bool failed);

  std::filesystem::path path_;
  FileHandle file_;
  std::uint64_t size_ = 0;
  int error_ = 0;
};

// Throws InputError if `path` plainly cannot be written; does not touch it.
void require_writable(const std::filesystem::path& path);

// The file that writing to `path` would reach, through any links, even if it is not there yet.
[[nodiscard]] std::filesystem::path destination_of(const std::filesystem::path& path);

// After a kill at any moment the file has either its old or its new content. A pipe or a device is
// written to instead. Throws RunError.
void replace_file(const std::filesystem::path& path, std::string_view content);

// While it lasts, no other run of ledcade holds one on the folder that has this file.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& file);

 private:
  Descriptor folder_;
};

// Makes an empty file of that name, or STEM-2.EXTENSION and so on if it is taken, in the current
// folder, or at home if that cannot be written. Returns its whole path. Throws RunError.
[[nodiscard]] std::filesystem::path claim_new_file(const std::string& stem,
                                                   std::string_view extension);

// STEM + EXTENSION, or STEM-2 + EXTENSION and so on if that is taken.
[[nodiscard]] std::filesystem::path unused_path(const std::string& stem,
                                                std::string_view extension);

// Renames a damaged file to a name that is free, and returns that name. Throws RunError.
std::filesystem::path set_aside(const std::filesystem::path& path);

// ledcade's folders under $XDG_CONFIG_HOME, $XDG_DATA_HOME and $XDG_CACHE_HOME; they may not exist
// yet.
[[nodiscard]] std::filesystem::path config_folder();
[[nodiscard]] std::filesystem::path data_folder();
[[nodiscard]] std::filesystem::path cache_folder();

}  // namespace ledcade
