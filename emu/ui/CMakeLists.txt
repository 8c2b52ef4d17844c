ledcade_layer(ui
  SOURCES app.cpp audio_output.cpp bindings.cpp commands.cpp controls_dialog.cpp display_view.cpp
          drop_box.cpp gamepads.cpp gui.cpp hands.cpp icon.cpp imgui_compat.cpp imgui_renderer.cpp
          menu_bar.cpp notices.cpp player.cpp settings.cpp studio.cpp theme.cpp window.cpp
          workshop.cpp x11_zoom.cpp debugger/breakpoint_panel.cpp debugger/context.cpp
          debugger/fpga_panel.cpp debugger/hat_panels.cpp debugger/led_picker.cpp
          debugger/load_panel.cpp debugger/log_panels.cpp debugger/mcu_panel.cpp
          debugger/memory_panel.cpp debugger/monitor_panel.cpp debugger/overlay.cpp
          debugger/overlay_camera.cpp debugger/part_panels.cpp debugger/scan_panel.cpp
          debugger/toolbar.cpp debugger/transaction_detail.cpp debugger/transaction_list.cpp
          debugger/waveform_lanes.cpp debugger/waveform_view.cpp
  USES ledcade_debug ledcade_project PkgConfig::ImGui PkgConfig::SDL2 PkgConfig::X11)
# The compiler's intrinsics, which SDL.h would include, double the time that a file takes.
target_compile_definitions(ledcade_ui PUBLIC SDL_DISABLE_IMMINTRIN_H)
