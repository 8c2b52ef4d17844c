ledcade_layer(ui USES ledcade_debug ledcade_project PkgConfig::ImGui PkgConfig::SDL2 PkgConfig::X11)
# The compiler's intrinsics, which SDL.h would include, double the time that a file takes.
target_compile_definitions(ledcade_ui PUBLIC SDL_DISABLE_IMMINTRIN_H)
