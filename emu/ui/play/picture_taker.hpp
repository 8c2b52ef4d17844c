// Videos and screenshots of a run, with or without a window.
#pragma once

#include "emu/run/recorder.hpp"
#include "emu/ui/debugger/overlay.hpp"

namespace ledcade::ui {

class PictureTaker : Pinned {
 public:
  // All must outlive it. Pictures that have the debugger copy `overlay` while that is open.
  PictureTaker(Recorder& recorder, Transport& transport, const Overlay& overlay, const View& view)
      : recorder_(recorder), transport_(transport), overlay_(overlay), view_(view) {}
  ~PictureTaker() { recorder_.stop(); }

  // Throws RunError.
  [[nodiscard]] Camera camera(const Framing& framing) const;

  // For hot keys: each makes a file of a new name, and tells where it is or why there is none.
  void toggle_recording(const Framing& framing, VideoFormat format);
  void take_screenshot(const Framing& framing);

  // Over the top right corner of `area`, while a recording runs or is being finished.
  void draw_indicator(Area area) const;

 private:
  [[nodiscard]] Runner& runner() const { return transport_.debugger().runner(); }
  [[nodiscard]] std::filesystem::path new_file(std::string_view extension) const;

  Recorder& recorder_;
  Transport& transport_;
  const Overlay& overlay_;
  const View& view_;
};

}  // namespace ledcade::ui
