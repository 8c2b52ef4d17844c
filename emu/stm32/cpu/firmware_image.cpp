#include "emu/stm32/cpu/firmware_image.hpp"

#include <algorithm>
#include <map>

#include "emu/core/error.hpp"
#include "emu/stm32/module/firmware_link.hpp"

namespace ledcade::stm32 {

struct FirmwareImage::Module {
  explicit Module(const std::filesystem::path& path)
      : library(path), reset_data(library.data().begin(), library.data().end()) {}

  SharedLibrary library;
  std::vector<std::byte> reset_data;
  FirmwareImage* resident = nullptr;
};

std::shared_ptr<FirmwareImage::Module> FirmwareImage::open(const std::filesystem::path& path) {
  static std::map<std::filesystem::path, std::weak_ptr<Module>> loaded;
  std::weak_ptr<Module>& entry = loaded[weakly_canonical(path)];
  std::shared_ptr<Module> module = entry.lock();
  if (!module) entry = module = std::make_shared<Module>(path);
  return module;
}

FirmwareImage::FirmwareImage(const std::filesystem::path& path)
    : module_(open(path)), lines_(absolute(path)), parked_data_(module_->reset_data) {
  auto* const find_link = module_->library.find<FirmwareLink*()>(kFirmwareLinkSymbol);
  if (find_link == nullptr || find_link()->version != kFirmwareLinkVersion) {
    throw InputError(path, "this is not a firmware module for this version of ledcade");
  }
  if (function("main") == nullptr) throw InputError(path, "the firmware has no main()");
  link_ = find_link();
}

FirmwareImage::~FirmwareImage() {
  if (module_->resident == this) module_->resident = nullptr;
}

void FirmwareImage::make_resident() {
  if (module_->resident == this) return;
  const std::span<std::byte> data = module_->library.data();
  if (module_->resident != nullptr) {
    std::ranges::copy(data, module_->resident->parked_data_.begin());
  }
  std::ranges::copy(parked_data_, data.begin());
  module_->resident = this;
}

void FirmwareImage::reset_variables() {
  make_resident();
  std::ranges::copy(module_->reset_data, module_->library.data().begin());
}

FirmwareImage::Function* FirmwareImage::function(const std::string& name) const {
  return module_->library.find<Function>(name.c_str());
}

std::span<const std::byte> FirmwareImage::code() const {
  return module_->library.code();
}

const SharedLibrary& FirmwareImage::library() const {
  return module_->library;
}

void FirmwareImage::copy_state(StateCopier& copier) {
  make_resident();
  copier.copy_bytes(module_->library.data());
}

}  // namespace ledcade::stm32
