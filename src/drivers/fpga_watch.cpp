#include "src/drivers/fpga_watch.hpp"

#include <utility>

#include "src/stm32/delay.hpp"

namespace drivers {
namespace {

// The weakest pull-up, 11 uA, takes this long to lift 100 pF.
constexpr std::uint16_t kRiseMicroseconds = 20;
// For a new design's oscillator and PLL.
constexpr std::uint16_t kClockMicroseconds = 500;
// By then it has loaded, even if its bitstream keeps the pull-up.
constexpr std::uint32_t kLongestLoadMicroseconds = 1'100'000;

}  // namespace

// A low line does not end the watch, as the FPGA's supply may come up after the MCU's.
bool FpgaWatch::has_just_loaded(std::uint32_t microseconds_since_reset) {
  if (!watching_) return false;
  watching_ = microseconds_since_reset < kLongestLoadMicroseconds;
  const bool was_loading = std::exchange(loading_, watching_ && is_pulled_up());
  if (!was_loading || loading_) return false;
  hal::sleep_microseconds(kClockMicroseconds);
  return true;
}

bool FpgaWatch::is_pulled_up() const {
  const hal::Word mode = line_.mode();
  line_.write(false);
  line_.make_output();
  line_.make_input();
  hal::sleep_microseconds(kRiseMicroseconds);
  const bool high = line_.read();
  line_.restore_mode(mode);
  return high;
}

}  // namespace drivers
