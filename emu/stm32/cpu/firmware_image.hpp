#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "emu/core/pinned.hpp"
#include "emu/core/shared_library.hpp"
#include "emu/core/snapshot.hpp"
#include "emu/stm32/cpu/source_lines.hpp"

namespace ledcade::stm32 {

struct FirmwareLink;

// A firmware module with global variables of its own, fresh as after reset. The host loads a module
// only once, so images of the same module take turns in its memory.
class FirmwareImage : Pinned {
 public:
  using Function = void();

  // Throws InputError if `path` is no firmware module for this build.
  explicit FirmwareImage(const std::filesystem::path& path);
  ~FirmwareImage();

  // Puts this image's variables in place; needed before running it or using link().
  void make_resident();
  // Gives them their first values again, those of link() included.
  void reset_variables();

  [[nodiscard]] FirmwareLink& link() const { return *link_; }
  [[nodiscard]] Function* function(const std::string& name) const;
  [[nodiscard]] std::span<const std::byte> code() const;
  [[nodiscard]] const SharedLibrary& library() const;

  [[nodiscard]] const SourceLines& lines() const { return lines_; }

  void copy_state(StateCopier& copier);

 private:
  struct Module;
  static std::shared_ptr<Module> open(const std::filesystem::path& path);

  std::shared_ptr<Module> module_;
  SourceLines lines_;
  FirmwareLink* link_ = nullptr;
  std::vector<std::byte> parked_data_;
};

}  // namespace ledcade::stm32
