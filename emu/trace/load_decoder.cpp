#include "emu/trace/load_decoder.hpp"

#include <fmt/format.h>

#include <utility>

namespace ledcade {
namespace {

constexpr std::uint32_t kHoldBits = 16;
constexpr std::uint32_t kFrameBits = kHoldBits + 32 * 32;
constexpr std::uint32_t kFramesInMemory = 200;
constexpr auto kLoadFields =
    std::to_array<FieldRange>({{"hold", 65535}, {"frame", 65535}, {"reset", 1}, {"enable", 1}});

// A transaction's context is one of these, or else its frame's number.
constexpr std::uint32_t kResetRose = ~0U;
constexpr std::uint32_t kEnableRose = ~1U;
constexpr std::uint32_t kEnableFell = ~2U;

Meaning event(std::string_view field, int level, std::string text) {
  return {.text = std::move(text), .fields = {{field, 0, 0, level}}, .command = true};
}

}  // namespace

LoadDecoder::LoadDecoder(Nets& nets, const LoadNets& wires)
    : BusDecoder(
          {"load", Role::Link, wires.load,
           wires.reset.mask | wires.enable.mask | wires.load.mask | wires.sdi.mask, kLoadFields},
          nets),
      wires_(wires) {}

Meaning LoadDecoder::explain(const Transaction& transaction) const {
  const std::uint32_t frame = transaction.context;
  if (frame == kResetRose) return event("reset", 1, "RESET rises: empty the memory");
  if (frame == kEnableRose) return event("enable", 1, "ENABLE rises: play");
  if (frame == kEnableFell) return event("enable", 0, "ENABLE falls: dark and paused");
  if (transaction.bits < kFrameBits)
    return Meaning::ignored(fmt::format("{} of a frame's {} bits", transaction.bits, kFrameBits));
  if (frame >= kFramesInMemory) return Meaning::ignored("the memory is full");

  std::uint32_t hold = 0;
  for (std::uint32_t bit = 0; bit < kHoldBits; ++bit) hold |= transaction.field(bit, 1) << bit;
  Meaning meaning{.fields = {{"hold", 0, kHoldBits, hold}, {"frame", 0, 0, frame}}};
  for (int pixel = 0; pixel < 32 * 32; ++pixel) {
    if (transaction.field(kHoldBits + pixel, 1) == 1)
      meaning.leds.push_back({pixel % 32, pixel / 32});
  }
  meaning.text = fmt::format("frame={} hold={} ms, {} lit", frame, hold, meaning.leds.size());
  return meaning;
}

void LoadDecoder::copy_state(StateCopier& copier) {
  BusDecoder::copy_state(copier);
  copier.copy(frames_);
}

void LoadDecoder::follow(Time time, NetMask before, NetMask after) {
  const auto report = [&](std::uint32_t what) {
    // A pause in the middle of a frame does not end it.
    const bool was_open = open();
    const Transaction unfinished = current();
    if (was_open && what == kResetRose) finish(time);
    begin(time);
    current().context = what;
    finish(time);
    if (!was_open || what == kResetRose) return;
    begin(time);
    current() = unfinished;
  };
  if (wires_.enable.in(before ^ after)) report(wires_.enable.in(after) ? kEnableRose : kEnableFell);
  if (wires_.reset.rose(before, after)) {
    report(kResetRose);
    frames_ = 0;
  }
  if (!wires_.load.rose(before, after)) return;
  if (!open()) {
    begin(time);
    current().context = frames_++;
  }
  current().add_bit(wires_.sdi.in(after));
  if (current().bits == kFrameBits) finish(time);
}

}  // namespace ledcade
