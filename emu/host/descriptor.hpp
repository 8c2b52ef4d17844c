#pragma once

#include <filesystem>
#include <span>
#include <utility>

namespace ledcade {

// Owns a file descriptor; a negative one is none.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool write_all(std::span<const std::byte> bytes) const;
  void rewind() const;

 private:
  int number_ = -1;
};

struct Pipe {
  // Throws std::system_error.
  Pipe();

  Descriptor reading;
  Descriptor writing;
};

// It has no name, so nothing is left behind. It is beside `path` if it can be, as the temporary
// folder may be in memory. Throws std::system_error.
[[nodiscard]] Descriptor scratch_file(const std::filesystem::path& path);

}  // namespace ledcade
