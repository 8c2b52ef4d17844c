#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

namespace ledcade {

// A loaded firmware or FPGA module.
class LoadedModule {
 public:
  // Throws std::runtime_error if it cannot be loaded.
  explicit LoadedModule(const std::filesystem::path& path);
  LoadedModule(LoadedModule&&) = delete;
  ~LoadedModule();

  // Null if the library has no such symbol.
  template <typename Type>
  [[nodiscard]] Type* find(const char* symbol) const {
    return reinterpret_cast<Type*>(address_of(symbol));
  }

  // Where its address 0 lies.
  [[nodiscard]] std::uintptr_t base() const { return base_; }
  // It is linked for a certain address, but that was taken.
  [[nodiscard]] bool displaced() const { return displaced_; }
  [[nodiscard]] std::span<const std::byte> code() const { return code_; }
  // Its global variables.
  [[nodiscard]] std::span<std::byte> data() const { return data_; }
  // All that it has in memory, constants included.
  [[nodiscard]] std::span<const std::span<const std::byte>> segments() const { return segments_; }

 private:
  [[nodiscard]] void* address_of(const char* symbol) const;

  void* handle_;
  std::uintptr_t base_ = 0;
  bool displaced_ = false;
  std::span<const std::byte> code_;
  std::span<std::byte> data_;
  std::vector<std::span<const std::byte>> segments_;
};

}  // namespace ledcade
