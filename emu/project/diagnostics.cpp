#include "emu/project/diagnostics.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

namespace ledcade {
namespace {

enum class Line : std::uint8_t { Lead, Warning, Sequel, Other };

Line kind_of(std::string_view line) {
  const auto has = [&](std::string_view words) {
    return line.find(words) != std::string_view::npos;
  };
  if (line.starts_with("In file included from ") || line.starts_with("In function ") ||
      line.starts_with("In member function ")) {
    return Line::Lead;
  }
  if (line.starts_with(' ') || line.starts_with('\t')) return Line::Sequel;
  if (line.starts_with("%Error") || has(": error: ") || has(": fatal error: ")) return Line::Other;
  if (line.starts_with("%Warning") || has(": warning: ")) return Line::Warning;
  if (has(": note: ") || has(" generated.")) return Line::Sequel;
  const bool names_scope = has(": In ") || has(": in function ") || has(": At ");
  return (names_scope && line.ends_with(':')) || has(":   required ") ? Line::Lead : Line::Other;
}

}  // namespace

Diagnostics sort_diagnostics(const std::string& said) {
  Diagnostics sorted;
  std::string lead;
  bool in_warning = false;
  std::istringstream lines(said);
  for (std::string line; std::getline(lines, line);) {
    const Line kind = kind_of(line);
    if (kind == Line::Lead || (kind == Line::Sequel && !lead.empty() && line.starts_with(' '))) {
      lead += line + '\n';
      continue;
    }
    if (kind != Line::Sequel) in_warning = kind == Line::Warning;
    sorted.warnings += kind == Line::Warning ? 1 : 0;
    if (!in_warning) sorted.errors += lead + line + '\n';
    lead.clear();
  }
  return sorted;
}

}  // namespace ledcade
