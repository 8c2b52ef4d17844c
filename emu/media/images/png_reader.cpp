#include "emu/media/images/png_reader.hpp"

#include <png.h>

#include <csetjmp>
#include <new>

#include "emu/core/pinned.hpp"

namespace ledcade {
namespace {

// libpng's simple interface would change the levels of a 16-bit image.
class PngDecoder : Pinned {
 public:
  explicit PngDecoder(std::string_view bytes)
      : unread_(bytes),
        png_(png_create_read_struct(
            PNG_LIBPNG_VER_STRING, nullptr,
            [](png_structp png, png_const_charp) { png_longjmp(png, 1); },
            [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
  }
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  // False if it is damaged. Nothing that the jump passes has a destructor.
  bool decode(std::span<png_bytep> rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;  // NOLINT(cert-err52-cpp)
    png_set_read_fn(png_, &unread_, take_bytes);
    png_read_info(png_, info_);
    png_set_expand(png_);
    png_set_strip_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, 255, PNG_FILLER_AFTER);
    png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    png_read_image(png_, rows.data());
    return true;
  }

 private:
  static void take_bytes(png_structp png, png_bytep to, std::size_t wanted) {
    std::string_view& unread = *static_cast<std::string_view*>(png_get_io_ptr(png));
    if (unread.copy(reinterpret_cast<char*>(to), wanted) != wanted) png_longjmp(png, 1);
    unread.remove_prefix(wanted);
  }

  std::string_view unread_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

ImageOutcome play_png(const PngChunks& chunks, const FrameVisitor& visit) {
  ImageCanvas canvas(chunks.size, visit);
  std::vector<Rgba> pixels;
  std::vector<png_bytep> rows;
  for (const PngChunks::Image& image : chunks.images) {
    const auto width = static_cast<std::size_t>(image.layer.box.width);
    const int height = image.layer.box.height;
    pixels.resize(width * height);
    rows.clear();
    for (int y = 0; y < height; ++y)
      rows.push_back(reinterpret_cast<png_bytep>(pixels.data() + y * width));
    if (!PngDecoder(chunks.as_plain_png(image)).decode(rows)) return canvas.outcome(false);
    canvas.begin(image.layer);
    for (int y = 0; y < height; ++y)
      canvas.draw_row(y, std::span(pixels).subspan(y * width, width));
    canvas.show();
  }
  return canvas.outcome(chunks.whole);
}

}  // namespace ledcade
