#include "emu/parts/ssd1306/ssd1306.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/parts/common/captured.hpp"

namespace ledcade {
namespace {

constexpr std::uint8_t kOneByteFollows = 0x80;
constexpr std::uint8_t kPixelsFollow = 0x40;
constexpr ScreenPort::Limits kSpiLimits{100 * kNanosecond, 3 * kMicrosecond};

}  // namespace

std::size_t Ssd1306::operands_of(std::uint8_t command) {
  switch (command) {
    case 0x20:
    case 0x23:
    case 0x81:
    case 0x8D:
    case 0xA8:
    case 0xD3:
    case 0xD5:
    case 0xD6:
    case 0xD9:
    case 0xDA:
    case 0xDB: return 1;
    case 0x21:
    case 0x22:
    case 0xA3: return 2;
    case 0x29:
    case 0x2A: return 5;
    case 0x26:
    case 0x27:
    case 0x2C:
    case 0x2D: return 6;
    default: return 0;
  }
}

Ssd1306::Ssd1306(Circuit& circuit, const Wiring& wiring, Setup setup)
    : circuit_(circuit), name_(wiring.name), height_(setup.height) {
  if (setup.on_spi) {
    port_.emplace(circuit, wiring, kSpiLimits, static_cast<ScreenController&>(*this));
    return;
  }
  target_.emplace(circuit, wiring, setup.address, static_cast<I2cDevice&>(*this));
  if (is_captured(circuit)) return;
  for (const std::string_view pin : {"SCL", "SDA"})
    circuit.nets.drive(circuit.nets.add_driver(wiring[pin], fmt::format("{}.{}", name_, pin)),
                       Drive::PullUp);
}

Picture Ssd1306::picture() const {
  Picture picture(kWidth, height_);
  if (!state_.on || !state_.pump_on) return picture;
  const auto level = static_cast<std::uint8_t>(128 + state_.contrast / 2);
  for (int y = 0; y < height_; ++y) {
    const int row = row_at(y);
    if (row >= state_.rows) continue;
    const int line = (row + state_.start_line) % kHeight;
    for (int x = 0; x < kWidth; ++x) {
      const int byte = state_.ram[line / 8][kWidth - 1 - x];
      if (state_.all_lit || ((byte >> line % 8 & 1) != 0) != state_.inverse)
        picture.at(x, y) = {level, level, level};
    }
  }
  return picture;
}

// From the bottom up, the glass is wired to the pins COM0, COM32, COM1, COM33 and so on. One of
// 32 rows has only COM0 to COM31.
int Ssd1306::row_at(int y) const {
  constexpr int kHalf = kHeight / 2;
  const int from_bottom = (height_ - 1 - y) * (kHeight / height_);
  const int half = from_bottom % 2 ^ (state_.halves_swapped ? 1 : 0);
  const int common =
      state_.commons_alternate ? from_bottom / 2 * 2 + half : from_bottom / 2 + kHalf * half;
  const int scanned = state_.rows_remapped ? state_.rows - 1 - common : common;
  return (scanned + state_.offset + kHeight) % kHeight;
}

// Beside another display it may well be left dark, so only a capture or SPI gets an explanation.
std::optional<PictureFlaw> Ssd1306::flaw() const {
  if (state_.on || (!port_ && !is_captured(circuit_))) return std::nullopt;
  const std::string silence = port_ ? port_->silence() : "";
  if (!silence.empty()) return PictureFlaw{"the OLED is dark: " + silence};
  return PictureFlaw{"the OLED is dark: it is off; send 8D 14, and then AF", true};
}

void Ssd1306::copy_state(StateCopier& copier) {
  copier.copy(state_);
  if (target_) target_->copy_state(copier);
  if (port_) port_->copy_state(copier);
}

void Ssd1306::inspect(Inspection& view) const {
  using Tone = Inspection::Tone;
  view.line(state_.on ? "On" : "Off", state_.on ? Tone::Plain : Tone::Trouble);
  view.beside(state_.pump_on ? "charge pump on" : "charge pump off",
              state_.pump_on ? Tone::Plain : Tone::Trouble);
  view.beside("inverse", state_.inverse ? Tone::Active : Tone::Quiet);
  view.line(fmt::format("Contrast {}; {} rows from line {}, offset by {}", state_.contrast,
                        state_.rows, state_.start_line, state_.offset));
  view.line(fmt::format(
      "{} addressing, in columns {} to {} and pages {} to {}",
      std::array{"Horizontal", "Vertical", "Page"}[static_cast<std::size_t>(state_.addressing)],
      state_.column.first, state_.column.last, state_.page.first, state_.page.last));
  view.line(
      fmt::format("The next byte is for column {} of page {}", state_.column.at, state_.page.at),
      Tone::Active);
  Picture memory(kWidth, kHeight);
  for (int y = 0; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x) {
      const int byte = state_.ram[y / 8][state_.columns_remapped ? kWidth - 1 - x : x];
      memory.at(x, y) = (byte >> y % 8 & 1) != 0 ? Inspection::kLit : Inspection::kDark;
    }
  }
  view.add(Inspection::Image{"Its memory", std::move(memory)});
}

bool Ssd1306::Cursor::step() {
  const bool at_end = at >= last;
  at = at_end ? first : at + 1;
  return at_end;
}

void Ssd1306::take_byte(std::uint8_t byte) {
  if (std::exchange(state_.control_is_next, false)) {
    state_.control = byte;
    return;
  }
  state_.control_is_next = (state_.control & kOneByteFollows) != 0;
  if ((state_.control & kPixelsFollow) != 0) return store(byte);
  gather_command(byte);
}

void Ssd1306::take_command(Time /*time*/, std::uint8_t code) {
  gather_command(code);
}

void Ssd1306::take_data(Time time, std::uint8_t byte) {
  if (state_.command_length > 0) {
    circuit_.warnings.raise(time, name_ + ".operand",
                            fmt::format("{}: data comes while command {:02X} waits for an operand; "
                                        "keep DC low for operands too",
                                        name_, state_.command[0]));
  }
  store(byte);
}

void Ssd1306::gather_command(std::uint8_t byte) {
  state_.command[state_.command_length++] = byte;
  if (state_.command_length <= operands_of(state_.command[0])) return;
  state_.command_length = 0;
  obey(state_.command[0], state_.command[1], state_.command[2]);
}

void Ssd1306::store(std::uint8_t pixels) {
  const int segment = state_.columns_remapped ? kWidth - 1 - state_.column.at : state_.column.at;
  state_.ram[state_.page.at][segment] = pixels;
  if (state_.addressing == Addressing::Vertical) {
    if (state_.page.step()) state_.column.step();
  } else if (state_.column.step() && state_.addressing == Addressing::Horizontal) {
    state_.page.step();
  }
}

void Ssd1306::warn_of_effect(std::string_view effect) {
  circuit_.warn(
      fmt::format("{}.{}", name_, effect),
      fmt::format("{}: {} is not modelled, so the picture stays as it is", name_, effect));
}

void Ssd1306::obey(std::uint8_t code, int first, int second) {
  if (code < 0x10) state_.column.at = (state_.column.at & 0x70) | code;
  if (code >> 4 == 1) state_.column.at = (state_.column.at & 0x0F) | (code & 7) << 4;
  if (code >> 6 == 1) state_.start_line = code & 0x3F;
  if (code >> 3 == 0xB0 >> 3) state_.page.at = code & 7;
  switch (code) {
    case 0x20: state_.addressing = static_cast<Addressing>(std::min(first & 3, 2)); break;
    case 0x21: state_.column = {first & 0x7F, second & 0x7F, first & 0x7F}; break;
    case 0x22: state_.page = {first & 7, second & 7, first & 7}; break;
    case 0x23:
      if ((first & 0x20) != 0) warn_of_effect("fading");
      break;
    case 0x2C:
    case 0x2D:
    case 0x2F: warn_of_effect("scrolling"); break;
    case 0x81: state_.contrast = first; break;
    case 0x8D: state_.pump_on = (first & 4) != 0; break;
    case 0xA0:
    case 0xA1: state_.columns_remapped = code == 0xA1; break;
    case 0xA4:
    case 0xA5: state_.all_lit = code == 0xA5; break;
    case 0xA6:
    case 0xA7: state_.inverse = code == 0xA7; break;
    case 0xA8:
      if ((first & 0x3F) >= 15) state_.rows = (first & 0x3F) + 1;  // fewer are invalid
      break;
    case 0xAE:
    case 0xAF: state_.on = code == 0xAF; break;
    case 0xC0:
    case 0xC8: state_.rows_remapped = code == 0xC8; break;
    case 0xD3: state_.offset = first & 0x3F; break;
    case 0xD6:
      if ((first & 1) != 0) warn_of_effect("zoom");
      break;
    case 0xDA:
      state_.commons_alternate = (first & 0x10) != 0;
      state_.halves_swapped = (first & 0x20) != 0;
      break;
    default: break;
  }
  if (code == 0xAF && !state_.pump_on)
    circuit_.warn(
        name_ + ".pump",
        name_ +
            ": the display is turned on, but stays dark; start its charge pump first, with 8D 14");
}

}  // namespace ledcade
