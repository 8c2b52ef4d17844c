// A chain of MAX7219 modules. It warns of a broken timing limit, and takes the data all the same.
#pragma once

#include "emu/core/options.hpp"
#include "emu/parts/max7219/max7219.hpp"
#include "emu/parts/part.hpp"

namespace ledcade::max7219 {

// How the LEDs are wired. Module 0 is the one at DIN, on the right.
struct Layout {
  explicit Layout(const Options& options)
      : modules(options.count("modules")), digits(options.choice("layout") == "digits") {}

  // Where in the picture one bit of a digit's segment lines is.
  [[nodiscard]] Led place_of(int module, int digit, int bit) const {
    const int first = (modules - 1 - module) * kDigits;
    return digits ? Led{(14 - bit) % 8, first + 7 - digit} : Led{first + 7 - bit, digit};
  }

  int modules;
  bool digits;
};

class Chain final : public Display, NetListener {
 public:
  Chain(Circuit& circuit, const Wiring& wiring, const Options& options);

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override;
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] const std::vector<Chip>& chips() const { return chips_; }

 private:
  struct State {
    Time clock_rose_at = kLongAgo;
    Time clock_fell_at = kLongAgo;
    Time data_moved_at = kLongAgo;
    Time loaded_at = kLongAgo;
    std::int64_t bits = 0;       // of the frame under way
    bool selected_anew = false;  // CS has fallen, and no clock has come since
    std::int64_t last_bits = 0;
    bool was_awake = false;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return true; }
  void check_timing(Time time, NetMask before, NetMask after);
  void require(Time time, Time since, Time shortest, std::string_view key, std::string_view what);
  void shift(bool bit);
  void load(Time time);

  Circuit& circuit_;
  std::string name_;
  Net data_, clock_, load_;
  Layout layout_;
  Light light_;
  Time power_on_;
  State state_;
  std::vector<Chip> chips_;
};

}  // namespace ledcade::max7219
