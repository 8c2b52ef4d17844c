#include "emu/parts/tft/tft.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/core/error.hpp"

namespace ledcade::tft {
namespace {

constexpr Time kResetPulse = 10 * kMicrosecond;
constexpr Time kSettling = 5 * kMillisecond;  // after a reset, SLPIN or SLPOUT
constexpr Time kShortestSleep = 120 * kMillisecond;

Time shortest_clock_period(Chip chip, const Options& options) {
  if (options.flag("overclock")) return 0;
  return std::array{66, 16, 100}[static_cast<std::size_t>(chip)] * kNanosecond;
}

// Pins of the ST7735 choose among three sizes, and a module has the least that serves its glass.
Picture memory_for(Chip chip, const Glass& glass) {
  const int right = glass.left + glass.width;
  const int bottom = glass.top + glass.height;
  Picture memory(240, 320);
  if (chip == Chip::St7735) {
    memory =
        right <= 128 && bottom <= 160 ? Picture(128, 160) : Picture(132, bottom <= 132 ? 132 : 162);
  }
  if (right <= memory.width && bottom <= memory.height) return memory;
  throw InputError(fmt::format(
      "a glass of {}x{} at left = {} and top = {} does not fit its chip's memory of {}x{}",
      glass.width, glass.height, glass.left, glass.top, memory.width, memory.height));
}

// The `width` bits from bit `lowest` up, on a scale to 255.
std::uint8_t level_of(std::uint32_t bits, int lowest, int width) {
  const std::uint32_t value = bits >> lowest & ((1U << width) - 1);
  return static_cast<std::uint8_t>(value << (8 - width) | value >> (2 * width - 8));
}

}  // namespace

Glass::Glass(const Options& options)
    : width(options.count("width")),
      height(options.count("height")),
      left(options.count("left")),
      top(options.count("top")),
      mirrored(options.flag("mirrored")),
      blue_first(options.flag("bgr")),
      inverted(options.flag("inverted")) {}

Tft::Tft(Circuit& circuit, const Wiring& wiring, const Options& options, Chip chip)
    : circuit_(circuit),
      name_(wiring.name),
      chip_(chip),
      glass_(options),
      port_(circuit, wiring, {shortest_clock_period(chip, options), kResetPulse}, *this),
      memory_(memory_for(chip, glass_)),
      registers_(first_registers()) {}

Picture Tft::picture() const {
  Picture picture(glass_.width, glass_.height);
  if (!registers_.awake || !registers_.on) return picture;
  const bool mirrored = glass_.mirrored != registers_.sources_reversed;
  for (int y = 0; y < picture.height; ++y) {
    const std::optional<int> row = row_on(glass_.top + y);
    if (!row) continue;
    for (int x = 0; x < picture.width; ++x) {
      const int column = glass_.left + (mirrored ? picture.width - 1 - x : x);
      picture.at(x, y) = as_shown(memory_.at(column, *row));
    }
  }
  return picture;
}

std::optional<PictureFlaw> Tft::flaw() const {
  std::string cause = port_.silence();
  if (cause.empty() && !registers_.awake) cause = "it is asleep; send SLPOUT, 0x11";
  if (cause.empty() && !registers_.on) cause = "it is off; send DISPON, 0x29";
  if (!cause.empty()) return PictureFlaw{"the LCD is dark: " + cause, port_.silence().empty()};
  if (state_.wrote_beside_glass && !state_.wrote_on_glass)
    return PictureFlaw{"all the LCD's pixels went beside its glass; check its options left and top",
                       true};
  if (chip_ == Chip::St7789 && registers_.inverted && !glass_.inverted)
    return PictureFlaw{
        "the LCD shows a negative, after INVON; if its glass is IPS, which needs that, give it "
        "inverted = true",
        true};
  return std::nullopt;
}

void Tft::copy_state(StateCopier& copier) {
  port_.copy_state(copier);
  copier.copy(memory_.pixels);
  copier.copy(registers_);
  copier.copy(state_);
}

void Tft::take_command(Time time, std::uint8_t code) {
  const Command command{code};
  if (command != Command::Nothing) check_wait(time, command);
  Registers& now = registers_;
  now.command = command;
  state_.parameters = state_.pixel_bits = 0;
  switch (command) {
    case Command::Reset: {
      const Registers before = now;
      reset(time);
      now.order = before.order;
      now.bits_per_pixel = before.bits_per_pixel;
      state_.settling_from = command;
      break;
    }
    case Command::Sleep:
    case Command::Wake:
      if (now.awake == (command == Command::Wake)) break;
      now.awake = !now.awake;
      if (!now.awake) state_.fell_asleep = time;
      state_.settling_since = time;
      state_.settling_from = command;
      break;
    case Command::Partial:
    case Command::Normal:
      now.partial = command == Command::Partial;
      now.scrolling = false;
      break;
    case Command::InversionOff:
    case Command::InversionOn: now.inverted = command == Command::InversionOn; break;
    case Command::Off:
    case Command::On: now.on = command == Command::On; break;
    case Command::IdleOff:
    case Command::IdleOn: now.idle = command == Command::IdleOn; break;
    case Command::Write: begin_pixels(time); break;
    default: break;
  }
}

void Tft::take_data(Time time, std::uint8_t byte) {
  state_.shifter = state_.shifter << 8 | byte;
  const Command command = registers_.command;
  if (command == Command::Write || (command == Command::WriteOn && chip_ != Chip::St7735)) {
    take_pixel_byte();
  } else if (state_.parameters < 6) {
    take_parameter(time, byte);
  }
}

void Tft::reset(Time time) {
  if (registers_.awake) state_.fell_asleep = time;
  registers_ = first_registers();
  state_.settling_since = time;
  state_.settling_from = Command::Nothing;
}

void Tft::check_wait(Time time, Command command) {
  if (const Time waited = time - state_.settling_since; waited < kSettling) {
    const Command cause = state_.settling_from;
    warn(time, "wait",
         fmt::format("{} comes {} after {}, and may be lost; wait 5 ms", name_of(command),
                     format_duration(waited),
                     cause == Command::Nothing ? "RST rises" : name_of(cause)));
  }
  if (const Time slept = time - state_.fell_asleep;
      command == Command::Wake && slept < kShortestSleep) {
    warn(time, "sleep",
         fmt::format("SLPOUT comes {} after SLPIN or a reset sent it to sleep; wait 120 ms",
                     format_duration(slept)));
  }
}

void Tft::begin_pixels(Time time) {
  const Range columns = registers_.columns;
  const Range rows = registers_.rows;
  registers_.cursor = {columns.first, rows.first};
  if (columns.first <= columns.last && rows.first <= rows.last) return;
  warn(time, "window",
       fmt::format("the window is columns {} to {} and rows {} to {}; CASET and RASET take the "
                   "first and then the last, each with its high byte first",
                   columns.first, columns.last, rows.first, rows.last));
}

void Tft::take_parameter(Time time, std::uint8_t byte) {
  const int place = state_.parameters++;
  const Command command = registers_.command;
  if (place % 2 == 1) take_word(place / 2, static_cast<int>(state_.shifter & 0xFFFF));
  if (command == Command::Order && place == 0) registers_.order = byte;
  if (command == Command::DisplayFunction && place == 1 && chip_ == Chip::Ili9341) {
    registers_.gates_reversed = (byte & 0x40) != 0;
    registers_.sources_reversed = (byte & 0x20) != 0;
  }
  if (command != Command::Format || place != 0) return;
  const int bits = bits_of_format(byte);
  if (bits == 0 || (bits == 12 && chip_ == Chip::Ili9341)) {
    warn(time, "format",
         fmt::format(
             "COLMOD {:#04x} is no format of this chip; 0x55 is 16 bits a pixel, and 0x66 is 18",
             byte));
  } else {
    registers_.bits_per_pixel = bits;
  }
}

void Tft::take_word(int place, int word) {
  Registers& now = registers_;
  const auto set = [&](int& first, int& second) {
    if (place < 2) (place == 0 ? first : second) = word;
  };
  switch (now.command) {
    case Command::Columns: return set(now.columns.first, now.columns.last);
    case Command::Rows: return set(now.rows.first, now.rows.last);
    case Command::PartialRows: return set(now.partial_rows.first, now.partial_rows.last);
    case Command::ScrollArea: return set(now.fixed_rows, now.scrolling_rows);
    case Command::ScrollStart:
      if (place == 0) now.scroll_start = word;
      now.scrolling = true;
      break;
    default: break;
  }
}

void Tft::take_pixel_byte() {
  const int depth = registers_.bits_per_pixel;
  const int length = depth == 18 ? 24 : depth;
  state_.pixel_bits += 8;
  if (state_.pixel_bits < length) return;
  state_.pixel_bits -= length;
  const std::uint32_t bits = state_.shifter >> state_.pixel_bits;
  if (depth == 12) store({level_of(bits, 8, 4), level_of(bits, 4, 4), level_of(bits, 0, 4)});
  if (depth == 16) store({level_of(bits, 11, 5), level_of(bits, 5, 6), level_of(bits, 0, 5)});
  if (depth == 18) store({level_of(bits, 18, 6), level_of(bits, 10, 6), level_of(bits, 2, 6)});
}

void Tft::store(Rgb colour) {
  Registers& now = registers_;
  auto [x, y] = now.cursor;
  if (now.cursor.x++ >= now.columns.last)
    now.cursor = {now.columns.first, y >= now.rows.last ? now.rows.first : y + 1};
  if ((now.order & kExchange) != 0) std::swap(x, y);
  if (x >= memory_.width || y >= memory_.height) return;
  if ((now.order & kMirrorX) != 0) x = memory_.width - 1 - x;
  if ((now.order & kMirrorY) != 0) y = memory_.height - 1 - y;
  memory_.at(x, y) = colour;
  const bool on_glass = x >= glass_.left && x < glass_.left + glass_.width && y >= glass_.top &&
                        y < glass_.top + glass_.height;
  (on_glass ? state_.wrote_on_glass : state_.wrote_beside_glass) = true;
}

Tft::Registers Tft::first_registers() const {
  const Range rows{0, memory_.height - 1};
  return {.columns = {0, memory_.width - 1},
          .rows = rows,
          .partial_rows = rows,
          .scrolling_rows = memory_.height};
}

// The row of the memory that a line of the glass shows. Areas count from where the scan starts.
std::optional<int> Tft::row_on(int line) const {
  const Registers& now = registers_;
  const auto flipped = [&](int row, bool flip) { return flip ? memory_.height - 1 - row : row; };
  const bool upwards = (now.order & kScanUpwards) != 0;
  int row = flipped(line, upwards != now.gates_reversed);
  if (const auto [first, last] = now.partial_rows; now.partial) {
    if (first <= last ? row < first || row > last : row < first && row > last) return std::nullopt;
  }
  if (const int height = now.scrolling_rows;
      now.scrolling && row >= now.fixed_rows && row < now.fixed_rows + height) {
    const int moved = (row + now.scroll_start - 2 * now.fixed_rows) % height;
    row = now.fixed_rows + (moved + height) % height;
  }
  return flipped(row % memory_.height, upwards);
}

Rgb Tft::as_shown(Rgb stored) const {
  if (((registers_.order & kBlueFirst) != 0) != glass_.blue_first)
    std::swap(stored.red, stored.blue);
  const auto level = [&](int value) {
    if (registers_.idle) value = value < 128 ? 0 : 255;
    return static_cast<std::uint8_t>(registers_.inverted != glass_.inverted ? 255 - value : value);
  };
  return {level(stored.red), level(stored.green), level(stored.blue)};
}

void Tft::warn(Time time, std::string_view key, std::string_view text) {
  circuit_.warnings.raise(time, fmt::format("{}.{}", name_, key),
                          fmt::format("{}: {}", name_, text));
}

}  // namespace ledcade::tft
