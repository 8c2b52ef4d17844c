#include "emu/media/images/gif_blocks.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade {
namespace {

constexpr std::size_t kScreenEnd = 13;
constexpr std::size_t kDescriptorSize = 9;
constexpr int kWidestCode = 12;
constexpr int kByteBits = 8;

unsigned byte_at(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]);
}

int word_at(std::string_view bytes, std::size_t at) {
  return static_cast<int>(byte_at(bytes, at) | byte_at(bytes, at + 1) << 8);
}

std::size_t palette_size(unsigned flags) {
  return (flags & 0x80) == 0 ? 0 : std::size_t{6} << (flags & 7);
}

bool append_sub_blocks(ImageInput& input, std::string& bytes) {
  while (input.append(bytes, 1)) {
    if (bytes.back() == 0) return true;
    if (!input.append(bytes, static_cast<unsigned char>(bytes.back()))) break;
  }
  return false;
}

// An image may count its colours in up to 11 bits, though it has 256 at most; giflib takes 8. This
// renumbers the codes of such sub-blocks as if it were 8.
std::string with_narrow_codes(std::string_view blocks, int colour_bits) {
  std::string codes;
  for (std::size_t at = 0; blocks[at] != 0; at += 1 + byte_at(blocks, at))
    codes += blocks.substr(at + 1, byte_at(blocks, at));

  const unsigned clear = 1U << colour_bits;
  unsigned since_clear = 0;
  const auto width_after = [&](unsigned clear_code) {
    return std::min<int>(std::bit_width(clear_code + 1 + since_clear), kWidestCode);
  };
  std::string narrow;
  std::uint32_t unwritten = 0;
  int unwritten_bits = 0;
  const std::size_t end = kByteBits * codes.size();
  codes.append(2, '\0');
  for (std::size_t bit = 0; bit + width_after(clear) <= end;) {
    const std::uint32_t around =
        word_at(codes, bit / kByteBits) | byte_at(codes, bit / kByteBits + 2) << 16;
    const unsigned code = around >> bit % kByteBits & ((1U << width_after(clear)) - 1);
    bit += width_after(clear);
    unwritten |= (code < clear ? std::min(code, 255U) : code - clear + 256) << unwritten_bits;
    for (unwritten_bits += width_after(256); unwritten_bits >= kByteBits;
         unwritten_bits -= kByteBits)
      narrow += static_cast<char>(std::exchange(unwritten, unwritten >> kByteBits));
    since_clear = code == clear ? 0 : since_clear + 1;
  }
  narrow += static_cast<char>(unwritten);

  std::string rewritten;
  for (std::size_t at = 0; at < narrow.size(); at += 255) {
    const std::string block = narrow.substr(at, 255);
    rewritten += static_cast<char>(block.size()) + block;
  }
  return rewritten + '\0';
}

class BlockReader {
 public:
  BlockReader(ImageInput& input, std::string opening)
      : input_(input), gif_{{}, std::move(opening)} {}

  GifBlocks read() {
    std::string& bytes = gif_.bytes;
    if (!input_.append(bytes, kScreenEnd - bytes.size())) return {};
    if (word_at(bytes, 6) != 0 && word_at(bytes, 8) != 0)
      gif_.size = checked_image_size(word_at(bytes, 6), word_at(bytes, 8));
    if (!input_.append(bytes, palette_size(byte_at(bytes, 10)))) return {};

    for (std::string block; input_.append(block, 1); block.clear()) {
      const char kind = block[0];
      if (kind == 0) continue;  // some writers end an image twice
      gif_.whole = kind == ';';
      if (!(kind == ',' && read_image(block)) &&
          !(kind == '!' && input_.append(block, 1) && append_sub_blocks(input_, block)))
        break;
      bytes += block;
    }
    bytes += ';';
    return frames_ == 0 ? GifBlocks{} : std::move(gif_);
  }

 private:
  bool read_image(std::string& block) {
    if (!input_.append(block, kDescriptorSize)) return false;
    const Box box{word_at(block, 1), word_at(block, 3), word_at(block, 5), word_at(block, 7)};
    // Some writers leave the screen's size at 0.
    if (gif_.size.width == 0) gif_.size = checked_image_size(box.x + box.width, box.y + box.height);
    pixels_ += std::max(std::int64_t{box.width} * box.height,
                        std::int64_t{gif_.size.width} * gif_.size.height);
    check_animation_size(frames_ + 1, pixels_);

    std::string codes;
    if (!input_.append(block, palette_size(byte_at(block, kDescriptorSize)) + 1) ||
        !append_sub_blocks(input_, codes))
      return false;
    if (const int bits = static_cast<unsigned char>(block.back());
        bits > kByteBits && bits < kWidestCode) {
      codes = with_narrow_codes(codes, bits);
      block.back() = kByteBits;
    }
    block += codes;
    ++frames_;
    return true;
  }

  ImageInput& input_;
  GifBlocks gif_;
  int frames_ = 0;
  std::int64_t pixels_ = 0;
};

}  // namespace

GifBlocks read_gif_blocks(ImageInput& input, std::string opening) {
  return BlockReader(input, std::move(opening)).read();
}

}  // namespace ledcade
