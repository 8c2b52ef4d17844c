#include "src/hat/fat_reader.hpp"

namespace hat {
namespace {

constexpr std::uint8_t kDeleted = 0xE5;
constexpr std::uint8_t kNamePiece = 0x0F;
constexpr std::uint8_t kHiddenLabelOrFolder = 0x1A;
constexpr std::size_t kFirstPartitionStart = 454;
constexpr std::uint32_t kFewestFat16Clusters = 4085;
constexpr std::uint32_t kFewestFat32Clusters = 65525;

// No folder is larger, and no animation. It ends a chain that runs in a circle.
constexpr std::uint32_t kLongestChain = 4096;

}  // namespace

bool FatReader::mount() {
  std::uint32_t first = 0;
  if (!disk_.read(first, sector_)) return false;
  if (!is_boot_sector()) {
    first = number_at(kFirstPartitionStart, 4);
    if (!disk_.read(first, sector_) || !is_boot_sector()) return false;
  }
  const std::uint32_t root_sectors = (number_at(17, 2) + 15) / 16;
  const std::uint32_t sectors = number_at(19, 2) != 0 ? number_at(19, 2) : number_at(32, 4);
  const std::uint32_t table_sectors = number_at(22, 2) != 0 ? number_at(22, 2) : number_at(36, 4);
  cluster_sectors_ = sector_[13];
  table_ = first + number_at(14, 2);
  data_ = table_ + sector_[16] * table_sectors + root_sectors;
  clusters_ = (first + sectors - data_) / cluster_sectors_;
  fat32_ = clusters_ >= kFewestFat32Clusters;
  root_ = fat32_ ? start_of(number_at(44, 4)) : Place{0, data_ - root_sectors, root_sectors};
  return clusters_ >= kFewestFat16Clusters;
}

std::uint32_t FatReader::number_at(std::size_t offset, int size) const {
  std::uint32_t number = 0;
  while (size-- > 0) number = number << 8 | sector_[offset + size];
  return number;
}

bool FatReader::is_boot_sector() const {
  return (sector_[0] == 0xEB || sector_[0] == 0xE9) && number_at(11, 2) == sector_.size() &&
         sector_[13] != 0;
}

FatReader::Place FatReader::start_of(std::uint32_t cluster) const {
  if (cluster - 2 >= clusters_) return {};
  return {cluster, data_ + (cluster - 2) * cluster_sectors_, cluster_sectors_};
}

bool FatReader::enter_next_cluster(Place& place) {
  const int size = fat32_ ? 4 : 2;
  const std::uint32_t offset = place.cluster * size;
  if (place.cluster == 0 || !disk_.read(table_ + offset / 512, sector_)) return false;
  const std::uint32_t sectors_read = place.sectors_read;
  place = start_of(number_at(offset % 512, size) & 0x0FFF'FFFF);
  place.sectors_read = sectors_read;
  return place.sectors_left > 0;
}

bool FatReader::read_next(Place& place) {
  --place.sectors_left;
  return ++place.sectors_read <= kLongestChain && disk_.read(place.sector++, sector_);
}

std::optional<FileEntry> FatReader::take_entry(std::size_t at) {
  const std::uint8_t attributes = sector_[at + 11];
  if (sector_[at] != kDeleted && attributes == kNamePiece) {
    take_name_piece(at);
    return std::nullopt;
  }
  if (sector_[at] == kDeleted || (attributes & kHiddenLabelOrFolder) != 0) {
    name_length_ = 0;
    return std::nullopt;
  }
  if (name_length_ == 0) take_short_name(at);
  return FileEntry{(fat32_ ? number_at(at + 20, 2) << 16 : 0) | number_at(at + 26, 2),
                   number_at(at + 28, 4), number_at(at + 22, 4)};
}

// The pieces come from the name's end.
void FatReader::take_name_piece(std::size_t at) {
  constexpr std::array<std::uint8_t, 13> kOffsets{1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30};
  std::size_t place = kOffsets.size() * ((sector_[at] & 0x1F) - 1);
  if (place >= name_.size()) return;
  for (const std::size_t offset : kOffsets) {
    const auto unit = static_cast<char16_t>(number_at(at + offset, 2));
    if (unit == 0) break;
    name_[place++] = unit;
  }
  if (place > name_length_) name_length_ = place;
}

void FatReader::take_short_name(std::size_t at) {
  for (std::size_t n = 0; n < 11; ++n) {
    if (n == 8 && sector_[at + n] != ' ') name_[name_length_++] = '.';
    if (sector_[at + n] != ' ') name_[name_length_++] = sector_[at + n];
  }
}

}  // namespace hat
