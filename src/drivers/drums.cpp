#include "src/drivers/drums.hpp"

#include <algorithm>

#include "src/stm32/adc_scan.hpp"
#include "src/stm32/gpio.hpp"

namespace drivers {
namespace {

constexpr std::array<unsigned, 3> kDrumChannels{15, 16, 8};
constexpr int kFullScaleMillivolts = 3300;
// A pulse must die down before the next can count.
constexpr int kStruckMillivolts = 1000;
constexpr int kQuietMillivolts = 400;

}  // namespace

void Drums::start() {
  hal::Pin(hal::Port::B, 0).make_analogue();
  hal::Pin(hal::Port::B, 1).make_analogue();
  hal::Pin(hal::Port::A, 3).make_analogue();
  hal::start_adc_scan(kDrumChannels, samples_);
}

games::Sides Drums::strikes() {
  games::Sides struck{};
  for (std::size_t side = 0; side < struck.size(); ++side) {
    const bool loud = peak_of(side) > (ringing_[side] ? kQuietMillivolts : kStruckMillivolts);
    struck[side] = loud && !ringing_[side];
    ringing_[side] = loud;
  }
  return struck;
}

int Drums::delay_milliseconds() const {
  return (peak_of(2) + 5) / 10;
}

// In millivolts.
int Drums::peak_of(std::size_t input) const {
  int peak = 0;
  for (std::size_t n = input; n < samples_.size(); n += kInputs)
    peak = std::max(peak, int{samples_[n]});
  return peak * kFullScaleMillivolts / 4096;
}

}  // namespace drivers
