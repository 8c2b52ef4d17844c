#include "emu/parts/ps2_keyboard/keyboard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/parts/ps2_keyboard/commands.hpp"

namespace ledcade::ps2_keyboard {
namespace {

constexpr std::size_t kBufferSize = 16;
constexpr Time kStrokeInterval = 25 * kMillisecond;
constexpr auto kShift =
    static_cast<std::uint8_t>(std::ranges::find(kKeys, "left_shift", &Key::name) - kKeys.begin());

}  // namespace

std::vector<Control> controls_of(const std::string& part_name) {
  std::vector<Control> controls{Control::text(part_name)};
  for (const Key& key : kKeys) {
    controls.push_back({.type = Control::Type::Button,
                        .name = fmt::format("{}.{}", part_name, key.name),
                        .place = Control::Place::Typing,
                        .part = part_name,
                        .usage = key.usage});
  }
  return controls;
}

Keyboard::Keyboard(Circuit& circuit, const Wiring& wiring, const Options& options)
    : circuit_(circuit),
      name_(wiring.name),
      controls_(controls_of(wiring.name)),
      self_test_(options["self_test"]),
      port_(circuit, wiring, options["period"] * kMicrosecond, *this),
      tested_(circuit.scheduler, [this] { answers_.push_back(kPassed); }),
      repeat_(circuit.scheduler,
              [this] {
                // A repeat is never stored up.
                if (codes_.empty() && !port_.inhibited()) report({state_.repeating, true});
                repeat_.set_after(repeat_period());
              }),
      typist_(circuit.scheduler, [this] { type_next(); }) {
  if (self_test_ > 0) tested_.set_after(self_test_);
}

void Keyboard::set_controls(const Controls& controls) {
  for (std::size_t key = 0; key < kKeys.size(); ++key) {
    const bool down = controls.value(controls_[1 + key]) != 0;
    if (down == state_.held[key]) continue;
    state_.held[key] = down;
    strike({static_cast<std::uint8_t>(key), down});
  }
}

void Keyboard::type(std::string_view text) {
  for (const char written : text) {
    const char character = written == '\n' ? '\r' : written;
    const auto* found = std::ranges::find_if(kKeys, [&](const Key& key) {
      return key.characters.find(character) != std::string_view::npos;
    });
    if (found == kKeys.end()) {
      circuit_.warn(name_ + ".text",
                    fmt::format("{} has no key for the byte {:#04x}, which is left out", name_,
                                static_cast<std::uint8_t>(character)));
      continue;
    }
    const auto key = static_cast<std::uint8_t>(found - kKeys.begin());
    const bool shifted = found->characters[0] != character;
    if (shifted) to_type_.push_back({kShift, true});
    to_type_.insert(to_type_.end(), {{key, true}, {key, false}});
    if (shifted) to_type_.push_back({kShift, false});
  }
  if (!typist_.is_set()) type_next();
}

void Keyboard::copy_state(StateCopier& copier) {
  port_.copy_state(copier);
  copier.copy(state_);
  copier.copy_resizable(answers_);
  copier.copy_resizable(codes_);
  copier.copy_resizable(to_type_);
}

void Keyboard::inspect(Inspection& view) const {
  using Tone = Inspection::Tone;
  view.line(tested_.is_set()    ? "Testing itself"
            : port_.inhibited() ? "Stopped: the host holds CLK low"
            : state_.scanning   ? "Scanning its keys"
                                : "Disabled by the host");
  view.line("Lights:", Tone::Quiet);
  for (const auto& [name, bit] : {std::pair("Num Lock", 2), {"Caps Lock", 4}, {"Scroll Lock", 1}})
    view.beside(name, (state_.lights & bit) != 0 ? Tone::Active : Tone::Quiet);
  view.line(fmt::format("A key repeats after {}, every {}", format_duration(repeat_delay()),
                        format_duration(repeat_period())));
  view.line("Held:", Tone::Quiet);
  for (std::size_t key = 0; key < kKeys.size(); ++key) {
    if (state_.held[key]) view.beside(std::string(kKeys[key].name), Tone::Active);
  }
  view.line("Waiting to be sent:", Tone::Quiet);
  view.beside(fmt::format("{:02X} {:02X}", fmt::join(answers_, " "), fmt::join(codes_, " ")));
}

std::optional<std::uint8_t> Keyboard::next_byte() const {
  if (!answers_.empty()) return answers_.front();
  if (codes_.empty() || tested_.is_set() || state_.command != 0) return std::nullopt;
  return codes_.front();
}

// An answer arises only while no byte is on its way, but for the self-test's, when no code can be.
void Keyboard::byte_sent() {
  std::vector<std::uint8_t>& queue = answers_.empty() ? codes_ : answers_;
  if (queue.front() != kResend) state_.last_sent = queue.front();
  queue.erase(queue.begin());
}

void Keyboard::receive(std::optional<std::uint8_t> byte) {
  if (!byte || *byte == kResend) {
    answers_.insert(answers_.begin(), byte ? state_.last_sent : std::uint8_t{kResend});
    return;
  }
  answers_ = {kAcknowledge};
  if (state_.command != 0 && *byte < kSetLights) return take_argument(*byte);
  state_.command = 0;
  take_command(*byte);
}

void Keyboard::take_command(std::uint8_t command) {
  switch (command) {
    case kSetLights:
    case kSetRepeat:
    case kChooseSet: state_.command = command; return;
    case kEcho: answers_ = {kEcho}; return;
    case kIdentify: answers_.insert(answers_.end(), {kFirstOfId, 0x83}); return;
    case kReset:
      state_.lights = 0;
      tested_.set_after(std::max(self_test_, 5 * kMillisecond));
      [[fallthrough]];
    case kDisable:
    case kSetDefaults: state_.repeat = kUsualRepeat; [[fallthrough]];
    case kEnable:
      if (command != kSetDefaults) state_.scanning = command != kDisable;
      codes_.clear();
      repeat_.cancel();
      return;
    default:
      // Those above are for set 3, and have no effect in another.
      if (command < kSetDefaults) answers_ = {kResend};
  }
}

void Keyboard::take_argument(std::uint8_t argument) {
  const std::uint8_t command = std::exchange(state_.command, 0);
  if (command == kSetLights) {
    state_.lights = argument & 7;
  } else if (command == kSetRepeat) {
    state_.repeat = argument & 0x7F;
  } else if (argument == 0) {
    answers_.push_back(2);
  } else if (argument != 2) {
    circuit_.warn(
        name_ + ".set",
        fmt::format("{} is asked for scan code set {}, but like many keyboards it has only set 2",
                    name_, argument));
  }
}

// Only the last key that went down repeats.
void Keyboard::strike(Stroke stroke) {
  if (!state_.scanning) return;
  report(stroke);
  if (stroke.down) {
    state_.repeating = stroke.key;
    repeat_.set_after(repeat_delay());
  } else if (stroke.key == state_.repeating) {
    repeat_.cancel();
  }
}

void Keyboard::report(Stroke stroke) {
  const std::uint16_t code = kKeys[stroke.key].code;
  std::vector<std::uint8_t> bytes;
  if (code >> 8 == kExtended) bytes.push_back(kExtended);
  if (!stroke.down) bytes.push_back(kBreak);
  bytes.push_back(static_cast<std::uint8_t>(code));
  if (codes_.size() + bytes.size() <= kBufferSize) {
    codes_.insert(codes_.end(), bytes.begin(), bytes.end());
  } else if (codes_.back() != kOverrun) {
    codes_.push_back(kOverrun);
    if (!tested_.is_set())
      circuit_.warn(
          name_ + ".overrun",
          fmt::format("{} loses keys, as it has had no chance to send {} bytes; let its CLK go",
                      name_, kBufferSize));
  }
}

// As a person would, it waits for the keyboard to start.
void Keyboard::type_next() {
  if (to_type_.empty()) return;
  typist_.set_after(kStrokeInterval);
  if (tested_.is_set()) return;
  strike(to_type_.front());
  to_type_.erase(to_type_.begin());
}

Time Keyboard::repeat_delay() const {
  return 250 * kMillisecond * (1 + (state_.repeat >> 5));
}

Time Keyboard::repeat_period() const {
  return duration_of((8 + (state_.repeat & 7)) << (state_.repeat >> 3 & 3), 240);
}

}  // namespace ledcade::ps2_keyboard
