#include "emu/parts/vga/vga_monitor.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "emu/parts/vga/vga_notice.hpp"

namespace ledcade {
namespace {

constexpr Time kSignalLostAfter = 50 * kMillisecond;
// Firmware may take a while to give the FPGA its clock, or to end its reset.
constexpr Time kSignalCheckInterval = 250 * kMillisecond;

std::string describe_sync(std::string_view name, const vga::Sync& sync, Time now) {
  const double hz = sync.hz(now);
  if (hz == 0) return fmt::format("{} does not pulse", name);
  return fmt::format("{} {:.2f} {}, {}, {} wide", name, hz < 1000 ? hz : hz / 1000,
                     hz < 1000 ? "Hz" : "kHz", sync.positive() ? "positive" : "negative",
                     format_duration(sync.width()));
}

}  // namespace

VgaMonitor::VgaMonitor(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit),
      name_(wiring.name),
      powered_at_(circuit.now()),
      hsync_(wiring["HSYNC"]),
      vsync_(wiring["VSYNC"]),
      check_(circuit.scheduler, [this] { check_signal(); }) {
  for (std::size_t colour = 0; colour < ladders_.size(); ++colour) {
    const std::string letter(1, "RGB"[colour]);
    std::vector<Net>& ladder = ladders_[colour];
    if (wiring[letter].wired()) ladder.push_back(wiring[letter]);
    for (char digit = '7'; digit >= '0'; --digit) {
      if (wiring[letter + digit].wired()) ladder.push_back(wiring[letter + digit]);
    }
    for (const Net net : ladder) colours_ |= net.mask;
  }
  circuit.nets.listen(*this, hsync_.mask | vsync_.mask | colours_);
  check_.set_after(kSignalCheckInterval);
}

void VgaMonitor::expect_no_signal_for(Time duration) {
  check_.set_after(duration + kSignalCheckInterval);
}

Picture VgaMonitor::picture() const {
  if (locked()) return shown_.sample(state_.grid);
  const Time line = state_.horizontal.period();
  const bool may_yet_lock =
      circuit_.now() - powered_at_ < lag() && (line == 0 || vga::is_in_range(line));
  return may_yet_lock ? Picture(state_.grid.width(), state_.grid.height())
                      : vga::no_signal_notice(timing(), vga::nearest_mode(line));
}

// Two frames and a little.
Time VgaMonitor::lag() const {
  return (state_.grid.mode.hz < vga::kUsualMode.hz ? 43 : 36) * kMillisecond;
}

std::string VgaMonitor::finding() const {
  if (!locked() || state_.grid.mode == vga::kUsualMode) return {};
  return fmt::format("{}: the mode is {}, with a pixel clock of {:.3f} MHz", name_,
                     state_.grid.mode.name(), pixel_hz() / 1e6);
}

std::optional<PictureFlaw> VgaMonitor::flaw() const {
  if (!locked()) {
    if (circuit_.warnings.has(name_ + ".signal")) return std::nullopt;
    return PictureFlaw{"the monitor has no picture: " + why_unlocked()};
  }
  const vga::Grid& grid = state_.grid;
  const auto [columns, rows] = shown_.lit_area(grid);
  if (columns.first > columns.second)
    return PictureFlaw{"the monitor is black: R, G and B are low all through its last frame", true};
  if (columns.first == columns.second)
    return PictureFlaw{
        "R, G and B are not blanked, so a real monitor would find no black level; hold them low "
        "outside the picture",
        true};
  const int left = columns.first - grid.left;
  const int right = columns.second - grid.left;
  const int top = rows.first - grid.top;
  const int bottom = rows.second - grid.top;
  if (left >= 0 && right <= grid.width() && top >= 0 && bottom <= grid.height())
    return std::nullopt;
  return PictureFlaw{
      fmt::format("colour outside the monitor's {}x{} is cut off: it is lit from x={} to {} and "
                  "y={} to {}; check the porches, and blank R, G and B in them",
                  grid.width(), grid.height(), left, right - 1, top, bottom - 1),
      true};
}

void VgaMonitor::copy_state(StateCopier& copier) {
  copier.copy(state_);
  growing_.copy_state(copier);
  shown_.copy_state(copier);
}

bool VgaMonitor::locked() const {
  return circuit_.now() - state_.last_good_frame < kSignalLostAfter;
}

std::array<std::string, 2> VgaMonitor::timing() const {
  return {describe_sync("HSYNC", state_.horizontal, circuit_.now()),
          describe_sync("VSYNC", state_.vertical, circuit_.now())};
}

double VgaMonitor::lines_per_frame() const {
  const Time line = state_.horizontal.period();
  return line == 0 ? 0 : to_seconds(state_.vertical.period()) / to_seconds(line);
}

std::optional<Led> VgaMonitor::beam() const {
  if (!locked()) return std::nullopt;
  // A sync pulse is known only at its end, so the last one may be of the line before.
  const Time period = shown_.line_period();
  const Time into_line = (circuit_.now() - state_.horizontal.pulse_began()) % period;
  const vga::Grid& grid = state_.grid;
  const double pixels = to_seconds(into_line) / to_seconds(period) * grid.pixels_per_line;
  return Led{static_cast<int>(std::floor(pixels - grid.phase + 0.01)) - grid.left,
             growing_.row_of(circuit_.now() - into_line, period, grid)};
}

void VgaMonitor::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    const NetMask changed = std::exchange(before, sample.levels) ^ sample.levels;
    if ((changed & colours_) != 0) growing_.add_colour(sample.time, colour_of(sample.levels));
    if (hsync_.in(changed) && state_.horizontal.take_edge(sample.time, hsync_.in(sample.levels)))
      growing_.add_line(state_.horizontal.pulse_began());
    if (vsync_.in(changed) && state_.vertical.take_edge(sample.time, vsync_.in(sample.levels)))
      end_frame(sample);
  }
}

Rgb VgaMonitor::colour_of(NetMask levels) const {
  const auto level = [&](const std::vector<Net>& ladder) {
    unsigned value = 0;
    for (const Net net : ladder) value = value << 1 | (net.in(levels) ? 1 : 0);
    const unsigned largest = (1U << ladder.size()) - 1;
    return static_cast<std::uint8_t>(largest <= 1 ? 255 * value
                                                  : (255 * value + largest / 2) / largest);
  };
  return {level(ladders_[0]), level(ladders_[1]), level(ladders_[2])};
}

void VgaMonitor::end_frame(const Sample& sample) {
  const Time line = growing_.line_period();
  const vga::Sync& horizontal = state_.horizontal;
  const std::vector<vga::Mode> modes =
      vga::modes_of({line, lines_per_frame(), horizontal.width(), state_.vertical.width(),
                     horizontal.positive(), state_.vertical.positive()});
  state_.last_good_frame = modes.empty() ? kLongAgo : sample.time;
  if (!modes.empty()) {
    std::swap(growing_, shown_);
    take_mode(modes);
  }
  growing_.begin(state_.vertical.pulse_began(), colour_of(sample.levels));
}

// It stays in its mode for as long as the picture fits that.
void VgaMonitor::take_mode(std::span<const vga::Mode> modes) {
  vga::Grid& grid = state_.grid;
  if (std::ranges::count(modes, grid.mode) == 0) grid = {modes.front()};
  if (shown_.adjust(grid)) return;
  for (const vga::Mode& mode : modes) {
    vga::Grid tried{mode};
    if (mode == grid.mode || !shown_.adjust(tried)) continue;
    grid = tried;
    return;
  }
}

std::string VgaMonitor::why_unlocked() const {
  const vga::Sync& vertical = state_.vertical;
  if (state_.last_good_frame != kLongAgo)
    return fmt::format("its last whole frame ended at {}", format_moment(state_.last_good_frame));
  const Time line = state_.horizontal.period();
  const vga::Mode nearest = vga::nearest_mode(line);
  if (vertical.period() == 0 && vga::is_in_range(line)) {
    const bool too_short = circuit_.now() - powered_at_ < lag();
    return fmt::format(
        "{}a whole frame lies between two VSYNC pulses, {:.1f} ms apart, and there has been {}",
        too_short ? "that is too short, as " : "", 1e3 / nearest.hz,
        vertical.has_pulsed() ? "only one" : "none");
  }
  return fmt::format("{}; {}. A frame of {}", timing()[0], timing()[1], vga::needs_of(nearest));
}

void VgaMonitor::check_signal() {
  circuit_.nets.catch_up();
  if (locked()) {
    check_.set_after(kSignalCheckInterval);
    return;
  }
  circuit_.warn(name_ + ".signal",
                fmt::format("{}: no signal: {}; {}. {}", name_, timing()[0], timing()[1],
                            vga::needs_of(vga::nearest_mode(state_.horizontal.period()))));
}

}  // namespace ledcade
