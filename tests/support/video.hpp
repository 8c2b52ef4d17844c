// Videos as ffprobe and ffmpeg read them.
#pragma once

#include "emu/parts/speaker/speaker.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {

// Of the stream "v" or "a", or of the "format"; several keys are joined by spaces.
[[nodiscard]] std::string probe(const std::string& video, const std::string& stream,
                                const std::vector<std::string>& keys);
// Throws if any of it fails to decode.
[[nodiscard]] std::vector<Picture> decode_frames(const std::string& video,
                                                 const std::string& filter = "null");
[[nodiscard]] Picture decode_last_frame(const std::string& video);
[[nodiscard]] Sound decode_sound(const std::string& file);

// The root of the mean square, in levels of 255, over the area that both have.
[[nodiscard]] double difference(const Picture& one, const Picture& other);

// A stand-in for ffmpeg that runs `before` first, in sh. Returns a PATH=... that finds it.
[[nodiscard]] std::string wrap_ffmpeg(const Scratch& scratch, const std::string& before);

}  // namespace ledcade::test
