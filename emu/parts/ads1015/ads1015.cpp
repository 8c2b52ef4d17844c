#include "emu/parts/ads1015/ads1015.hpp"

#include <algorithm>
#include <utility>

namespace ledcade {
namespace {

constexpr unsigned kResult = 0;
constexpr unsigned kConfiguration = 1;
constexpr unsigned kHighThreshold = 3;
constexpr std::uint8_t kResetCommand = 0x06;
constexpr Time kPowerUp = 25 * kMicrosecond;
constexpr std::uint16_t kStartOrIdle = 0x8000;
constexpr std::uint16_t kSingleShot = 0x0100;
constexpr std::array kConversionsPerSecond{128, 250, 490, 920, 1600, 2400, 3300, 3300};

}  // namespace

Ads1015::Ads1015(Circuit& circuit, const Wiring& wiring)
    : nets_(circuit.nets),
      inputs_{wiring["AIN0"], wiring["AIN1"], wiring["AIN2"], wiring["AIN3"]},
      target_(circuit, wiring, kAddress, *this),
      conversion_(circuit.scheduler, [this] { end_conversion(); }) {}

void Ads1015::copy_state(StateCopier& copier) {
  copier.copy(state_);
  target_.copy_state(copier);
}

void Ads1015::begin_transfer(bool /*reading*/) {
  state_.bytes = 0;
  state_.word = state_.registers[state_.pointer];
}

void Ads1015::take_byte(std::uint8_t byte) {
  if (state_.bytes == 0) state_.pointer = byte & 3;
  state_.word = static_cast<std::uint16_t>(state_.word << 8 | byte);
  if (++state_.bytes != 3 || state_.pointer == kResult) return;
  if (state_.pointer == kConfiguration) return configure(state_.word);
  // A threshold has twelve bits.
  state_.registers[state_.pointer] =
      (state_.word & 0xFFF0) | (state_.pointer == kHighThreshold ? 0xF : 0);
}

void Ads1015::take_general_call(std::uint8_t command) {
  if (command != kResetCommand) return;
  state_ = {};
  conversion_.cancel();
}

// A conversion that is under way ends as it began, whatever is written.
void Ads1015::configure(std::uint16_t configuration) {
  const bool idle = !conversion_.is_set();
  state_.registers[kConfiguration] =
      (configuration & (kStartOrIdle - 1)) | (idle ? kStartOrIdle : 0);
  if (idle && (configuration & (kStartOrIdle | kSingleShot)) != kSingleShot)
    start_conversion(kPowerUp);
}

std::uint8_t Ads1015::give_byte() {
  return static_cast<std::uint8_t>(state_.word >> (state_.bytes++ % 2 == 0 ? 8 : 0));
}

void Ads1015::start_conversion(Time delay) {
  std::uint16_t& configuration = state_.registers[kConfiguration];
  configuration &= kStartOrIdle - 1;
  state_.converting_with = configuration;
  conversion_.set_after(delay + duration_of(1, kConversionsPerSecond[configuration >> 5 & 7]));
}

void Ads1015::end_conversion() {
  constexpr std::array<std::pair<int, int>, 4> kPairs{{{0, 1}, {0, 3}, {1, 3}, {2, 3}}};
  const int choice = state_.converting_with >> 12 & 7;
  const auto input = [&](int n) { return nets_.millivolts(inputs_[n]); };
  const int millivolts =
      choice >= 4 ? input(choice - 4) : input(kPairs[choice].first) - input(kPairs[choice].second);
  const int code = std::clamp(
      millivolts * 2048 / kFullScaleMillivolts[state_.converting_with >> 9 & 7], -2048, 2047);
  state_.registers[kResult] = static_cast<std::uint16_t>(code * 16);
  std::uint16_t& configuration = state_.registers[kConfiguration];
  configuration |= kStartOrIdle;
  if ((configuration & kSingleShot) == 0) start_conversion(0);
}

}  // namespace ledcade
