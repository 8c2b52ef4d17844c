// Reads the top folder of a FAT16 or FAT32 volume, with or without a partition table.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace hat {

using Sector = std::array<std::uint8_t, 512>;

class Disk {
 public:
  [[nodiscard]] virtual bool read(std::uint32_t number, Sector& sector) = 0;

 protected:
  ~Disk() = default;
};

struct FileEntry {
  std::uint32_t cluster = 0;
  std::uint32_t size = 0;
  std::uint32_t modified = 0;  // larger is later
};

class FatReader {
 public:
  explicit FatReader(Disk& disk) : disk_(disk) {}

  [[nodiscard]] bool mount();

  // Calls visit(name, entry) for each file that is not hidden. False if the disk fails.
  template <typename Visit>
  bool list(Visit visit) {
    name_length_ = 0;
    for (Place place = root_; place.sectors_left > 0 || enter_next_cluster(place);) {
      if (!read_next(place)) return false;
      for (std::size_t at = 0; at < sector_.size(); at += kEntrySize) {
        if (sector_[at] == 0) return true;
        if (const std::optional<FileEntry> file = take_entry(at)) {
          visit(std::u16string_view(name_.data(), name_length_), *file);
          name_length_ = 0;
        }
      }
    }
    return true;
  }

  // Calls take(bytes) for each piece, until that is false. False if the disk fails.
  template <typename Take>
  bool read(const FileEntry& file, Take take) {
    Place place = start_of(file.cluster);
    for (std::uint32_t left = file.size; left > 0;) {
      if ((place.sectors_left == 0 && !enter_next_cluster(place)) || !read_next(place))
        return false;
      const std::uint32_t count = left < sector_.size() ? left : std::uint32_t{sizeof sector_};
      if (!take(std::span<const std::uint8_t>(sector_.data(), count))) break;
      left -= count;
    }
    return true;
  }

 private:
  static constexpr std::size_t kEntrySize = 32;

  struct Place {
    std::uint32_t cluster = 0;  // 0 in FAT16's top folder, which has none
    std::uint32_t sector = 0;
    std::uint32_t sectors_left = 0;
    std::uint32_t sectors_read = 0;
  };

  [[nodiscard]] std::uint32_t number_at(std::size_t offset, int size) const;
  [[nodiscard]] bool is_boot_sector() const;
  [[nodiscard]] Place start_of(std::uint32_t cluster) const;
  [[nodiscard]] bool enter_next_cluster(Place& place);
  [[nodiscard]] bool read_next(Place& place);
  [[nodiscard]] std::optional<FileEntry> take_entry(std::size_t at);
  void take_name_piece(std::size_t at);
  void take_short_name(std::size_t at);

  Disk& disk_;
  Sector sector_{};
  bool fat32_ = false;
  std::uint32_t table_ = 0;
  std::uint32_t data_ = 0;
  std::uint32_t cluster_sectors_ = 0;
  std::uint32_t clusters_ = 0;
  Place root_;
  std::array<char16_t, 260> name_{};
  std::size_t name_length_ = 0;
};

}  // namespace hat
