#include "emu/parts/catalog.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

// NOLINTBEGIN(bugprone-macro-parentheses): it names a namespace.
#define KIND(name) \
  namespace name { \
  PartKind kind(); \
  }
#include "emu/parts/kinds.inc"
#undef KIND

std::span<const KindPointer> part_kinds() {
  static const std::vector<KindPointer> kinds{
#define KIND(name) std::make_shared<const PartKind>(name::kind()),
#include "emu/parts/kinds.inc"
#undef KIND
  };
  return kinds;
}
// NOLINTEND(bugprone-macro-parentheses)

KindPointer find_kind(std::string_view name) {
  std::vector<std::string_view> names;
  for (const KindPointer& kind : part_kinds()) {
    if (equal_ignoring_case(kind->name, name)) return kind;
    names.emplace_back(kind->name);
  }
  throw InputError(
      fmt::format("unknown kind of part {}; the kinds are {}", quote(name), join(names)));
}

const std::vector<Control>& common_controls() {
  static const std::vector<Control> common = [] {
    std::vector<Control> fixed;
    for (const KindPointer& kind : part_kinds()) {
      if (!kind->controls) continue;
      for (const Control& control : kind->controls("", Options(kind->options))) {
        if (!control.name.empty() && !control.name.starts_with('.') &&
            find_control(fixed, control.name) == nullptr)
          fixed.push_back(control);
      }
    }
    return fixed;
  }();
  return common;
}

}  // namespace ledcade
