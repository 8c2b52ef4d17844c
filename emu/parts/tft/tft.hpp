// A colour LCD with an ST7735, an ST7789 or an ILI9341, on four-wire SPI.
//
//   SCK, MOSI, CS, DC, RST -->| window, MADCTL |--> memory -->| scrolling, inversion |--> glass
//
// Not modelled: reads, gamma, power and frame-rate settings, the scan and its tearing, and the
// backlight: it is black while it sleeps or is off. Its memory starts black.
#pragma once

#include "emu/parts/tft/tft_commands.hpp"

namespace ledcade::tft {

enum class Chip : std::uint8_t { St7735, St7789, Ili9341 };

// How a module's maker has joined the glass to the chip.
struct Glass {
  explicit Glass(const Options& options);

  int width, height;
  int left, top;  // in the memory
  bool mirrored, blue_first, inverted;
};

class Tft final : public Display, ScreenController {
 public:
  struct Range {
    int first, last;
  };
  // What a reset sets.
  struct Registers {
    Range columns{}, rows{}, partial_rows{};
    int fixed_rows = 0, scrolling_rows = 0, scroll_start = 0;
    bool awake = false, on = false, inverted = false, idle = false, partial = false,
         scrolling = false;
    bool sources_reversed = false, gates_reversed = false;
    std::uint8_t order = 0;
    int bits_per_pixel = 18;
    Command command = Command::Nothing;
    Led cursor{};
  };

  // Throws InputError if the glass does not fit the chip.
  Tft(Circuit& circuit, const Wiring& wiring, const Options& options, Chip chip);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override { return {.form = Look::Form::ColourLcd}; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] const Registers& registers() const { return registers_; }
  [[nodiscard]] const Picture& memory() const { return memory_; }

 private:
  struct State {
    int parameters = 0;  // of the command, so far
    std::uint32_t shifter = 0;
    int pixel_bits = 0;  // that are in the shifter
    Time settling_since = kLongAgo;
    Command settling_from = Command::Nothing;  // which stands for RST
    Time fell_asleep = kLongAgo;
    bool wrote_on_glass = false;
    bool wrote_beside_glass = false;
  };

  void take_command(Time time, std::uint8_t code) override;
  void take_data(Time time, std::uint8_t byte) override;
  void reset(Time time) override;
  void check_wait(Time time, Command command);
  void begin_pixels(Time time);
  void take_parameter(Time time, std::uint8_t byte);
  void take_word(int place, int word);
  void take_pixel_byte();
  void store(Rgb colour);
  [[nodiscard]] Registers first_registers() const;
  [[nodiscard]] std::optional<int> row_on(int line) const;
  [[nodiscard]] Rgb as_shown(Rgb stored) const;
  void warn(Time time, std::string_view key, std::string_view text);

  Circuit& circuit_;
  std::string name_;
  Chip chip_;
  Glass glass_;
  ScreenPort port_;
  Picture memory_;
  Registers registers_;
  State state_;
};

}  // namespace ledcade::tft
