ledcade_layer(ui
  SOURCES app.cpp audio_output.cpp bindings.cpp commands.cpp controls_dialog.cpp display_view.cpp gamepads.cpp
          gui.cpp hands.cpp imgui_compat.cpp imgui_renderer.cpp menu_bar.cpp notices.cpp player.cpp
          settings.cpp theme.cpp window.cpp x11_zoom.cpp
  USES ledcade_run PkgConfig::ImGui PkgConfig::SDL2 PkgConfig::X11)
# The compiler's intrinsics, which SDL.h would include, double the time that a file takes.
target_compile_definitions(ledcade_ui PUBLIC SDL_DISABLE_IMMINTRIN_H)
