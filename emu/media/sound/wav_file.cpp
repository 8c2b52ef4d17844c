#include "emu/media/sound/wav_file.hpp"

#include <algorithm>
#include <bit>
#include <string>

namespace ledcade {
namespace {

static_assert(std::endian::native == std::endian::little);

// Players take the largest size to mean "until the file ends".
constexpr std::uint64_t kUnknownSize = 0xFFFF'FFFF;
constexpr std::uint64_t kBytesPerSample = 2;

std::string header(std::uint64_t data_bytes) {
  const auto number = [](std::uint64_t value, std::size_t size) {
    value = std::min(value, kUnknownSize);
    return std::string(reinterpret_cast<const char*>(&value), size);
  };
  const std::string pcm_mono = number(1, 2) + number(1, 2);
  return "RIFF" + number(36 + data_bytes, 4) + "WAVEfmt " + number(16, 4) + pcm_mono +
         number(kSampleRate, 4) + number(kSampleRate * kBytesPerSample, 4) +
         number(kBytesPerSample, 2) + number(8 * kBytesPerSample, 2) + "data" +
         number(data_bytes, 4);
}

}  // namespace

WavFile::WavFile(const std::filesystem::path& path) : file_(path) {
  file_.write(header(kUnknownSize));
}

void WavFile::write(const Sound& sound) {
  file_.write({reinterpret_cast<const char*>(sound.data()), sound.size() * kBytesPerSample});
}

void WavFile::close() {
  file_.patch_start(header(file_.size() - header(0).size()));
  file_.close();
}

}  // namespace ledcade
