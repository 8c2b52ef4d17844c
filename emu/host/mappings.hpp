#pragma once

#include <cstdint>
#include <span>
#include <system_error>
#include <vector>

namespace ledcade {

// Zeroed memory at addresses of the caller's choice, in multiples of 64 KB to suit any page size.
class Mappings {
 public:
  Mappings() = default;
  Mappings(Mappings&&) = delete;
  ~Mappings() { clear(); }

  // From here to a quarter as far again, the host puts nothing of its own.
  [[nodiscard]] static std::uintptr_t remote_address();

  // Gives std::errc::file_exists if the place is taken.
  [[nodiscard]] std::error_code add(std::byte* start, std::size_t size);
  void clear();

 private:
  std::vector<std::span<std::byte>> all_;
};

}  // namespace ledcade
