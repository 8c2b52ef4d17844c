// The hat's reading of files and volumes, apart from the machine.

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <fstream>
#include <regex>

#include "emu/machine/card_folder.hpp"
#include "emu/parts/sd_card/fat_volume.hpp"
#include "src/hat/animation_parser.hpp"
#include "src/hat/catalogue.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {
namespace {

// The frames as text again, or the mistake.
std::string parsed(const std::string& bytes) {
  const auto animation = std::make_unique<hat::Animation>();
  hat::AnimationParser parser(*animation);
  for (std::size_t at = 0; at < bytes.size(); at += 511)
    parser.take({reinterpret_cast<const std::uint8_t*>(&bytes[at]),
                 std::min<std::size_t>(511, bytes.size() - at)});
  if (!parser.finish())
    return fmt::format("{}: {}", parser.mistake().line, parser.mistake().cause.view());
  std::string text;
  for (const hat::Frame& frame : std::span(animation->frames).first(animation->count)) {
    text += fmt::format("{}\n", frame.hold());
    for (int n = 0; n < 32 * 33; ++n)
      text += n % 33 == 32 ? '\n' : ".*"[frame.lit(n % 33, n / 33) ? 1 : 0];
  }
  return text + (animation->stops ? "stop\n" : "loop\n");
}

std::string replaced(const std::string& text, const char* pattern, const char* with) {
  return std::regex_replace(text, std::regex(pattern), with);
}

std::string in_utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : boost::locale::conv::utf_to_utf<char16_t>(text))
    bytes += {static_cast<char>(big_endian ? unit >> 8 : unit),
              static_cast<char>(big_endian ? unit : unit >> 8)};
  return bytes;
}

Outcome run_tool(CommandLine command) {
  command.insert(command.begin(), {"env", "PATH=/usr/sbin:/sbin:/usr/bin:/bin", "LC_ALL=C.UTF-8",
                                   "MTOOLS_SKIP_CHECK=0"});
  return run(command);
}

struct ImageDisk final : hat::Disk {
  explicit ImageDisk(const std::string& path) : file(path, std::ios::binary) {}

  bool read(std::uint32_t number, hat::Sector& sector) override {
    return static_cast<bool>(
        file.seekg(std::streamoff{number} * 512).read(reinterpret_cast<char*>(sector.data()), 512));
  }

  std::ifstream file;
};

}  // namespace

TEST_CASE("An animation reads alike however it was saved") {
  const std::string frames = RandomAnimation(1, 3).text;
  const std::string clean = frames + "stop\n";
  const std::string windows = replaced(clean, "\n", "\r\n");
  for (const std::string& spelling :
       {clean, windows, replaced(clean, "\n", "\r"), "\uFEFF" + clean,
        in_utf16("\uFEFFCafé 🎓\r\n" + windows, false), in_utf16("\uFEFF" + windows, true),
        in_utf16(clean, false), in_utf16(clean, true), replaced(clean, "\n", " \t\n"),
        replaced(clean, "\n", "\n\n  "), "My cap\n" + clean, "2026\n" + clean, "20261223\n" + clean,
        "### Caf\xE9 ###\n\n" + clean, "Stop\n" + clean, frames + "STOP", clean + "\x1A",
        replaced(replaced(clean, "\\*", "#"), "\\.", "`")}) {
    CHECK(parsed(spelling) == clean);
  }
  for (const std::string& looping :
       {frames, frames + "Loop", frames + "0\n\n", frames.substr(0, frames.size() - 1)})
    CHECK(parsed(looping) == frames + "loop\n");
}

TEST_CASE("A bad animation gives its line and cause") {
  std::mt19937 random(1);
  const std::string rows = random_rows(random);
  const std::string good = "65535\n" + rows;
  CHECK(parsed(good + "5\n" + rows.substr(1)) == "35: short row: 31 characters, not 32");
  CHECK(parsed("5\n*" + rows) == "2: long row: 33 characters, not 32");
  CHECK_THAT(parsed(std::string(good).replace(6 + 33 + 4, 1, "o")),
             contains("3: stray character 'o' in column 5"));
  CHECK_THAT(parsed(std::string(good).replace(6, 1, "…")),
             contains("2: stray character in column 1"));
  CHECK_THAT(parsed(std::string(good).replace(9, 1, " ")),
             contains("2: stray character ' ' in column 4"));
  CHECK(parsed("Title\n65536\n" + rows) == "2: the hold time is over 65535 ms");
  CHECK(parsed(good + "99999999999999999999\n" + rows) == "34: the hold time is over 65535 ms");
  CHECK_THAT(parsed(good + "1.5\n" + rows), contains("34: expected a hold time"));
  CHECK_THAT(parsed("-5\n" + rows), contains("1: expected a hold time"));
  CHECK_THAT(parsed(RandomAnimation(1, 201).text), contains("6601: a 201st frame"));
  CHECK_THAT(parsed("5\n" + rows.substr(33) + good), contains("33: the frame has only 31"));
  CHECK_THAT(parsed(good + rows), contains("34: a 33rd row"));
  CHECK_THAT(parsed(good.substr(0, 6 + 66)), contains("3: the file ends after 2"));
  CHECK_THAT(parsed(good + "stop\n" + good), contains("35: nothing may follow"));
  CHECK_THAT(parsed(""), contains("there is no frame"));
}

TEST_CASE("fsck.fat and mtools accept the card's volume, with its names and contents") {
  const Scratch scratch;
  std::map<std::string, std::string> files{{"a.txt", "a"},
                                           {"empty", ""},
                                           {"Éclair à la crème.TXT", RandomAnimation(1, 70).text},
                                           {"thirteen_.txt", std::string(32768, 'x')},
                                           {"日本語.txt", "b"},
                                           {std::string(200, 'n') + ".txt", "c"},
                                           {"sub folder/deeper/x.y.z", "d"},
                                           {"sub folder/e.txt", "e"},
                                           {"sub folder.txt", "f"}};
  for (int n = 0; n < 400; ++n)
    files[fmt::format("A long name that ends in {}.txt", n)] = std::to_string(n);
  for (const auto& [name, content] : files) scratch.write("card/" + name, content);
  scratch.write("card/A.TXT", "twin");
  scratch.write("card/what?.txt", "odd");

  const FatVolume volume(read_card_folder(scratch / "card", {}).value());
  const std::string image = scratch / "image";
  {
    std::ofstream file(image, std::ios::binary);
    for (std::uint32_t n = 0; n < volume.first_unused_sector(); ++n)
      file.write(reinterpret_cast<const char*>(volume.read(n).data()), 512);
  }
  std::filesystem::resize_file(image, std::uintmax_t{FatVolume::kSectors} * 512);
  const Outcome checked = run_tool({"fsck.fat", "-n", image});
  CHECK(checked.status == 0);
  CHECK(std::ranges::count(checked.out, '\n') == 2);  // its version, and its totals

  scratch.write("copy/keep", "");
  REQUIRE(run_tool({"mcopy", "-s", "-i", image, "::*", scratch / "copy"}).status == 0);
  files["a_.txt"] = files.extract("a.txt").mapped();
  files["A.TXT"] = "twin";
  files["what_.txt"] = "odd";
  for (const auto& [name, content] : files) {
    CAPTURE(name);
    CHECK((std::filesystem::exists(scratch / ("copy/" + name)) &&
           read_file(scratch / ("copy/" + name)) == content));
  }
}

TEST_CASE("The firmware reads volumes that mkfs.fat and mtools have made") {
  const auto [bits, first_sector] = GENERATE(table<int, int>({{16, 0}, {32, 0}, {16, 2048}}));
  const Scratch scratch;
  const std::string image = scratch.write("image", "");
  std::filesystem::resize_file(image, 64 << 20);
  REQUIRE(run_tool({"mkfs.fat", "-F", std::to_string(bits), "--offset",
                    std::to_string(first_sector), image})
              .status == 0);
  if (first_sector != 0) std::fstream(image).seekp(454).write("\0\x08\0\0", 4);
  const std::string drive = fmt::format("{}@@{}", image, 512 * first_sector);

  // The deleted file leaves a gap, so that the long one lies in two pieces on FAT16.
  const std::string text = RandomAnimation(1, 20).text;
  REQUIRE(run_tool({"mcopy", "-i", drive, scratch.write("gone.txt", "x"),
                    scratch.write("SHORT.TXT", "y"), "::"})
              .status == 0);
  REQUIRE(run_tool({"mdel", "-i", drive, "::gone.txt"}).status == 0);
  REQUIRE(
      run_tool({"mcopy", "-i", drive, scratch.write("A très long name.txt", text), "::"}).status ==
      0);

  ImageDisk disk(image);
  hat::FatReader reader(disk);
  hat::Catalogue catalogue;
  REQUIRE((reader.mount() && catalogue.read(reader)));
  REQUIRE(catalogue.count() == 2);
  CHECK(catalogue[0].name.view() == "A tr\xE8s long name.txt");
  CHECK(catalogue[1].name.view() == "SHORT.TXT");
  std::string content;
  CHECK(reader.read(catalogue[0].file, [&](std::span<const std::uint8_t> bytes) {
    return !content.append(bytes.begin(), bytes.end()).empty();
  }));
  CHECK(content == text);
}

}  // namespace ledcade::test
