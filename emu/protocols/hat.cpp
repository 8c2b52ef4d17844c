// The hat's four wires, and its memory of frames. A transaction is a frame's bits, a rise of RESET,
// or a change of ENABLE.

#include <fmt/format.h>

#include <utility>

#include "emu/protocols/protocols.hpp"

namespace ledcade::protocols {
namespace {

constexpr std::uint32_t kHoldBits = 16;
constexpr std::uint32_t kFrameBits = kHoldBits + 32 * 32;
constexpr std::uint32_t kFramesInMemory = 200;

// A transaction's context is one of these, or else its frame's number.
constexpr std::uint32_t kResetRose = ~0U;
constexpr std::uint32_t kEnableRose = ~1U;
constexpr std::uint32_t kEnableFell = ~2U;

Meaning event(std::string_view field, int level, std::string text) {
  return {.text = std::move(text), .fields = {{field, 0, 0, level}}, .command = true};
}

class LoadDecoder final : public BusDecoder {
 public:
  explicit LoadDecoder(const BusSetup& bus)
      : BusDecoder({"load",
                    Role::Link,
                    bus["load"],
                    bus["reset"].mask | bus["enable"].mask | bus["load"].mask | bus["sdi"].mask,
                    {{"hold", 65535}, {"frame", 65535}, {"reset", 1}, {"enable", 1}}}),
        reset_(bus["reset"]),
        enable_(bus["enable"]),
        load_(bus["load"]),
        sdi_(bus["sdi"]) {}

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override;

 private:
  void follow(Time time, NetMask before, NetMask after) override;
  void copy_state(StateCopier& copier) override { copier.copy(frames_); }

  Net reset_, enable_, load_, sdi_;
  std::uint32_t frames_ = 0;
};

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
  if (enable_.in(before ^ after)) report(enable_.in(after) ? kEnableRose : kEnableFell);
  if (reset_.rose(before, after)) {
    report(kResetRose);
    frames_ = 0;
  }
  if (!load_.rose(before, after)) return;
  if (!open()) {
    begin(time);
    current().context = frames_++;
  }
  current().add_bit(sdi_.in(after));
  if (current().bits == kFrameBits) finish(time);
}

// Emptying the memory only resets a counter, so older frames stay past the end of a short load.
void draw_frames(const MemoryPicture::Words& words, Inspection& inspection) {
  constexpr std::size_t kFrameWords = kFrameBits / 16;
  for (std::size_t frame = 0; frame < kFramesInMemory && words(kFrameWords * frame) != 0; ++frame) {
    Picture picture(32, 32);
    for (std::size_t word = 0; word < kFrameWords - 1; ++word) {
      const std::uint64_t bits = words(kFrameWords * frame + 1 + word);
      for (std::size_t bit = 0; bit < 16; ++bit)
        picture.pixels[16 * word + bit] =
            (bits >> bit & 1) != 0 ? Inspection::kLit : Inspection::kDark;
    }
    inspection.add(Inspection::Image{fmt::format("#{}\n{} ms", frame, words(kFrameWords * frame)),
                                     std::move(picture), Inspection::Image::Size::Thumbnail});
  }
}

}  // namespace

void add_hat(MachineProtocols& all) {
  all.buses.push_back({.name = "load",
                       .wires = {{"load"}, {"reset"}, {"enable"}, {"sdi"}},
                       .make = [](const BusSetup& bus) -> std::unique_ptr<BusDecoder> {
                         return std::make_unique<LoadDecoder>(bus);
                       }});
  all.memory_pictures.push_back({"frames", draw_frames});
}

}  // namespace ledcade::protocols
