#include "emu/parts/sd_card/fat_volume.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/parts/sd_card/fat_entries.hpp"

namespace ledcade {
namespace {

using fat::append_number;
using fat::FolderWriter;

constexpr std::uint32_t kSectorsPerCluster = 64;
constexpr std::size_t kClusterSize = kSectorsPerCluster * FatVolume::kSectorSize;
constexpr std::uint32_t kInfoSector = 1;
constexpr std::uint32_t kBackupSector = 6;
constexpr std::uint32_t kFirstTableSector = 64;
constexpr std::uint32_t kTableSectors = 1024;
constexpr std::uint32_t kFirstDataSector = kFirstTableSector + 2 * kTableSectors;
constexpr std::uint32_t kClusters = (FatVolume::kSectors - kFirstDataSector) / kSectorsPerCluster;
constexpr std::uint32_t kRootCluster = 2;
constexpr std::uint32_t kEndOfChain = 0x0FFF'FFFF;
constexpr std::string_view kVolumeLabel = "LEDCADE    ";

std::uint32_t clusters_for(std::size_t bytes) {
  return static_cast<std::uint32_t>((bytes + kClusterSize - 1) / kClusterSize);
}

std::string boot_sector() {
  std::string bytes =
      "\xEB\x58\x90"
      "LEDCADE ";
  append_number(bytes, FatVolume::kSectorSize, 2);
  append_number(bytes, kSectorsPerCluster, 1);
  append_number(bytes, kFirstTableSector, 2);
  append_number(bytes, 2, 1);  // tables
  append_number(bytes, 0, 4);
  append_number(bytes, 0xF8, 3);           // a fixed medium
  append_number(bytes, 32 | 64 << 16, 4);  // sectors a track, and heads
  append_number(bytes, 0, 4);
  append_number(bytes, FatVolume::kSectors, 4);
  append_number(bytes, kTableSectors, 4);
  append_number(bytes, 0, 4);
  append_number(bytes, kRootCluster, 4);
  append_number(bytes, kInfoSector | kBackupSector << 16, 4);
  bytes.resize(64);
  append_number(bytes, 0x29'0080, 3);  // the drive, and that the next three fields are there
  append_number(bytes, 0x1EDC'ADE0, 4);
  bytes.append(kVolumeLabel).append("FAT32   ").resize(510);
  return bytes + "\x55\xAA";
}

std::string info_sector(std::uint32_t next_cluster) {
  std::string bytes = "RRaA";
  bytes.resize(484);
  bytes += "rrAa";
  append_number(bytes, kClusters - (next_cluster - kRootCluster), 4);
  append_number(bytes, next_cluster, 4);
  bytes.resize(510);
  return bytes + "\x55\xAA";
}

void copy_from(std::string_view bytes, std::size_t offset, FatVolume::Sector& sector) {
  if (offset < bytes.size())
    std::memcpy(sector.data(), &bytes[offset], std::min(bytes.size() - offset, sector.size()));
}

// The files under each name of one folder: a single one, or all of a folder within it.
std::vector<std::span<const CardFile>> split_by_name(std::span<const CardFile> files,
                                                     std::size_t path_start) {
  std::vector<std::span<const CardFile>> groups;
  for (; !files.empty(); files = files.subspan(groups.back().size())) {
    const std::size_t slash = files[0].path.find('/', path_start);
    const std::string_view folder = std::string_view(files[0].path).substr(0, slash + 1);
    const auto end = std::find_if(files.begin() + 1, files.end(), [&](const CardFile& file) {
      return folder.empty() || !file.path.starts_with(folder);
    });
    groups.emplace_back(files.begin(), end);
  }
  return groups;
}

}  // namespace

FatVolume::FatVolume(CardFiles files) : files_(std::move(files)) {
  std::ranges::sort(files_, {}, &CardFile::path);
  add_folder(files_, 0, 0);
}

FatVolume::Sector FatVolume::read(std::uint32_t number) const {
  Sector sector{};
  if (number == 0 || number == kBackupSector) {
    copy_from(boot_sector(), 0, sector);
  } else if (number == kInfoSector || number == kBackupSector + kInfoSector) {
    copy_from(info_sector(next_cluster_), 0, sector);
  } else if (number >= kFirstDataSector) {
    const std::uint32_t cluster = kRootCluster + (number - kFirstDataSector) / kSectorsPerCluster;
    const auto& [first, content] = *std::prev(runs_.upper_bound(cluster));
    copy_from(
        *content,
        (number - kFirstDataSector - (first - kRootCluster) * kSectorsPerCluster) * kSectorSize,
        sector);
  } else if (number >= kFirstTableSector) {
    fill_table(sector, (number - kFirstTableSector) % kTableSectors * (kSectorSize / 4));
  }
  return sector;
}

std::uint32_t FatVolume::first_unused_sector() const {
  return kFirstDataSector + (next_cluster_ - kRootCluster) * kSectorsPerCluster;
}

// Returns its first cluster. Its size does not depend on where its files go, so it is written once
// to find that size, and again once they have their places.
std::uint32_t FatVolume::add_folder(std::span<const CardFile> files, std::size_t path_start,
                                    std::uint32_t parent) {
  const std::uint32_t own = next_cluster_;
  const auto write = [&](bool placing) {
    FolderWriter folder;
    if (path_start == 0) {
      folder.add_short(kVolumeLabel, {FolderWriter::kLabel});
    } else {
      folder.add_short(".          ", {FolderWriter::kFolder, own});
      folder.add_short("..         ", {FolderWriter::kFolder, parent == kRootCluster ? 0 : parent});
    }
    for (const std::span<const CardFile> group : split_by_name(files, path_start)) {
      const CardFile& file = group[0];
      const std::size_t slash = file.path.find('/', path_start);
      const std::string name = file.path.substr(path_start, slash - path_start);
      if (slash != std::string::npos) {
        folder.add_long(name,
                        {FolderWriter::kFolder, placing ? add_folder(group, slash + 1, own) : 0});
      } else {
        folder.add_long(name, {FolderWriter::kFile, placing ? allocate(file.content) : 0,
                               static_cast<std::uint32_t>(file.content->size()), file.recency});
      }
    }
    return std::make_shared<const std::string>(folder.bytes());
  };
  allocate(write(false));
  runs_[own] = write(true);
  return own;
}

std::uint32_t FatVolume::allocate(std::shared_ptr<const std::string> content) {
  if (content->empty()) return 0;
  const std::uint32_t first =
      std::exchange(next_cluster_, next_cluster_ + clusters_for(content->size()));
  runs_[first] = std::move(content);
  return first;
}

void FatVolume::fill_table(Sector& sector, std::uint32_t first_cluster) const {
  std::string links;
  for (std::uint32_t cluster = first_cluster; links.size() < kSectorSize && cluster < next_cluster_;
       ++cluster) {
    const bool last = cluster == 1 || cluster + 1 == next_cluster_ || runs_.contains(cluster + 1);
    append_number(links, cluster == 0 ? 0x0FFF'FFF8 : last ? kEndOfChain : cluster + 1, 4);
  }
  copy_from(links, 0, sector);
}

}  // namespace ledcade
