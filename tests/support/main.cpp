#define CATCH_CONFIG_RUNNER
#include <cstdlib>

#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

int main(int count, char** words) {
  // No test may reach the user's own settings, scores, desktop or speakers.
  const ledcade::test::Scratch home;
  setenv("HOME", home.folder().c_str(), 1);
  for (const char* variable :
       {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR", "DISPLAY",
        "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "DBUS_SESSION_BUS_ADDRESS"}) {
    unsetenv(variable);
  }
  setenv("SDL_AUDIODRIVER", "dummy", 1);
  return Catch::Session().run(count, words);
}
