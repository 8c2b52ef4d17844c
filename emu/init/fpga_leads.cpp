#include <fmt/core.h>

#include <utility>

#include "emu/core/text.hpp"
#include "emu/init/leads.hpp"
#include "emu/machine/description.hpp"

namespace ledcade::init {
namespace {

// Without the marks of its direction.
std::string plain_name(std::string_view port) {
  std::string name = to_lower(port);
  if (matches(name, "(i|o|io|in|out|pin)_..*")) name.erase(0, name.find('_') + 1);
  if (matches(name, "..*_(i|o|io|in|out|pin|pad)")) name.erase(name.rfind('_'));
  return name;
}

// Of the list in braces that begins at `start`, each as a lead's name.
std::vector<std::string> items_of(const Tokens& tokens, std::size_t start) {
  std::vector<std::string> items(1);
  for (std::size_t n = start + 1; n < tokens.size() && tokens[n] != "}"; ++n) {
    if (tokens[n] == ",") {
      items.emplace_back();
    } else if (tokens[n] != "]") {
      items.back() += tokens[n] == "[" ? "_" : plain_name(tokens[n]);
    }
  }
  return items;
}

// A port with a board's name, such as P1A1, often has a better one where it is assigned or
// connected: alone, or in one list that is joined to the next.
void add_inner_names(const Tokens& tokens, const std::string& port, Lead& lead) {
  std::vector<std::string> list;
  for (std::size_t n = 0; n < tokens.size(); ++n) {
    if (has_at(tokens, n, {"assign", port, "=", "", ";"}))
      add_once(lead.names, plain_name(tokens[n + 3]));
    if (has_at(tokens, n, {"assign", port, "=", "", "[", "", "]", ";"}))
      add_once(lead.names, plain_name(tokens[n + 3]) + "_" + tokens[n + 5]);
    if (has_at(tokens, n, {".", "", "(", port, ")"}))
      add_once(lead.names, plain_name(tokens[n + 1]));
    if (tokens[n] == ";") list.clear();
    if (tokens[n] != "{") continue;
    const std::vector<std::string> before = std::exchange(list, items_of(tokens, n));
    if (const auto own = std::ranges::find(before, plain_name(port));
        own != before.end() && before.size() == list.size())
      add_once(lead.names, list[own - before.begin()]);
  }
}

// By how the code tests it; nothing if it does not.
std::optional<bool> is_tested_low(const Tokens& tokens, const std::string& port) {
  bool inverted = false;
  for (std::size_t n = 0; n < tokens.size(); ++n) {
    const auto at = [&](std::initializer_list<std::string_view> pattern) {
      return has_at(tokens, n, pattern);
    };
    if (at({"negedge", port}) || at({"if", "(", "!", port, ")"}) ||
        at({"if", "(", "~", port, ")"}) || at({"if", "(", port, "=", "=", "0", ")"}) ||
        at({port, "=", "=", "1", "'", "b0"}))
      return true;
    if (at({"posedge", port}) || at({"if", "(", port, ")"})) return false;
    inverted |= at({"=", "~", port, ";"}) || at({"=", "!", port, ";"});
    // A PLL's reset is active low.
    inverted |= at({".", "RESETB", "(", "", ")"}) && port.ends_with(tokens[n + 3]);
  }
  return inverted ? std::optional(true) : std::nullopt;
}

bool is_active_low(const Tokens& top, const Tokens& all, const std::string& port) {
  const bool by_name = matches(plain_name(port), "n_?(re?se?t|btn).*|.*(_[nbl]|re?se?t[nb])");
  return by_name || is_tested_low(top, port).value_or(is_tested_low(all, port).value_or(false));
}

// A vector of all three colours has red at the top.
std::string colour_name(const std::string& name, unsigned bit, unsigned width) {
  if (!matches(name, "(.*_)?(rgb|rrggbb)(_[a-z]+)?") || width % 3 != 0) return "";
  return fmt::format("{}_{}", "bgr"[bit / (width / 3)], bit % (width / 3));
}

}  // namespace

Leads leads_of_fpga(const Tree& tree, const Survey& design, std::span<const fpga::DesignPin> pins,
                    const Constraints& constraints) {
  constexpr std::array kTinyVga{"r_1", "g_1", "b_1", "vsync", "r_0", "g_0", "b_0", "hsync"};
  Tokens tokens = tree.tokens(design.main_file);
  for (const Path& file : design.sources) {
    if (file != design.main_file) std::ranges::copy(tree.tokens(file), std::back_inserter(tokens));
  }
  const bool is_tiny_vga =
      design.top.starts_with("tt_um_") && std::ranges::any_of(tokens, [](const std::string& token) {
        return to_lower(token).find("sync") != std::string::npos;
      });
  const auto port_of = [](const fpga::DesignPin& pin) {
    return pin.name.substr(0, pin.name.find('['));
  };
  Leads leads;
  for (const fpga::DesignPin& pin : pins) {
    const std::string port = port_of(pin);
    const std::string name = plain_name(port);
    Lead& lead = leads.emplace_back(Lead{std::string(kFpgaName), pin.name,
                                         pin.is_two_way  ? Lead::Way::Either
                                         : pin.is_output ? Lead::Way::Out
                                                         : Lead::Way::In});
    lead.active_low =
        constraints.pulled_up.contains(pin.name) ||
        (!pin.is_output && is_active_low(tree.tokens(design.main_file), tokens, port));
    if (constraints.sites.contains(pin.name)) lead.remark = "pin " + constraints.sites.at(pin.name);
    if (port == pin.name) {
      lead.names = {name};
      add_inner_names(tree.tokens(design.main_file), port, lead);
      continue;
    }
    const auto bit = static_cast<unsigned>(std::stoul(pin.name.substr(port.size() + 1)));
    const auto width = static_cast<unsigned>(std::ranges::count(pins, port, port_of));
    lead.names = {fmt::format("{}_{}", name, bit)};
    if (name.ends_with("_n"))
      lead.names.push_back(fmt::format("{}_{}", name.substr(0, name.size() - 2), bit));
    if (is_tiny_vga && port == "uo_out" && bit < kTinyVga.size())
      lead.names.emplace_back(kTinyVga[bit]);
    if (bit < width && !colour_name(name, bit, width).empty())
      lead.names.push_back(colour_name(name, bit, width));
  }
  return leads;
}

}  // namespace ledcade::init
