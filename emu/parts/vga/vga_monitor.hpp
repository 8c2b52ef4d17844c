// A multisync monitor. It has nothing but its wires, and recovers the rest from them.
//
//   HSYNC, VSYNC -->  of either polarity
//   R, G, B      -->  a bit each; or R0, R1 ... with R0 the least, as through a resistor ladder
//
// It shows the last whole frame. Not modelled: interlace, and the time that a real one takes to
// lock.
#pragma once

#include <optional>

#include "emu/parts/part.hpp"
#include "emu/parts/vga/vga_frame.hpp"
#include "emu/parts/vga/vga_sync.hpp"

namespace ledcade {

class VgaMonitor final : public Display, NetListener {
 public:
  VgaMonitor(Circuit& circuit, const Wiring& wiring);

  void expect_no_signal_for(Time duration) override;

  [[nodiscard]] Picture picture() const override;
  [[nodiscard]] Look look() const override { return {.form = Look::Form::Monitor}; }
  [[nodiscard]] Time lag() const override;
  [[nodiscard]] std::string finding() const override;
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override;
  void copy_state(StateCopier& copier) override;

  [[nodiscard]] bool locked() const;
  // A line for each sync: "HSYNC 31.41 kHz, negative, 3.82 us wide".
  [[nodiscard]] std::array<std::string, 2> timing() const;
  [[nodiscard]] const vga::Grid& grid() const { return state_.grid; }
  [[nodiscard]] double lines_per_frame() const;
  // While it is locked.
  [[nodiscard]] double pixel_hz() const {
    return state_.grid.pixels_per_line / to_seconds(shown_.line_period());
  }
  // Outside the picture while it is blanked; nothing while it is not locked.
  [[nodiscard]] std::optional<Led> beam() const override;

 private:
  struct State {
    vga::Sync horizontal;
    vga::Sync vertical;
    vga::Grid grid;
    Time last_good_frame = kLongAgo;  // its end
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] Rgb colour_of(NetMask levels) const;
  void end_frame(const Sample& sample);
  void take_mode(std::span<const vga::Mode> modes);
  void check_signal();
  [[nodiscard]] std::string why_unlocked() const;

  Circuit& circuit_;
  std::string name_;
  Time powered_at_;
  Net hsync_, vsync_;
  std::array<std::vector<Net>, 3> ladders_;  // the highest bit first
  NetMask colours_ = 0;
  Alarm check_;
  State state_;
  vga::Frame growing_;
  vga::Frame shown_;
};

}  // namespace ledcade
