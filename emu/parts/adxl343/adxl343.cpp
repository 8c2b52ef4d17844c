#include "emu/parts/adxl343/adxl343.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade {
namespace {

constexpr std::size_t kDeviceId = 0x00;
constexpr std::size_t kFirstWritable = 0x1D;
constexpr std::size_t kFirstOffset = 0x1E;
constexpr std::size_t kTapStatus = 0x2B;
constexpr std::size_t kDataRate = 0x2C;
constexpr std::size_t kPowerControl = 0x2D;
constexpr std::size_t kInterruptSource = 0x30;
constexpr std::size_t kDataFormat = 0x31;
constexpr std::size_t kFifoControl = 0x38;

constexpr int kMeasuring = 0x08;
constexpr int kFullResolution = 0x08;
constexpr int kLeftJustified = 0x04;
constexpr int kDataReady = 0x80;
constexpr int kWatermark = 0x02;
constexpr int kOverrun = 0x01;

constexpr Time kTurnOn = 1100 * kMicrosecond;

}  // namespace

Adxl343::Adxl343(Circuit& circuit, const Wiring& wiring)
    : scheduler_(circuit.scheduler), target_(circuit, wiring, kAddress, *this) {
  state_.registers[kDeviceId] = 0xE5;
  state_.registers[kDataRate] = 0x0A;
}

void Adxl343::set_controls(const Controls& controls) {
  catch_up();
  state_.tilt = controls.tilt;
}

void Adxl343::copy_state(StateCopier& copier) {
  copier.copy(state_);
  target_.copy_state(copier);
}

void Adxl343::begin_transfer(bool reading) {
  state_.pointer_is_next = !reading;
  catch_up();
  std::ranges::copy(state_.sample, &state_.registers[kFirstData]);
  state_.registers[kInterruptSource] = kWatermark | (state_.unread_samples > 0 ? kDataReady : 0) |
                                       (state_.unread_samples > 1 ? kOverrun : 0);
}

void Adxl343::take_byte(std::uint8_t byte) {
  if (std::exchange(state_.pointer_is_next, false)) {
    state_.pointer = byte;
    return;
  }
  const std::size_t address = state_.pointer++;
  const bool is_setting = address >= kFirstWritable && address <= kDataFormat &&
                          address != kTapStatus && address != kInterruptSource;
  if (!is_setting && address != kFifoControl) return;
  catch_up();
  const bool changed = std::exchange(state_.registers[address], byte) != byte;
  if ((state_.registers[kPowerControl] & kMeasuring) == 0) {
    state_.next_sample_at = kNever;
  } else if (state_.next_sample_at == kNever || (address == kDataRate && changed)) {
    state_.next_sample_at = scheduler_.now() + kTurnOn + sample_period();
  }
}

std::uint8_t Adxl343::give_byte() {
  const std::size_t address = state_.pointer++ % state_.registers.size();
  if (address - kFirstData < state_.sample.size()) state_.unread_samples = 0;
  return state_.registers[address];
}

// Code 15 is 3200 a second, and each below it is half as many.
Time Adxl343::sample_period() const {
  return duration_of(1 << (15 - (state_.registers[kDataRate] & 15)), 3200);
}

// Comes before any change of what a sample would be, so that samples need no alarm.
void Adxl343::catch_up() {
  if (scheduler_.now() < state_.next_sample_at) return;
  const Time samples = (scheduler_.now() - state_.next_sample_at) / sample_period() + 1;
  state_.next_sample_at += samples * sample_period();
  state_.unread_samples = static_cast<int>(std::min<Time>(state_.unread_samples + samples, 2));
  measure();
}

// 256 counts are 1 g, until a wider range at ten bits drops the low ones.
void Adxl343::measure() {
  const int format = state_.registers[kDataFormat];
  const int range = format & 3;
  const int bits = (format & kFullResolution) != 0 ? 10 + range : 10;
  const std::array axes{state_.tilt.x, state_.tilt.y, upward_share(state_.tilt)};
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const int offset =
        4 * static_cast<int>(std::bit_cast<std::int8_t>(state_.registers[kFirstOffset + axis]));
    int counts =
        std::clamp(axes[axis] * 256 / kFullScale + offset, -(512 << range), (512 << range) - 1) >>
        (10 + range - bits);
    if ((format & kLeftJustified) != 0) counts *= 1 << (16 - bits);
    state_.sample[2 * axis] = static_cast<std::uint8_t>(counts);
    state_.sample[2 * axis + 1] = static_cast<std::uint8_t>(counts >> 8);
  }
}

}  // namespace ledcade
