#include "src/drivers/panel_link.hpp"

#include "src/drivers/fpga_link.hpp"
#include "src/stm32/spi_dma.hpp"

namespace drivers {
namespace {

constexpr unsigned kSwap = 0x8000;
constexpr unsigned kFullPanelBrightness = 0x81FF;

// Games choose colours as for a monitor, but the panel is linear in light. This is near a gamma
// of 2.2.
constexpr std::array<std::uint8_t, 256> light_table(int full_scale) {
  std::array<std::uint8_t, 256> table{};
  for (int level = 0; level < 256; ++level) {
    const double share = level / 255.0;
    const double light = share * share * (0.8 + 0.2 * share);
    // Green waits for the other two's first step, or it would tint every shadow.
    if (light * 31 >= 0.5)
      table[level] = static_cast<std::uint8_t>(static_cast<int>(2 * full_scale * light + 1) / 2);
  }
  return table;
}

constexpr auto kFiveBits = light_table(31);
constexpr auto kSixBits = light_table(63);

}  // namespace

// A reset of the MCU alone leaves the FPGA as it was.
void PanelLink::start() {
  start_link();
  hal::start_spi_dma();
  fpga_found_ = probe_with_word(kFullPanelBrightness);
}

void PanelLink::show(const games::Canvas& canvas) {
  // An FPGA that comes in mid-frame may take the last pixel for a brightness.
  if (!fpga_found_) fpga_found_ = probe_with_word(kFullPanelBrightness);
  std::uint16_t* word = &words_[1];
  for (const games::Colour colour : canvas.pixels()) {
    *word++ = static_cast<std::uint16_t>(kFiveBits[games::red_of(colour)] << 11 |
                                         kSixBits[games::green_of(colour)] << 5 |
                                         kFiveBits[games::blue_of(colour)]);
  }
  wait_for_done();
  send_words(words_);
  wait_for_done();
  send_word(kSwap);
}

}  // namespace drivers
