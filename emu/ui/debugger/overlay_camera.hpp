// Pictures with the debugger in them. They are drawn off the screen, so they need no window, and
// have their own size and pace.
#pragma once

#include "emu/run/camera.hpp"
#include "emu/ui/debugger/overlay.hpp"

namespace ledcade::ui {

// It copies `model` whenever that is open. `view` and `model` must outlive it. Throws RunError.
[[nodiscard]] Camera overlay_camera(Transport& transport, const Overlay& model, const View& view,
                                    const Framing& framing);

}  // namespace ledcade::ui
