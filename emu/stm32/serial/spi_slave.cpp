#include "emu/stm32/serial/spi_slave.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade::stm32::spi {
namespace {

constexpr Word kSckInput = bit(0);
constexpr Word kMosiInput = bit(1);
constexpr Word kMisoInput = bit(2);
constexpr Word kNssInput = bit(3);

// The data sheet's time from SCK's edge to valid data.
constexpr Time kOutputDelay = 12 * kNanosecond;
// Between looks at a clock that the FPGA makes.
constexpr Time kLookToAnswer = 100 * kNanosecond;
constexpr Time kLookToListen = 400 * kNanosecond;

}  // namespace

Slave::Slave(const Chip& chip, const Peripheral& owner, const Signals& signals,
             Registers& registers, std::function<void()> changed)
    : chip_(chip),
      owner_(owner),
      signals_(signals),
      registers_(registers),
      changed_(std::move(changed)),
      inputs_(
          chip, {{signals.sck}, {signals.mosi}, {signals.miso}, {signals.nss}},
          [this] { take_changes(); }, kOutputDelay) {}

void Slave::follow_settings() {
  if (!registers_.enabled() || registers_.master()) {
    state_ = {};
    inputs_.watch(0);
    chip_.pins.drive(signals_.miso, Drive::None);
    return;
  }
  state_.active = true;
  const bool answers = registers_.sends() && chip_.pins.routed_net(signals_.miso).wired();
  inputs_.watch(kSckInput | when(!any(registers_.cr1, kSoftwareNss), kNssInput) |
                    when(registers_.receives(), registers_.one_line() ? kMisoInput : kMosiInput),
                answers ? kLookToAnswer : kLookToListen);
  if (state_.bits_done == 0 && sck_has_shifted()) choose_bit();
  state_.shown = state_.level;
  chip_.pins.drive(signals_.miso,
                   registers_.sends() && selected() ? push_pull(state_.level) : Drive::None);
}

bool Slave::selected() const {
  return any(registers_.cr1, kSoftwareNss) ? !any(registers_.cr1, kSoftwareNssHigh)
                                           : !any(inputs_.levels(), kNssInput);
}

// Whether SCK's next edge is one that samples.
bool Slave::sck_has_shifted() const {
  const bool at_rest = any(inputs_.levels(), kSckInput) == any(registers_.cr1, kIdleHigh);
  return at_rest != any(registers_.cr1, kSampleOnSecondEdge);
}

void Slave::take_changes() {
  bool was_selected = selected();
  while (const std::optional<InputWatch::Change> change = inputs_.next()) {
    // NSS may rise together with a frame's last edge.
    if (any(change->inputs, kSckInput) && was_selected && !chip_.clocks.stopped()) {
      if (sck_has_shifted()) {
        choose_bit();
      } else {
        // Data that changes with the edge has come too late for it.
        take_bit(
            any((inputs_.levels() ^ change->inputs) & inputs_.watched(), kMosiInput | kMisoInput));
      }
    }
    if (std::exchange(was_selected, selected()) && !selected() && busy()) {
      chip_.warn(owner_, "short-frame",
                 fmt::format("{0}'s NSS rises after {1} of a frame's {2} bits, so later frames are "
                             "shifted; match DS, CPOL and CPHA to the master",
                             owner_.name(), state_.bits_done, registers_.frame_bits()));
    }
  }
  changed_();
}

void Slave::take_bit(bool level) {
  if (state_.shown != state_.level && registers_.sends() &&
      chip_.pins.routed_net(signals_.miso).wired()) {
    chip_.warn(owner_, "late",
               fmt::format("{} answers too late on MISO; ledcade follows a clock from the FPGA up "
                           "to 5 MHz, and any other up to 40 MHz",
                           owner_.name()));
  }
  if (state_.bits_done == 0 && state_.has_data) registers_.take_frame();
  const Word length = registers_.frame_bits();
  state_.incoming |= when(level, registers_.mask_of_bit(state_.bits_done % length, length));
  if (++state_.bits_done < length) return;
  state_.bits_done = 0;
  state_.has_data = false;
  registers_.finish_frame(state_.outgoing, std::exchange(state_.incoming, 0));
}

// A frame leaves the FIFO only once its first bit is sampled.
void Slave::choose_bit() {
  if (state_.bits_done == 0) {
    state_.has_data = registers_.has_frame();
    if (state_.has_data) state_.outgoing = Registers(registers_).take_frame();
  }
  const Word length = registers_.frame_bits();
  state_.level = any(state_.outgoing, registers_.mask_of_bit(state_.bits_done % length, length));
}

}  // namespace ledcade::stm32::spi
