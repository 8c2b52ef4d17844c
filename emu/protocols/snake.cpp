// The snake machine's three-byte transactions, and its memory of cells.

#include <fmt/core.h>

#include <array>

#include "emu/protocols/protocols.hpp"

namespace ledcade::protocols {
namespace {

constexpr std::uint32_t kSetScore = 0x10;
constexpr int kCellSide = 20;
constexpr std::array kCellColours{"black", "blue",   "green",  "cyan",
                                  "red",   "purple", "yellow", "white"};

constexpr auto kSnakeFields = std::to_array<FieldRange>(
    {{"code", 255}, {"colour", 7}, {"x", 255}, {"y", 255}, {"score", 65535}});

Meaning explain_snake(const Transaction& transaction) {
  if (transaction.bits != 24)
    return Meaning::ignored(fmt::format("{} bits, not 24", transaction.bits));
  Meaning meaning;
  if (transaction.field(0, 8) == kSetScore) {
    meaning.command = true;
    meaning.take(transaction, "code", 0, 8, BitField::Base::Hex);
    meaning.text =
        fmt::format("set score={0} (shown as {0:04X})", meaning.take(transaction, "score", 8, 16));
    return meaning;
  }
  if (transaction.field(0, 5) != 0x10) return Meaning::ignored("there is no such command");

  const std::uint32_t colour = meaning.take(transaction, "colour", 5, 3);
  const auto x = static_cast<int>(meaning.take(transaction, "x", 8, 8));
  const auto y = static_cast<int>(meaning.take(transaction, "y", 16, 8));
  if (x >= 32 || y >= 24) return Meaning::ignored(fmt::format("there is no cell {},{}", x, y));
  meaning.text = fmt::format("paint x={} y={} {}", x, y, kCellColours[colour]);
  meaning.leds.push_back({kCellSide * x, kCellSide * y});
  meaning.led_side = kCellSide;
  return meaning;
}

void draw_cells(const MemoryPicture::Words& words, Inspection& inspection) {
  Inspection::Image image{.picture = {32, 24}};
  for (Rgb& cell : image.picture.pixels) {
    const std::uint64_t word = image.values.emplace_back(words(image.values.size()));
    const auto level = [&](int bit) -> std::uint8_t { return (word >> bit & 1) != 0 ? 255 : 36; };
    cell = {level(2), level(1), level(0)};
  }
  inspection.add(std::move(image));
}

}  // namespace

void add_snake(MachineProtocols& all) {
  all.protocols.push_back(
      {"snake",
       "spi",
       {kSnakeFields.begin(), kSnakeFields.end()},
       [](const Transaction& word, Meaning& meaning) { meaning = explain_snake(word); }});
  all.memory_pictures.push_back({"cells", draw_cells});
}

}  // namespace ledcade::protocols
