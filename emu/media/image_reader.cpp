#include "emu/media/image_reader.hpp"

#include <fmt/format.h>
#include <gif_lib.h>
#include <stb_image.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <memory>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kLargestImageFile = 256 * kMebibyte;
constexpr int kLargestImageSide = 8192;
constexpr std::int64_t kMostGifPixels = std::int64_t{1} << 31;
constexpr int kMostGifFrames = 10'000;

bool is_gif(std::string_view bytes) {
  return bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a");
}

bool is_png(std::string_view bytes) {
  return bytes.starts_with("\x89PNG");
}

ImageFrame blank_frame(Extent size) {
  if (std::min(size.width, size.height) < 1 ||
      std::max(size.width, size.height) > kLargestImageSide)
    throw InputError(fmt::format("it is {}x{}; a side may have 1 to {} pixels", size.width,
                                 size.height, kLargestImageSide));
  return {size, std::vector<Rgba>(static_cast<std::size_t>(size.width) * size.height)};
}

ImageFrame decode_png(std::string_view bytes) {
  const auto* const start = reinterpret_cast<const stbi_uc*>(bytes.data());
  const auto length = static_cast<int>(bytes.size());
  Extent size{1, 1};
  stbi_info_from_memory(start, length, &size.width, &size.height, nullptr);
  ImageFrame frame = blank_frame(size);
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(start, length, &size.width, &size.height, nullptr, 4), stbi_image_free);
  if (!pixels || size != frame.size) throw InputError("this PNG is damaged or cut short");
  std::memcpy(frame.pixels.data(), pixels.get(), sizeof(Rgba) * frame.pixels.size());
  return frame;
}

// Lays each of a GIF's images over what the ones before have left, as a browser does.
class GifPlayer {
 public:
  explicit GifPlayer(std::string_view bytes) : unread_(bytes) {
    int ignored = 0;
    gif_.reset(DGifOpen(&unread_, take_bytes, &ignored));
    require(gif_ != nullptr);
    frame_ = blank_frame({gif_->SWidth, gif_->SHeight});
  }

  void play(const std::function<void(const ImageFrame&)>& visit) {
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (!unread_.empty() && record != TERMINATE_RECORD_TYPE) {
      require(DGifGetRecordType(gif_.get(), &record) == GIF_OK);
      if (record == EXTENSION_RECORD_TYPE) read_extension();
      if (record == IMAGE_DESC_RECORD_TYPE) play_image(visit);
    }
    require(gif_->ImageCount > 0);
  }

 private:
  struct Closer {
    void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
  };

  static constexpr GraphicsControlBlock kNoControl{DISPOSAL_UNSPECIFIED, false, 0,
                                                   NO_TRANSPARENT_COLOR};

  static int take_bytes(GifFileType* gif, GifByteType* to, int wanted) {
    std::string_view& unread = *static_cast<std::string_view*>(gif->UserData);
    const std::size_t count = unread.copy(reinterpret_cast<char*>(to), wanted);
    unread.remove_prefix(count);
    return static_cast<int>(count);
  }

  static void require(bool good) {
    if (!good) throw InputError("this GIF is damaged or cut short");
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    require(DGifGetExtension(gif_.get(), &code, &block) == GIF_OK);
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr)
      DGifExtensionToGCB(block[0], block + 1, &control_);
    while (block != nullptr) require(DGifGetExtensionNext(gif_.get(), &block) == GIF_OK);
  }

  void play_image(const std::function<void(const ImageFrame&)>& visit) {
    require(DGifGetImageDesc(gif_.get()) == GIF_OK);
    if (gif_->ImageCount > kMostGifFrames ||
        gif_->ImageCount * std::ssize(frame_.pixels) > kMostGifPixels)
      throw InputError(
          "it has over 10,000 frames or two billion pixels; shorten it, or scale it down");
    const GifImageDesc& image = gif_->Image;
    const Box box{image.Left, image.Top, image.Width, image.Height};
    const std::vector<Rgba> before =
        control_.DisposalMode == DISPOSE_PREVIOUS ? frame_.pixels : std::vector<Rgba>();
    constexpr std::array<std::pair<int, int>, 4> kPasses{{{0, 8}, {4, 8}, {2, 4}, {1, 2}}};
    for (std::size_t pass = 0; pass < (image.Interlace ? kPasses.size() : 1); ++pass) {
      for (int y = kPasses[pass].first; y < box.height;
           y += image.Interlace ? kPasses[pass].second : 1)
        read_row(box, box.y + y);
    }
    // Browsers take the shortest delays to mean a tenth of a second.
    frame_.milliseconds = control_.DelayTime < 2 ? 100 : 10 * control_.DelayTime;
    visit(frame_);

    if (!before.empty()) frame_.pixels = before;
    const Box cleared =
        control_.DisposalMode == DISPOSE_BACKGROUND ? box.within(frame_.size) : Box{};
    for (int y = cleared.y; y < cleared.y + cleared.height && !cleared.empty(); ++y)
      std::fill_n(&frame_.pixels[y * frame_.size.width + cleared.x], cleared.width, Rgba{});
    control_ = kNoControl;
  }

  void read_row(Box box, int y) {
    const ColorMapObject* palette =
        gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    row_.resize(box.width);
    require(palette != nullptr && DGifGetLine(gif_.get(), row_.data(), box.width) == GIF_OK);
    for (int x = box.x;
         x < std::min(box.x + box.width, frame_.size.width) && y < frame_.size.height; ++x) {
      const int index = row_[x - box.x];
      if (index == control_.TransparentColor || index >= palette->ColorCount) continue;
      const GifColorType& colour = palette->Colors[index];
      frame_.pixels[y * frame_.size.width + x] = {colour.Red, colour.Green, colour.Blue, 255};
    }
  }

  std::string_view unread_;
  std::unique_ptr<GifFileType, Closer> gif_;
  GraphicsControlBlock control_ = kNoControl;
  std::vector<GifPixelType> row_;
  ImageFrame frame_;
};

}  // namespace

bool is_image(const std::filesystem::path& path) {
  std::string opening(8, '\0');
  std::ifstream(path, std::ios::binary).read(opening.data(), std::ssize(opening));
  return is_gif(opening) || is_png(opening);
}

void read_image_frames(const std::filesystem::path& path,
                       const std::function<void(const ImageFrame&)>& visit) {
  const std::string bytes = read_bytes(path, kLargestImageFile);
  try {
    if (is_gif(bytes)) return GifPlayer(bytes).play(visit);
    if (is_png(bytes)) return visit(decode_png(bytes));
    throw InputError("this is neither a GIF nor a PNG");
  } catch (const InputError& error) {
    throw InputError(path, error.what());
  }
}

}  // namespace ledcade
