#include "emu/media/images/gif_reader.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace ledcade {
namespace {

constexpr GraphicsControlBlock kNoControl{DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};

class GifPlayer {
 public:
  GifPlayer(const GifBlocks& blocks, ImageCanvas& canvas) : unread_(blocks.bytes), canvas_(canvas) {
    int ignored = 0;
    gif_.reset(DGifOpen(&unread_, take_bytes, &ignored));
  }

  // These are false at the first damage.
  bool play() {
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (gif_ && DGifGetRecordType(gif_.get(), &record) == GIF_OK) {
      if (record == TERMINATE_RECORD_TYPE) return true;
      if (!(record == EXTENSION_RECORD_TYPE ? read_extension() : play_image())) break;
    }
    return false;
  }

 private:
  struct Closer {
    void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
  };

  static int take_bytes(GifFileType* gif, GifByteType* to, int wanted) {
    std::string_view& unread = *static_cast<std::string_view*>(gif->UserData);
    const std::size_t count = unread.copy(reinterpret_cast<char*>(to), wanted);
    unread.remove_prefix(count);
    return static_cast<int>(count);
  }

  bool read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    if (DGifGetExtension(gif_.get(), &code, &block) != GIF_OK) return false;
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr)
      DGifExtensionToGCB(block[0], block + 1, &control_);
    return skip_sub_blocks(block != nullptr);
  }

  bool skip_sub_blocks(bool any) {
    for (GifByteType* block = nullptr; any; any = block != nullptr) {
      if (DGifGetExtensionNext(gif_.get(), &block) != GIF_OK) return false;
    }
    return true;
  }

  bool play_image() {
    if (DGifGetImageHeader(gif_.get()) != GIF_OK) return false;
    const GifImageDesc& image = gif_->Image;
    const Box box{image.Left, image.Top, image.Width, image.Height};
    using Disposal = ImageLayer::Disposal;
    // Browsers take the shortest delays to mean a tenth of a second.
    canvas_.begin({box, control_.DelayTime < 2 ? 100 : 10 * control_.DelayTime,
                   control_.DisposalMode == DISPOSE_BACKGROUND ? Disposal::Clear
                   : control_.DisposalMode == DISPOSE_PREVIOUS ? Disposal::Restore
                                                               : Disposal::Keep});
    if (!(box.empty() ? skip_sub_blocks(true) : draw(box))) return false;
    canvas_.show();
    control_ = kNoControl;
    return true;
  }

  bool draw(Box box) {
    constexpr std::array<std::pair<int, int>, 4> kPasses{{{0, 8}, {4, 8}, {2, 4}, {1, 2}}};
    const bool interlaced = gif_->Image.Interlace;
    const std::array<Rgba, 256> colours = palette();
    std::vector<GifPixelType> indices(box.width);
    std::vector<Rgba> row(box.width);
    for (const auto& [first, step] : std::span(kPasses).first(interlaced ? kPasses.size() : 1)) {
      for (int y = first; y < box.height; y += interlaced ? step : 1) {
        if (DGifGetLine(gif_.get(), indices.data(), box.width) != GIF_OK) return false;
        std::ranges::transform(indices, row.begin(),
                               [&](GifPixelType index) { return colours[index]; });
        canvas_.draw_row(y, row);
      }
    }
    return true;
  }

  // With none in the file, the format suggests one that opens with black and white.
  [[nodiscard]] std::array<Rgba, 256> palette() const {
    const ColorMapObject* map =
        gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    std::array<Rgba, 256> colours{};
    for (int n = 0; n < (map != nullptr ? map->ColorCount : 256); ++n) {
      const auto grey = static_cast<GifByteType>(n == 1 ? 255 : n);
      const GifColorType colour = map != nullptr ? map->Colors[n] : GifColorType{grey, grey, grey};
      if (n != control_.TransparentColor) colours[n] = {colour.Red, colour.Green, colour.Blue, 255};
    }
    return colours;
  }

  std::string_view unread_;
  ImageCanvas& canvas_;
  std::unique_ptr<GifFileType, Closer> gif_;
  GraphicsControlBlock control_ = kNoControl;
};

}  // namespace

ImageOutcome play_gif(const GifBlocks& blocks, const FrameVisitor& visit) {
  ImageCanvas canvas(blocks.size, visit);
  const bool sound = GifPlayer(blocks, canvas).play();
  return canvas.outcome(sound && blocks.whole);
}

}  // namespace ledcade
