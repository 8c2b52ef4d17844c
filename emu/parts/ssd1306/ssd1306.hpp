// An OLED module of 128x64 or 128x32 with an SSD1306, on I2C or four-wire SPI.
//
//   SCL -->| 0x3C |   A control byte, then commands or bytes of eight pixels, the lowest on top.
//   SDA <->|      |   The module has its own pull-ups, and is upright after commands A1 and C8.
//
// On SPI, DC takes the control byte's place, and is low for a command's operands too.
//
// Not modelled: scrolling, fading, zoom, the scan and its timing, and the start: the module's
// reset takes no time, and its RAM starts clear.
#pragma once

#include <array>

#include "emu/parts/common/i2c_target.hpp"
#include "emu/parts/common/screen_port.hpp"

namespace ledcade {

class Ssd1306 final : public Display, I2cDevice, ScreenController {
 public:
  static constexpr std::uint8_t kAddress = 0x3C;
  static constexpr int kWidth = 128;
  static constexpr int kHeight = 64;

  // How many bytes follow this command.
  [[nodiscard]] static std::size_t operands_of(std::uint8_t command);

  struct Setup {
    bool on_spi;
    int height;
    std::uint8_t address;
  };

  Ssd1306(Circuit& circuit, const Wiring& wiring, Setup setup = {false, kHeight, kAddress});

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override {
    return {.emitters = {Light{0.4F, 0.83F, 1}}, .form = Look::Form::Module};
  }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  void inspect(Inspection& view) const;

 private:
  enum class Addressing : std::uint8_t { Horizontal, Vertical, Page };

  // A pointer that comes round within its bounds.
  struct Cursor {
    // True if it came round.
    bool step();

    int first;
    int last;
    int at = 0;
  };

  struct State {
    bool control_is_next = true;
    std::uint8_t control = 0;
    std::array<std::uint8_t, 7> command{};
    std::size_t command_length = 0;

    Addressing addressing = Addressing::Page;
    Cursor column{0, kWidth - 1};
    Cursor page{0, kHeight / 8 - 1};
    bool on = false;
    bool pump_on = false;
    bool all_lit = false;
    bool inverse = false;
    bool columns_remapped = false;
    bool rows_remapped = false;
    bool commons_alternate = true;
    bool halves_swapped = false;
    int start_line = 0;
    int offset = 0;
    int rows = kHeight;
    int contrast = 0x7F;
    // By page and segment; segment 0 is at the right.
    std::array<std::array<std::uint8_t, kWidth>, kHeight / 8> ram{};
  };

  void begin_transfer(bool /*reading*/) override { state_.control_is_next = true; }
  void take_byte(std::uint8_t byte) override;
  std::uint8_t give_byte() override { return state_.on ? 0x00 : 0x40; }
  void take_command(Time time, std::uint8_t code) override;
  void take_data(Time time, std::uint8_t byte) override;
  void reset(Time /*time*/) override { state_ = {.ram = state_.ram}; }
  void gather_command(std::uint8_t byte);
  [[nodiscard]] int row_at(int y) const;
  void warn_of_effect(std::string_view effect);
  void store(std::uint8_t pixels);
  void obey(std::uint8_t code, int first, int second);

  Circuit& circuit_;
  std::string name_;
  int height_;
  std::optional<I2cTarget> target_;
  std::optional<ScreenPort> port_;
  State state_;
};

}  // namespace ledcade
