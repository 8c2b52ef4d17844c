#pragma once

namespace ledcade {

// The first signal ends the run in good order; a second one ends the process.
void catch_stop_signals();
[[nodiscard]] bool interrupted();

}  // namespace ledcade
