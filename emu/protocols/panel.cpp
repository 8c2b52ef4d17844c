// The panel machine's runs of RGB565 pixels, its swap and its brightness.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "emu/protocols/protocols.hpp"

namespace ledcade::protocols {
namespace {

constexpr std::uint32_t kPanelSide = 32;
constexpr std::uint32_t kPixels = kPanelSide * kPanelSide;
constexpr std::uint32_t kSwapCode = 0;
constexpr std::uint32_t kBrightnessCode = 1;

constexpr auto kPanelFields = std::to_array<FieldRange>({{"command", 1},
                                                         {"code", 127},
                                                         {"brightness", 255},
                                                         {"y", 31},
                                                         {"x", 31},
                                                         {"red", 31},
                                                         {"green", 63},
                                                         {"blue", 31}});

Meaning explain_command(const Transaction& transaction) {
  Meaning meaning{.command = true};
  meaning.take(transaction, "command", 0, 1);
  const std::uint32_t code = meaning.take(transaction, "code", 1, 7);
  if (code == kBrightnessCode) {
    meaning.text = fmt::format("brightness {}/255", meaning.take(transaction, "brightness", 8, 8));
  } else if (code == kSwapCode && transaction.field(8, 8) == 0) {
    meaning.text = "swap the frames";
  } else {
    return Meaning::ignored("there is no such command");
  }
  return transaction.bits == 16 ? meaning : Meaning::ignored("a command is one word");
}

// The colour fields are the first pixel's.
Meaning explain_pixels(const Transaction& transaction) {
  const std::uint32_t first = transaction.field(0, 16);
  const std::uint32_t count = transaction.bits / 16 - 1;
  if (first >= kPixels) return Meaning::ignored("the first word is no pixel's place");
  Meaning meaning;
  meaning.take(transaction, "command", 0, 1);
  const std::uint32_t y = meaning.take(transaction, "y", 6, 5);
  const std::uint32_t x = meaning.take(transaction, "x", 11, 5);
  meaning.text = fmt::format("write x={} y={} pixels={}", x, y, count);
  if (count == 0) return meaning;
  const std::uint32_t red = meaning.take(transaction, "red", 16, 5);
  const std::uint32_t green = meaning.take(transaction, "green", 21, 6);
  const std::uint32_t blue = meaning.take(transaction, "blue", 27, 5);
  if (count == 1) meaning.text += fmt::format(" red={} green={} blue={}", red, green, blue);
  if (first + count > kPixels)
    meaning.text += fmt::format(" ({} past the end are dropped)", first + count - kPixels);
  for (std::uint32_t place = first; place < std::min(first + count, kPixels); ++place) {
    meaning.leds.push_back(
        {static_cast<int>(place % kPanelSide), static_cast<int>(place / kPanelSide)});
  }
  return meaning;
}

Meaning explain_panel(const Transaction& transaction) {
  if (transaction.bits == 0 || transaction.bits % 16 != 0)
    return Meaning::ignored(fmt::format("{} bits are not whole words", transaction.bits));
  return transaction.field(0, 1) == 1 ? explain_command(transaction) : explain_pixels(transaction);
}

}  // namespace

void add_panel(MachineProtocols& all) {
  all.protocols.push_back(
      {"panel",
       "spi",
       {kPanelFields.begin(), kPanelFields.end()},
       [](const Transaction& word, Meaning& meaning) { meaning = explain_panel(word); }});
}

}  // namespace ledcade::protocols
