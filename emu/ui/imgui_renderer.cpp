#include "emu/ui/imgui_renderer.hpp"

#include <span>

namespace ledcade::ui {

SdlPointer<SDL_Texture> upload_fonts(SDL_Renderer* renderer, ImFontAtlas& atlas) {
  unsigned char* pixels = nullptr;
  int width = 0;
  int height = 0;
  atlas.GetTexDataAsRGBA32(&pixels, &width, &height);
  SdlPointer<SDL_Texture> texture(
      SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, width, height));
  SDL_UpdateTexture(texture.get(), nullptr, pixels, 4 * width);
  SDL_SetTextureBlendMode(texture.get(), SDL_BLENDMODE_BLEND);
  SDL_SetTextureScaleMode(texture.get(), SDL_ScaleModeLinear);
  atlas.SetTexID(texture.get());
  return texture;
}

void draw_lists(SDL_Renderer* renderer, ImDrawData& data, float pixels_per_point) {
  constexpr int kStride = sizeof(ImDrawVert);
  const auto in_pixels = [&](float points) { return static_cast<int>(points * pixels_per_point); };
  for (int n = 0; n < data.CmdListsCount; ++n) {
    ImDrawList& list = *data.CmdLists[n];
    for (ImDrawVert& vertex : list.VtxBuffer) {
      vertex.pos = {vertex.pos.x * pixels_per_point, vertex.pos.y * pixels_per_point};
    }
    for (const ImDrawCmd& command : list.CmdBuffer) {
      const ImVec4 edges = command.ClipRect;
      const SDL_Rect clip{in_pixels(edges.x), in_pixels(edges.y), in_pixels(edges.z - edges.x),
                          in_pixels(edges.w - edges.y)};
      if (command.ElemCount == 0 || clip.w <= 0 || clip.h <= 0) continue;
      const auto vertices =
          std::span(list.VtxBuffer.begin(), list.VtxBuffer.end()).subspan(command.VtxOffset);
      SDL_RenderSetClipRect(renderer, &clip);
      SDL_RenderGeometryRaw(
          renderer, static_cast<SDL_Texture*>(command.TextureId), &vertices[0].pos.x, kStride,
          reinterpret_cast<const SDL_Color*>(&vertices[0].col), kStride, &vertices[0].uv.x, kStride,
          static_cast<int>(vertices.size()), list.IdxBuffer.Data + command.IdxOffset,
          static_cast<int>(command.ElemCount), sizeof(ImDrawIdx));
    }
  }
  SDL_RenderSetClipRect(renderer, nullptr);
}

}  // namespace ledcade::ui
