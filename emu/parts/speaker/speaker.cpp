#include "emu/parts/speaker/speaker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "emu/parts/part_kind.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kPhases = 64;
constexpr std::int64_t kUnit = 1 << 16;     // what each kernel sums to
constexpr std::int64_t kSwing = 12'000;     // of a full step, in 16-bit PCM
constexpr std::int64_t kLeakSamples = 256;  // the capacitor's time constant: a 30 Hz high-pass

using Kernel = std::array<std::int64_t, Speaker::kStepLength>;

// A sinc in a Blackman window, `x` samples from its middle.
double impulse(double x) {
  constexpr double kPi = std::numbers::pi;
  constexpr double kCutoff = 2 * 19'000.0 / kSampleRate;
  constexpr double kReach = (Speaker::kStepLength - 1) / 2.0;
  if (std::abs(x) >= kReach) return 0;
  const double window =
      0.42 + 0.5 * std::cos(kPi * x / kReach) + 0.08 * std::cos(2 * kPi * x / kReach);
  return x == 0 ? 1 : window * std::sin(kPi * kCutoff * x) / (kPi * kCutoff * x);
}

// How much a step rises within each sample, if its edge is `delay` of a sample late.
Kernel make_kernel(double delay) {
  constexpr int kSlices = 8;
  std::array<double, Speaker::kStepLength> shape{};
  for (int slice = 0; slice < kSlices * static_cast<int>(shape.size()); ++slice) {
    shape[slice / kSlices] += impulse((slice + 0.5) / kSlices - (shape.size() - 1) / 2.0 - delay);
  }
  const double sum = std::accumulate(shape.begin(), shape.end(), 0.0);
  Kernel kernel{};
  std::ranges::transform(shape, kernel.begin(),
                         [&](double value) { return std::llround(value / sum * kUnit); });
  kernel[kernel.size() / 2] +=
      kUnit - std::accumulate(kernel.begin(), kernel.end(), std::int64_t{});
  return kernel;
}

const Kernel& kernel_for(std::size_t phase) {
  static const auto kernels = [] {
    std::array<Kernel, kPhases + 1> all{};
    for (std::size_t n = 0; n < all.size(); ++n) {
      all[n] = make_kernel(static_cast<double>(n) / kPhases);
    }
    return all;
  }();
  return kernels[phase];
}

}  // namespace

Speaker::Speaker(Circuit& circuit, const Wiring& wiring)
    : scheduler_(circuit.scheduler),
      input_(wiring["IN"]),
      state_{.next_sample = kSampleClock.ticks_by(circuit.now())} {
  circuit.nets.listen(*this, input_.mask);
}

Sound Speaker::take_sound() {
  render_until(kSampleClock.ticks_by(scheduler_.now()));
  return std::exchange(rendered_, {});
}

void Speaker::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy_resizable(rendered_);
}

void Speaker::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    if (input_.in(std::exchange(before, sample.levels) ^ sample.levels)) {
      add_step(sample.time, input_.in(sample.levels));
    }
  }
}

void Speaker::add_step(Time time, bool rising) {
  const std::int64_t sample = kSampleClock.ticks_by(time);
  render_until(sample);
  // The step is shared between the two kernels that its time lies between.
  const std::int64_t delay = (time - kSampleClock.time_of(sample)) * kSampleRate * kPhases;
  const auto phase = std::min<std::size_t>(delay / kSecond, kPhases - 1);
  const std::int64_t late_share = delay % kSecond * kSwing / kSecond;
  const Kernel& early = kernel_for(phase);
  const Kernel& late = kernel_for(phase + 1);
  for (std::size_t n = 0; n < kStepLength; ++n) {
    const std::int64_t slope = early[n] * (kSwing - late_share) + late[n] * late_share;
    state_.slopes[(sample + n) % kStepLength] += rising ? slope : -slope;
  }
}

void Speaker::render_until(std::int64_t sample) {
  for (; state_.next_sample < sample; ++state_.next_sample) {
    state_.level += std::exchange(state_.slopes[state_.next_sample % kStepLength], 0);
    state_.level -= state_.level / kLeakSamples;
    rendered_.push_back(static_cast<std::int16_t>(state_.level / kUnit));
  }
}

namespace speaker {

PartKind kind() {
  return {.name = "speaker",
          .help = "A speaker behind a coupling capacitor",
          .pins = always<Pins>({{"IN", "Each edge is heard"}}),
          .make = make_part<Speaker>};
}

}  // namespace speaker
}  // namespace ledcade
