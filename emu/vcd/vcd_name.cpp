#include "emu/vcd/vcd_name.hpp"

#include <charconv>
#include <string>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

std::optional<std::int64_t> parse_index(std::string_view text) {
  text = trim(text);
  std::int32_t index = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), index);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return index;
}

}  // namespace

std::optional<VcdRange> take_vcd_range(std::string_view& name) {
  const std::size_t kind = std::string_view("])>").find(name.empty() ? ' ' : name.back());
  const std::size_t open = kind == std::string_view::npos ? kind : name.rfind("[(<"[kind]);
  if (open == std::string_view::npos) return std::nullopt;

  const std::string inside = to_lower(name.substr(open + 1, name.size() - open - 2));
  std::optional<std::int64_t> left = parse_index(inside);
  std::optional<std::int64_t> right = left;
  for (const std::string_view between : {":", "downto", "to"}) {
    const std::size_t at = inside.find(between);
    if (at == std::string::npos) continue;
    left = parse_index(inside.substr(0, at));
    right = parse_index(inside.substr(at + between.size()));
    break;
  }
  if (!left || !right) return std::nullopt;
  name = trim(name.substr(0, open));
  return VcdRange{*left, *right};
}

std::string_view unescaped_vcd_name(std::string_view name) {
  if (!name.starts_with('\\')) return name;
  name.remove_prefix(1);
  if (name.ends_with('\\')) name.remove_suffix(1);
  return name;
}

}  // namespace ledcade
