#include "emu/core/files.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/host/file_calls.hpp"
#include "emu/host/this_process.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& path, int error) {
  return fmt::format("{}: cannot write it: {}", path.string(), std::strerror(error));
}

fs::path home_folder() {
  const char* home = std::getenv("HOME");
  return home != nullptr ? home : ".";
}

fs::path xdg_folder(const char* variable, const char* under_home) {
  const char* chosen = std::getenv(variable);
  if (chosen != nullptr && chosen[0] == '/') return fs::path(chosen) / "ledcade";
  return home_folder() / under_home / "ledcade";
}

}  // namespace

OutputFile::OutputFile(fs::path path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "wbe")) {
  note_failure(!file_);
  check();
}

void OutputFile::write(std::string_view bytes) {
  if (bytes.empty()) return;
  size_ += bytes.size();
  note_failure(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size());
}

void OutputFile::patch_start(std::string_view bytes) {
  note_failure(std::fflush(file_.get()) != 0);
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) return;
  note_failure(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size());
  note_failure(std::fseek(file_.get(), 0, SEEK_END) != 0);
}

void OutputFile::cut_to(std::uint64_t size) {
  note_failure(std::fflush(file_.get()) != 0);
  if (!truncate_to(file_.get(), size)) return;
  note_failure(std::fseek(file_.get(), 0, SEEK_END) != 0);
  size_ = size;
}

void OutputFile::check() const {
  if (error_ != 0) throw RunError(cannot_write(path_, error_));
}

void OutputFile::close() {
  if (file_) note_failure(std::fclose(file_.release()) != 0);
  check();
}

void OutputFile::note_failure(bool failed) {
  if (failed && error_ == 0) error_ = errno;
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw InputError(cannot_write(path, EISDIR));
  const fs::path folder = (path.has_parent_path() ? path.parent_path() : ".") / ".";
  const fs::path& checked = fs::exists(path, ignored) ? path : folder;
  if (!may_write(checked)) throw InputError(cannot_write(path, errno));
}

fs::path destination_of(const fs::path& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path place = fs::absolute(path, error);
  for (int links = 0; links < kMostLinks && fs::is_symlink(place, error); ++links)
    place = place.parent_path() / fs::read_symlink(place, error);
  const fs::path plain = fs::weakly_canonical(place, error);
  return error ? place : plain;
}

void replace_file(const fs::path& path, std::string_view content) {
  std::error_code error;
  const fs::file_status before = fs::status(path, error);
  if (fs::is_other(before)) {
    OutputFile stream(path);
    stream.write(content);
    stream.close();
    return;
  }
  // Through a symbolic link, so that the link stays one.
  const fs::path target = destination_of(path);
  fs::create_directories(target.parent_path(), error);
  if (error) throw RunError(cannot_write(path, error.value()));

  const fs::path draft = fmt::format("{}.new-{}", target.string(), process_id());
  const FileHandle file(std::fopen(draft.c_str(), "wbe"));
  if (file && fs::exists(before)) fs::permissions(draft, before.permissions(), error);
  const bool replaced =
      file && std::fwrite(content.data(), 1, content.size(), file.get()) == content.size() &&
      flush_to_disk(file.get()) && std::rename(draft.c_str(), target.c_str()) == 0;
  if (replaced) return;
  const int cause = errno;
  fs::remove(draft, error);
  throw RunError(cannot_write(path, cause));
}

// Where the file system has no locks, the run goes on without one.
FolderLock::FolderLock(const fs::path& file) {
  const fs::path folder = destination_of(file).parent_path();
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  folder_ = lock_folder(folder);
}

fs::path claim_new_file(const std::string& stem, std::string_view extension) {
  std::error_code error;
  fs::path folder = fs::current_path(error);
  if (error || !may_write(folder)) folder = home_folder();
  while (true) {
    fs::path path = unused_path(folder / stem, extension);
    if (FileHandle(std::fopen(path.c_str(), "wbxe"))) return path;
    if (errno != EEXIST) throw RunError(cannot_write(path, errno));
  }
}

fs::path unused_path(const std::string& stem, std::string_view extension) {
  std::error_code ignored;
  fs::path path = fmt::format("{}{}", stem, extension);
  for (int number = 2; fs::exists(fs::symlink_status(path, ignored)); ++number) {
    path = fmt::format("{}-{}{}", stem, number, extension);
  }
  return path;
}

fs::path set_aside(const fs::path& path) {
  std::error_code error;
  fs::path aside = unused_path(path.string() + ".damaged", "");
  fs::rename(path, aside, error);
  if (error) throw RunError(cannot_write(aside, error.value()));
  return aside;
}

fs::path cache_folder() {
  return xdg_folder("XDG_CACHE_HOME", ".cache");
}

fs::path config_folder() {
  return xdg_folder("XDG_CONFIG_HOME", ".config");
}

fs::path data_folder() {
  return xdg_folder("XDG_DATA_HOME", ".local/share");
}

}  // namespace ledcade
