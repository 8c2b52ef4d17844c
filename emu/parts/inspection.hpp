// What the debugger shows of a part, as plain data.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "emu/parts/picture.hpp"

namespace ledcade {

// Items, from the top down.
struct Inspection {
  enum class Tone : std::uint8_t { Plain, Quiet, Active, Trouble };
  static constexpr Rgb kLit{255, 176, 58};
  static constexpr Rgb kDark{16, 17, 21};

  struct Text {
    std::string text;
    Tone tone = Tone::Plain;
    bool beside = false;  // on the line of the one before
  };
  // In hexadecimal, sixteen to a line.
  struct Memory {
    std::size_t first;  // its address
    std::vector<std::uint32_t> values;
    int digits = 2;
    std::optional<Rgb> colour{};
  };
  struct Image {
    // As large as there is room, a line or two high after its caption, or small among others.
    enum class Size : std::uint8_t { Large, Strip, Thumbnail };
    std::string caption{};
    Picture picture;
    Size size = Size::Large;
    std::vector<std::uint64_t> values{};  // for each pixel, if it stands for a word
  };
  struct Rule {};
  // What follows goes in the next cell of a table with so many columns; 0 ends the table.
  struct Cell {
    int columns;
  };
  using Item = std::variant<Text, Memory, Image, Rule, Cell>;

  template <typename Sort>
  void add(Sort item) {
    items.emplace_back(std::move(item));
  }
  void line(std::string text, Tone tone = Tone::Plain) { add(Text{std::move(text), tone}); }
  void beside(std::string text, Tone tone = Tone::Plain) { add(Text{std::move(text), tone, true}); }

  std::vector<Item> items;
};

}  // namespace ledcade
