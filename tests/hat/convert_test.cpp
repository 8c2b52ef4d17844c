// ledcade convert, on pictures that ffmpeg has made.

#include <fmt/format.h>

#include <algorithm>

#include "emu/media/image_file.hpp"
#include "emu/media/led_layout.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {
namespace {

struct Converting : Scratch {
  Outcome convert(const std::string& image, CommandLine options = {}) const {
    options.insert(options.begin(), {kProgram, "convert", image, "-o", *this / "out.txt"});
    return run(options);
  }

  std::string converted(const std::string& image, const CommandLine& options = {}) const {
    REQUIRE(convert(image, options).status == 0);
    return read_file(*this / "out.txt");
  }

  std::string draw(const std::string& name, Extent size,
                   const std::function<Rgb(int, int)>& colour_at) const {
    Picture picture(size.width, size.height);
    for (int n = 0; n < size.width * size.height; ++n)
      picture.pixels[n] = colour_at(n % size.width, n / size.width);
    write_image(*this / name, picture);
    return *this / name;
  }

  // In dark red, with three pixels to an LED. ffmpeg leaves what has not changed transparent.
  std::string gif_of(const RandomAnimation& animation, int rate) const {
    for (std::size_t n = 0; n < animation.frames.size(); ++n) {
      draw(fmt::format("{}.ppm", n), {96, 96}, [&](int x, int y) {
        return animation.frames[n][y / 3 * 33 + x / 3] == '*' ? Rgb{180, 0, 0} : Rgb{};
      });
    }
    REQUIRE(run({"ffmpeg", "-framerate", std::to_string(rate), "-i", *this / "%d.ppm", "-vf",
                 "split[a][b];[b]palettegen[p];[a][p]paletteuse", *this / "in.gif"})
                .status == 0);
    return *this / "in.gif";
  }
};

std::ptrdiff_t lit_in(const std::string& text) {
  return std::ranges::count(text, '*');
}

}  // namespace

TEST_CASE("A GIF converts with its frames and delays") {
  const Converting scratch;
  const RandomAnimation animation(1, 5, 40, 40);
  const std::string gif = scratch.gif_of(animation, 25);
  CHECK(scratch.converted(gif) == animation.text + "loop\n");
  CHECK(scratch.converted(gif, {"--stop"}).ends_with("stop\n"));
  CHECK_THAT(scratch.convert(gif, {"--threshold", "50"}).err, contains("nothing is lit"));

  const std::string bytes = read_file(gif);
  const Outcome cut = scratch.convert(scratch.write("cut.gif", bytes.substr(0, bytes.size() / 2)));
  CHECK(cut.status == 2);
  CHECK_THAT(cut.err, contains("cut.gif: this GIF is damaged"));
}

TEST_CASE("A GIF of over 200 frames is thinned, and keeps its length") {
  const Converting scratch;
  CHECK_THAT(scratch.convert(scratch.gif_of(RandomAnimation(1, 230), 50)).err,
             contains("200 of its 230"));
  std::istringstream lines(read_file(scratch / "out.txt"));
  std::vector<int> holds;
  for (std::string line; std::getline(lines, line);) {
    if (std::isdigit(line[0]) != 0) holds.push_back(std::stoi(line));
  }
  CHECK(holds.size() == 200);
  CHECK(std::accumulate(holds.begin(), holds.end(), 0) == 230 * 20);
}

TEST_CASE("A PNG is fitted, and thresholded or dithered") {
  const Converting scratch;
  const std::string wide = scratch.draw("wide.png", {200, 100}, [](int x, int) {
    return x < 75 ? Rgb{255, 255, 255} : Rgb{};
  });
  CHECK(scratch.converted(wide).starts_with("65535\n"));
  CHECK(lit_in(scratch.converted(wide)) == 12L * 16);
  CHECK(lit_in(scratch.converted(wide, {"--invert"})) == 20L * 16);
  CHECK(lit_in(scratch.converted(wide, {"--fit", "cover"})) == 8L * 32);
  CHECK(lit_in(scratch.converted(wide, {"--fit", "stretch"})) == 12L * 32);

  const std::string grey = scratch.draw("grey.png", {5, 5}, [](int, int) {
    return Rgb{64, 64, 64};
  });
  CHECK(lit_in(scratch.converted(grey, {"--dither"})) == 1024 / 4);
  CHECK(lit_in(scratch.converted(grey, {"--threshold", "20"})) == 1024);

  const Outcome other = scratch.convert(scratch.write("notes.png", "hello"));
  CHECK(other.status == 2);
  CHECK_THAT(other.err, contains("neither a GIF nor a PNG"));
  CHECK(lit_in(read_file(scratch / "out.txt")) == 1024);
}

}  // namespace ledcade::test
