#include "emu/ui/widgets/theme.hpp"

#include <array>
#include <cmath>
#include <filesystem>
#include <initializer_list>

namespace ledcade::ui {
namespace {

// Where Debian, Fedora and Arch keep DejaVu.
constexpr std::array kFontFolders{
    "/usr/share/fonts/truetype/dejavu", "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/dejavu-sans-mono-fonts", "/usr/share/fonts/TTF"};

void add_font(const char* file, float pixels) {
  // Latin letters, and the quotation marks of compilers.
  static constexpr std::array<ImWchar, 5> kRanges{0x20, 0x17F, 0x2010, 0x2027, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.GlyphRanges = kRanges.data();
  config.SizePixels = std::round(pixels);
  config.OversampleH = 1;
  config.PixelSnapH = true;
  config.RasterizerMultiply = 1.2F;
  for (const std::filesystem::path folder : kFontFolders) {
    if (std::error_code ignored; is_regular_file(folder / file, ignored)) {
      atlas.AddFontFromFileTTF((folder / file).c_str(), config.SizePixels, &config);
      return;
    }
  }
  atlas.AddFontDefault(&config);
}

void set_colours(ImGuiStyle& style) {
  const auto paint = [&](ImU32 colour, std::initializer_list<ImGuiCol> places) {
    for (const ImGuiCol place : places)
      style.Colors[place] = ImGui::ColorConvertU32ToFloat4(colour);
  };
  paint(kText, {ImGuiCol_Text});
  paint(kQuiet, {ImGuiCol_TextDisabled});
  paint(kPanel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_Tab});
  paint(IM_COL32(31, 33, 40, 255), {ImGuiCol_PopupBg, ImGuiCol_TableHeaderBg});
  paint(IM_COL32(0, 0, 0, 0), {ImGuiCol_ScrollbarBg});
  paint(IM_COL32(255, 255, 255, 6), {ImGuiCol_TableRowBgAlt});
  paint(kRule, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderLight,
                ImGuiCol_TableBorderStrong});
  paint(IM_COL32(46, 50, 60, 255), {ImGuiCol_FrameBg, ImGuiCol_Button});
  paint(IM_COL32(64, 69, 82, 255), {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered,
                                    ImGuiCol_HeaderHovered, ImGuiCol_TabHovered});
  paint(IM_COL32(92, 68, 32, 255),
        {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive,
         ImGuiCol_TabActive, ImGuiCol_TextSelectedBg});
  paint(kAccent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive,
                  ImGuiCol_PlotHistogram, ImGuiCol_SeparatorHovered, ImGuiCol_SeparatorActive});
}

}  // namespace

void apply_theme(float zoom, float pixels_per_point) {
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  set_colours(style);
  style.WindowPadding = {12, 10};
  style.FramePadding = {8, 5};
  style.ItemSpacing = {8, 6};
  style.WindowRounding = 8;
  style.PopupRounding = style.FrameRounding = style.GrabRounding = style.TabRounding = 4;
  style.ScaleAllSizes(zoom);

  ImGuiIO& io = ImGui::GetIO();
  io.Fonts->Clear();
  add_font("DejaVuSans.ttf", 16 * zoom * pixels_per_point);
  add_font("DejaVuSans-Bold.ttf", 21 * zoom * pixels_per_point);
  add_font("DejaVuSans.ttf", 15 * zoom * pixels_per_point);
  add_font("DejaVuSansMono.ttf", 14 * zoom * pixels_per_point);
  io.FontGlobalScale = 1 / pixels_per_point;
}

}  // namespace ledcade::ui
