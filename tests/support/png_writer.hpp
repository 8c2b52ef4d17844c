// Animated PNGs, byte by byte. Their colours are black, white, clear and half-clear black.
#pragma once

#include <zlib.h>

#include <string>
#include <vector>

#include "emu/media/drawing/led_layout.hpp"

namespace ledcade::test {

struct PngFrame {
  Box box;
  std::string rows;  // each opens with its filter, 0
  int numerator = 1;
  int denominator = 10;
  char dispose = 0;
  char blend = 0;
};

// `default_rows` are of an image that is no part of the animation.
inline std::string animated_png(Extent size, const std::vector<PngFrame>& frames,
                                const std::string& default_rows = "") {
  using namespace std::string_literals;
  const auto numbers = [](std::initializer_list<std::int64_t> values) {
    std::string bytes;
    for (const std::int64_t value : values) {
      for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift);
    }
    return bytes;
  };
  const auto chunk = [&](const std::string& typed) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(typed.data()), typed.size());
    return numbers({std::ssize(typed) - 4}) + typed + numbers({static_cast<std::int64_t>(sum)});
  };
  const auto packed = [](const std::string& rows) {
    uLongf length = compressBound(rows.size());
    std::string bytes(length, '\0');
    compress(reinterpret_cast<Bytef*>(bytes.data()), &length,
             reinterpret_cast<const Bytef*>(rows.data()), rows.size());
    return bytes.substr(0, length);
  };

  std::string png = "\x89PNG\r\n\x1A\n" +
                    chunk("IHDR" + numbers({size.width, size.height}) + "\x08\3\0\0\0"s) +
                    chunk("acTL" + numbers({std::ssize(frames), 0})) +
                    chunk("PLTE\0\0\0\xFF\xFF\xFF\0\0\0\0\0\0"s) + chunk("tRNS\xFF\xFF\0\x80"s);
  if (!default_rows.empty()) png += chunk("IDAT" + packed(default_rows));
  int sequence = 0;
  for (const PngFrame& frame : frames) {
    const Box& box = frame.box;
    png += chunk("fcTL" +
                 numbers({sequence++, box.width, box.height, box.x, box.y,
                          frame.numerator << 16 | frame.denominator}) +
                 frame.dispose + frame.blend);
    const bool is_default = sequence == 1 && default_rows.empty();
    png += chunk((is_default ? "IDAT" : "fdAT" + numbers({sequence++})) + packed(frame.rows));
  }
  return png + chunk("IEND");
}

}  // namespace ledcade::test
