#include "emu/ui/platform/imgui_renderer.hpp"

#include <bit>
#include <optional>
#include <span>

namespace ledcade::ui {
namespace {

using Vertices = std::span<const ImDrawVert>;
using Indices = std::span<const ImDrawIdx>;

constexpr std::size_t kIndicesOfBox = 6;

void draw_triangles(SDL_Renderer* renderer, SDL_Texture* texture, Vertices vertices,
                    Indices indices) {
  constexpr int kStride = sizeof(ImDrawVert);
  if (indices.empty()) return;
  SDL_RenderGeometryRaw(renderer, texture, &vertices[0].pos.x, kStride,
                        reinterpret_cast<const SDL_Color*>(&vertices[0].col), kStride,
                        &vertices[0].uv.x, kStride, static_cast<int>(vertices.size()),
                        indices.data(), static_cast<int>(indices.size()), sizeof(ImDrawIdx));
}

// If the first two triangles make a large box of one opaque colour.
std::optional<SDL_FRect> background_at(Vertices vertices, Indices indices) {
  constexpr float kSmallestArea = 2000;
  if (indices[0] != indices[3] || indices[2] != indices[4]) return std::nullopt;
  const ImDrawVert& first = vertices[indices[0]];
  const ImVec2 low = first.pos;
  const ImVec2 high = vertices[indices[2]].pos;
  const auto is_corner = [&](std::size_t n, ImVec2 place) {
    const ImDrawVert& vertex = vertices[indices[n]];
    return vertex.pos.x == place.x && vertex.pos.y == place.y && vertex.col == first.col &&
           vertex.uv.x == first.uv.x && vertex.uv.y == first.uv.y;
  };
  const SDL_FRect box{low.x, low.y, high.x - low.x, high.y - low.y};
  const bool found = box.w > 0 && box.w * box.h >= kSmallestArea &&
                     (first.col & IM_COL32_A_MASK) == IM_COL32_A_MASK &&
                     is_corner(1, {high.x, low.y}) && is_corner(2, high) &&
                     is_corner(5, {low.x, high.y});
  return found ? std::optional(box) : std::nullopt;
}

// SDL's software renderer would blend the opaque backgrounds too, pixel by pixel.
void draw_shapes(SDL_Renderer* renderer, SDL_Texture* texture, Vertices vertices, Indices indices) {
  std::size_t drawn = 0;
  for (std::size_t n = 0; n + kIndicesOfBox <= indices.size(); n += 3) {
    const std::optional<SDL_FRect> box = background_at(vertices, indices.subspan(n));
    if (!box) continue;
    draw_triangles(renderer, texture, vertices, indices.subspan(drawn, n - drawn));
    const auto colour = std::bit_cast<SDL_Color>(vertices[indices[n]].col);
    SDL_SetRenderDrawColor(renderer, colour.r, colour.g, colour.b, colour.a);
    SDL_RenderFillRectF(renderer, &*box);
    drawn = n + kIndicesOfBox;
    n += 3;
  }
  draw_triangles(renderer, texture, vertices, indices.subspan(drawn));
}

}  // namespace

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
      draw_shapes(renderer, static_cast<SDL_Texture*>(command.TextureId), vertices,
                  {list.IdxBuffer.Data + command.IdxOffset, command.ElemCount});
    }
  }
  SDL_RenderSetClipRect(renderer, nullptr);
}

}  // namespace ledcade::ui
