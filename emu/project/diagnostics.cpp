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

// Calls `take` for each line, with those that lead to it and the line that starts its message.
template <typename Take>
void for_each_line(const std::string& said, Take take) {
  std::string lead;
  std::string first;
  std::istringstream lines(said);
  for (std::string line; std::getline(lines, line);) {
    const Line kind = kind_of(line);
    if (kind == Line::Lead || (kind == Line::Sequel && !lead.empty() && line.starts_with(' '))) {
      lead += line + '\n';
      continue;
    }
    if (kind != Line::Sequel) first = line;
    take(std::exchange(lead, "").append(line).append("\n"), kind, first);
  }
}

}  // namespace

Diagnostics sort_diagnostics(const std::string& said) {
  Diagnostics sorted;
  for_each_line(said, [&](const std::string& text, Line kind, const std::string& first) {
    sorted.warnings += kind == Line::Warning ? 1 : 0;
    if (kind_of(first) != Line::Warning) sorted.errors += text;
  });
  return sorted;
}

std::string without_width_warnings(const std::string& said) {
  std::string rest;
  for_each_line(said, [&](const std::string& text, Line /*kind*/, const std::string& first) {
    const bool to_word = first.find("unsigned int") != std::string::npos;
    if (!to_word || !first.ends_with("loses precision [-fpermissive]")) rest += text;
  });
  return rest;
}

}  // namespace ledcade
