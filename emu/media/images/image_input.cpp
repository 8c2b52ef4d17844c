#include "emu/media/images/image_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "emu/core/error.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kBlockSize = 65536;
constexpr int kLargestImageSide = 8192;
constexpr int kMostImageFrames = 10'000;
constexpr std::int64_t kMostImagePixels = std::int64_t{1} << 31;

[[noreturn]] void refuse_unreadable() {
  throw InputError(fmt::format("cannot read it: {}", std::strerror(errno)));
}

}  // namespace

ImageInput::ImageInput(const std::filesystem::path& path) : file_(std::fopen(path.c_str(), "rbe")) {
  if (!file_) refuse_unreadable();
}

// In blocks, as a damaged file may claim any length.
bool ImageInput::append(std::string& bytes, std::size_t count) {
  while (count > 0) {
    const std::size_t had = bytes.size();
    const std::size_t wanted = std::min(count, kBlockSize);
    bytes.resize(had + wanted);
    const std::size_t got = std::fread(&bytes[had], 1, wanted, file_.get());
    bytes.resize(had + got);
    taken_ += got;
    if (taken_ > kLargestImageFile) throw InputError("it is larger than the limit of 256 MiB");
    if (got < wanted && std::ferror(file_.get()) != 0) refuse_unreadable();
    if (got < wanted) return false;
    count -= got;
  }
  return true;
}

Extent checked_image_size(std::int64_t width, std::int64_t height) {
  if (std::min(width, height) < 1 || std::max(width, height) > kLargestImageSide) {
    throw InputError(fmt::format("it is {}x{}; a side may have 1 to {} pixels", width, height,
                                 kLargestImageSide));
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

void check_animation_size(std::int64_t frames, std::int64_t pixels) {
  if (frames > kMostImageFrames || pixels > kMostImagePixels)
    throw InputError(
        "it has over 10,000 frames or two billion pixels; shorten it, or scale it down");
}

}  // namespace ledcade
