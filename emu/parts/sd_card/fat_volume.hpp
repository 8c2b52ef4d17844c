// Files as a read-only FAT32 volume of 4 GiB with long names and no partition table. Sectors are
// made as they are asked for.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "emu/parts/card_slot.hpp"

namespace ledcade {

class FatVolume {
 public:
  static constexpr std::size_t kSectorSize = 512;
  static constexpr std::uint32_t kSectors = 8 << 20;
  using Sector = std::array<std::uint8_t, kSectorSize>;

  // Characters that FAT forbids become '_', and so does the end of a name that is taken.
  explicit FatVolume(CardFiles files);

  [[nodiscard]] const CardFiles& files() const { return files_; }
  [[nodiscard]] Sector read(std::uint32_t number) const;
  // All from here on are zeros.
  [[nodiscard]] std::uint32_t first_unused_sector() const;

 private:
  std::uint32_t add_folder(std::span<const CardFile> files, std::size_t path_start,
                           std::uint32_t parent);
  std::uint32_t allocate(std::shared_ptr<const std::string> content);
  void fill_table(Sector& sector, std::uint32_t first_cluster) const;

  CardFiles files_;
  // Each file or folder lies in one run of clusters, by its first.
  std::map<std::uint32_t, std::shared_ptr<const std::string>> runs_;
  std::uint32_t next_cluster_ = 2;
};

}  // namespace ledcade
