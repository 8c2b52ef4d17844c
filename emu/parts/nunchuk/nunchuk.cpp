#include "emu/parts/nunchuk/nunchuk.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ledcade {
namespace {

constexpr std::uint8_t kCalibration = 0x20;
constexpr std::uint8_t kKey = 0x40;
constexpr std::uint8_t kControl = 0xF0;
constexpr std::uint8_t kIdentity = 0xFA;
constexpr std::uint8_t kPlainStart = 0x55;
constexpr std::array<std::uint8_t, 6> kIdentityBytes{0x00, 0x00, 0xA4, 0x20, 0x00, 0x00};

constexpr int kStickCentre = 128;
constexpr int kZeroG = 512;
constexpr int kCountsPerG = 204;

constexpr std::uint8_t low_byte(int value) {
  return static_cast<std::uint8_t>(value);
}

// Zero g and one g on each axis (high bits, then the low ones), each stick axis's highest, lowest
// and centre, and two checksums.
constexpr std::array<std::uint8_t, 16> calibration() {
  constexpr std::uint8_t kZero = kZeroG >> 2;
  constexpr std::uint8_t kOne = (kZeroG + kCountsPerG) >> 2;
  std::array<std::uint8_t, 16> bytes{kZero, kZero, kZero, 0,   kOne, kOne, kOne,
                                     0,     255,   0,     128, 255,  0,    128};
  const int sum = std::accumulate(bytes.begin(), bytes.end(), 0);
  bytes[14] = low_byte(sum + 0x55);
  bytes[15] = low_byte(sum + 0xAA);
  return bytes;
}

int scaled(int value, int full) {
  return (value * full + (value < 0 ? -kFullScale : kFullScale) / 2) / kFullScale;
}

std::uint8_t stick_byte(int position) {
  return low_byte(std::clamp(kStickCentre + scaled(position, kStickCentre), 0, 255));
}

int acceleration(int thousandths_of_g) {
  return std::clamp(kZeroG + scaled(thousandths_of_g, kCountsPerG), 0, 1023);
}

}  // namespace

Nunchuk::Nunchuk(Circuit& circuit, const Wiring& wiring)
    : nets_(circuit.nets),
      target_(circuit, wiring, kAddress, *this),
      pull_ups_{nets_.add_driver(wiring["SCL"], wiring.name + ".SCL"),
                nets_.add_driver(wiring["SDA"], wiring.name + ".SDA")} {
  plug(true);
}

void Nunchuk::set_controls(const Controls& controls) {
  const Grip grip{controls.stick_position(), controls.tilt, controls.held(Button::C),
                  controls.held(Button::Z), controls.value(Control::unplugged()) != 0};
  if (std::exchange(state_.grip, grip).unplugged != grip.unplugged) plug(!grip.unplugged);
}

void Nunchuk::copy_state(StateCopier& copier) {
  copier.copy(state_);
  target_.copy_state(copier);
}

void Nunchuk::plug(bool plugged) {
  state_ = {.grip = state_.grip};
  std::ranges::copy(calibration(), &state_.registers[kCalibration]);
  std::ranges::copy(calibration(), &state_.registers[kCalibration + calibration().size()]);
  std::ranges::copy(kIdentityBytes, &state_.registers[kIdentity]);
  target_.connect(plugged);
  for (const Nets::Driver driver : pull_ups_) {
    nets_.stage(driver, plugged ? Drive::PullUp : Drive::None);
  }
  nets_.settle();
}

void Nunchuk::begin_transfer(bool reading) {
  state_.pointer_is_next = !reading;
}

void Nunchuk::take_byte(std::uint8_t byte) {
  if (std::exchange(state_.pointer_is_next, false)) {
    state_.pointer = byte;
    if (byte == 0) take_report();
    return;
  }
  const std::uint8_t address = state_.pointer++;
  if (address == kControl && byte == kPlainStart) state_.mode = Mode::Plain;
  if (address == kKey) state_.mode = Mode::Scrambled;
  if (address >= kKey && address < kIdentity) state_.registers[address] = byte;
  if (address == kKey || address == kControl) take_report();
}

std::uint8_t Nunchuk::give_byte() {
  const std::uint8_t byte = state_.registers[state_.pointer++];
  switch (state_.mode) {
    case Mode::Plain: return byte;
    case Mode::Scrambled: return low_byte((byte - 0x17) ^ 0x17);
    default: return 0xFF;
  }
}

void Nunchuk::take_report() {
  const Grip& grip = state_.grip;
  const int x = acceleration(grip.tilt.x);
  const int y = acceleration(grip.tilt.y);
  const int z = acceleration(upward_share(grip.tilt));
  const int released = (grip.c ? 0 : 2) | (grip.z ? 0 : 1);
  const std::array report{
      stick_byte(grip.stick.x), stick_byte(grip.stick.y),
      low_byte(x >> 2),         low_byte(y >> 2),
      low_byte(z >> 2),         low_byte((z & 3) << 6 | (y & 3) << 4 | (x & 3) << 2 | released)};
  std::ranges::copy(report, state_.registers.begin());
}

}  // namespace ledcade
