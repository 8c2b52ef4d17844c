#include "emu/parts/part_kind.hpp"

#include "emu/core/text.hpp"

namespace ledcade {

std::vector<Pin> PartKind::pin_list(const Options& chosen) const {
  std::vector<Pin> list;
  for (const Pins& group : pins(chosen)) {
    for (const std::string_view pin : split_words(group.names))
      list.push_back({std::string(pin), group.role});
  }
  return list;
}

bool PartKind::can_be_viewed() const {
  return !picture.empty() && std::ranges::none_of(pins(Options(options)), [](const Pins& group) {
    return group.role == Pins::Role::Out;
  });
}

Option key_option() {
  std::vector<std::string> keys{"any", "space", "return", "tab",  "backspace",
                                "up",  "down",  "left",   "right"};
  for (const char letter : std::string_view("abcdefghijklmnopqrstuvwxyz0123456789"))
    keys.emplace_back(1, letter);
  return Option::choice("key", keys,
                        "What works it in the window: a letter, a digit, space, return, tab, "
                        "backspace or an arrow such as up. With any, it gets a free one");
}

Control own_control(Control::Type type, const std::string& part_name, const Options& options) {
  return {.type = type, .name = part_name, .key = options["key"] == 0 ? "" : options.choice("key")};
}

}  // namespace ledcade
