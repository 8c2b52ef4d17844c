#include "emu/media/images/png_chunks.hpp"

#include <zlib.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace ledcade {
namespace {

constexpr std::size_t kHeaderSize = 13;
constexpr std::size_t kFrameControlSize = 26;
constexpr std::size_t kLongestChunk = 1 << 20;

std::int64_t number_at(std::string_view bytes, std::size_t at, std::size_t size = 4) {
  std::int64_t number = 0;
  for (const unsigned char byte : bytes.substr(at, size)) number = number << 8 | byte;
  return number;
}

std::string big_endian(std::size_t number) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(number >> shift);
  return bytes;
}

std::string checksum(std::string_view type, std::string_view data) {
  uLong sum = 0;
  for (const std::string_view bytes : {type, data})
    sum = crc32_z(sum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  return big_endian(sum);
}

void append_chunk(std::string& png, std::string_view type, std::string_view data) {
  png.append(big_endian(data.size())).append(type).append(data).append(checksum(type, data));
}

// A delay of 0 asks for the most speed; like a browser, it takes that as a tenth of a second.
int milliseconds_of(std::int64_t numerator, std::int64_t denominator) {
  if (numerator == 0) return 100;
  if (denominator == 0) denominator = 100;
  return static_cast<int>(
      std::max<std::int64_t>((1000 * numerator + denominator / 2) / denominator, 1));
}

class ChunkReader {
 public:
  explicit ChunkReader(ImageInput& input) : input_(input) {}

  PngChunks read() {
    if (read_chunk() && type_ == "CgBI")
      throw InputError("this is Apple's own variant of PNG; save it again as a plain one");
    if (type_ != "IHDR" || data_.size() != kHeaderSize) return {};
    png_.size = checked_image_size(number_at(data_, 0), number_at(data_, 4));
    if (!sound_) return {};
    png_.format = data_.substr(8);
    still_.layer = {.box = {0, 0, png_.size.width, png_.size.height}, .blends = false};

    while (read_chunk() && take_chunk()) {
    }
    if (!png_.images.empty() && png_.images[0].data.empty()) png_.images.clear();
    png_.whole = png_.whole && std::ssize(png_.images) >= frames_promised_.value_or(0);
    // The image that other viewers show is no part of an animation unless an fcTL says so.
    if (png_.images.empty()) png_.images.push_back(std::move(still_));
    return std::move(png_);
  }

 private:
  // These are false at the end, or at damage.
  bool read_chunk() {
    std::string opening;
    std::string sum;
    data_.clear();
    if (!input_.append(opening, 8)) return false;
    type_ = opening.substr(4);
    const bool complete = input_.append(data_, number_at(opening, 0)) && input_.append(sum, 4);
    sound_ = complete && sum == checksum(type_, data_);
    return complete;
  }

  bool take_chunk() {
    if (type_ == "IEND") png_.whole = true;
    if (type_ == "IDAT") {
      after_idat_ = true;
      if (!frames_promised_) png_.images.clear();
      if (sound_) (png_.images.empty() ? still_ : png_.images[0]).data += data_;
    } else if (type_ == "PLTE" || type_ == "tRNS") {
      if (sound_ && !after_idat_ && data_.size() <= 768 && palette_chunks_++ < 2)
        append_chunk(png_.palette, type_, data_);
    } else if (type_ == "acTL" && !after_idat_) {
      if (!sound_ || data_.size() != 8) return false;
      frames_promised_ = number_at(data_, 0);
      check_frames(*frames_promised_);
    } else if ((frames_promised_ || !after_idat_) && (type_ == "fcTL" || type_ == "fdAT")) {
      return sound_ && take_frame_chunk();
    } else {
      return !png_.whole;
    }
    return sound_;
  }

  bool take_frame_chunk() {
    if (data_.size() < 4 || number_at(data_, 0) != sequence_++) return false;
    if (type_ == "fcTL") return begin_frame();
    if (png_.images.empty()) return false;
    png_.images.back().data.append(data_, 4);
    return true;
  }

  bool begin_frame() {
    if (data_.size() != kFrameControlSize) return false;
    check_frames(std::ssize(png_.images) + 1);
    const std::int64_t width = number_at(data_, 4);
    const std::int64_t height = number_at(data_, 8);
    const std::int64_t x = number_at(data_, 12);
    const std::int64_t y = number_at(data_, 16);
    const std::int64_t disposal = number_at(data_, 24, 1);
    if (x + width > png_.size.width || y + height > png_.size.height || disposal > 2) return false;
    png_.images.push_back({{{static_cast<int>(x), static_cast<int>(y), static_cast<int>(width),
                             static_cast<int>(height)},
                            milliseconds_of(number_at(data_, 20, 2), number_at(data_, 22, 2)),
                            static_cast<ImageLayer::Disposal>(disposal),
                            data_[25] != 0},
                           {}});
    return true;
  }

  void check_frames(std::int64_t frames) const {
    check_animation_size(frames, frames * png_.size.width * png_.size.height);
  }

  ImageInput& input_;
  PngChunks png_;
  PngChunks::Image still_;
  std::optional<std::int64_t> frames_promised_;
  std::int64_t sequence_ = 0;
  int palette_chunks_ = 0;
  bool after_idat_ = false;

  // The last chunk.
  std::string type_;
  std::string data_;
  bool sound_ = false;
};

}  // namespace

std::string PngChunks::as_plain_png(const Image& image) const {
  std::string png(kPngSignature);
  append_chunk(png, "IHDR",
               big_endian(image.layer.box.width) + big_endian(image.layer.box.height) + format);
  png += palette;
  // Some builds of libpng refuse a chunk of over 8 MB.
  for (std::size_t at = 0; at < image.data.size(); at += kLongestChunk)
    append_chunk(png, "IDAT", std::string_view(image.data).substr(at, kLongestChunk));
  append_chunk(png, "IEND", "");
  return png;
}

PngChunks read_png_chunks(ImageInput& input) {
  return ChunkReader(input).read();
}

}  // namespace ledcade
