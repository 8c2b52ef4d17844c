#include "emu/init/wiring_guess.hpp"

#include <fmt/core.h>

#include <regex>

#include "emu/core/text.hpp"
#include "emu/init/usual_names.hpp"
#include "emu/machine/description.hpp"
#include "emu/machine/pin_groups.hpp"
#include "emu/parts/catalog.hpp"

namespace ledcade::init {
namespace {

using Way = Lead::Way;

constexpr const char* kClock =
    R"((sys|ext|board|main|ref|pix|pixel|px|vga|m)?_?(clk|clock|osc|xtal)_?(in|sys|pix|\d+(_\d+)?_?(m|mhz)?)?)";
constexpr const char* kReset = "(btn_|sys_|cpu_|ext_)?n?_?(rst|reset)_?[nbl]?";
constexpr const char* kButton =
    R"((.*_)?(btn|button|key|pb)s?(_?\w+)?|up|down|left|right|start|fire)";

bool is_named(const Lead& lead, const std::string& pattern) {
  return std::ranges::any_of(lead.names,
                             [&](const std::string& name) { return matches(name, pattern); });
}

// The end of a name, or all of it.
std::string ending(const std::string& pattern) {
  return fmt::format("(.*_)?({})(_?n)?", pattern);
}

class Guesser {
 public:
  Guesser(Leads& leads, const std::string& code, const Constraints& constraints)
      : leads_(leads), code_(tokenize(code)), text_(to_lower(code)), constraints_(constraints) {}

  GuessedWiring guess() {
    join_chips();
    Lead* const clock = find_own(kClock);
    if (clock != nullptr) clock->wired = true;
    add_reset();
    if (Lead* enable = find_own("ena")) wiring_.wires.push_back("vcc " + take(*enable));
    for (const Recipe& recipe : recipes()) {
      if (!follow(recipe, kFpgaName)) follow(recipe, kMcuName);
    }
    if (clock != nullptr) add_clock(*clock);
    add_lamps();
    add_buttons();
    return wiring_;
  }

 private:
  // One that has no wire, and may be an input or an output as `way` asks.
  Lead* find(std::string_view chip, Way way, const std::string& pattern) {
    const auto found = std::ranges::find_if(leads_, [&](const Lead& lead) {
      return lead.chip == chip && !lead.wired &&
             (way == Way::Either || lead.way == Way::Either || lead.way == way) &&
             is_named(lead, pattern);
    });
    return found == leads_.end() ? nullptr : &*found;
  }

  // An input of the FPGA, by its port's own name before any that it has inside.
  Lead* find_own(const std::string& pattern) {
    for (Lead& lead : leads_) {
      if (lead.chip == kFpgaName && lead.way == Way::In && !lead.wired &&
          matches(lead.names[0], pattern))
        return &lead;
    }
    Lead* const lead = find(kFpgaName, Way::In, pattern);
    return lead != nullptr && lead->way == Way::In ? lead : nullptr;
  }

  static std::string take(Lead& lead) {
    lead.wired = true;
    return lead.chip + "." + lead.pin;
  }

  GuessedPart& add_part(const std::string& name, const std::string& kind) {
    std::string free = name;
    for (int number = 2; find_named(wiring_.parts, free) != nullptr; ++number)
      free = name + std::to_string(number);
    return wiring_.parts.emplace_back(GuessedPart{free, kind});
  }

  void join_chips() {
    const auto join = [&](Lead* mcu, Lead* fpga) {
      if (mcu != nullptr && fpga != nullptr)
        wiring_.wires.push_back(fmt::format("{} {}", take(*mcu), take(*fpga)));
    };
    for (Lead& lead : leads_) {
      if (lead.chip == kFpgaName && is_identifier(lead.names[0]) &&
          !matches(lead.names[0], fmt::format("{}|led.*|{}", kClock, kButton)))
        join(find(kMcuName, lead.way == Way::In ? Way::Out : Way::In, "(fpga_)?" + lead.names[0]),
             &lead);
    }
    join(find(kMcuName, Way::Out, "(rcc_)?mco"), find_own(kClock));
    for (const std::string pattern : {"sck|sclk|spi_clk", "mosi|copi|sdi", "n?cs|n?ss|ce|load"})
      join(find(kMcuName, Way::Out, ending(pattern)), find_own(ending(pattern)));
    join(find(kMcuName, Way::In, ending("miso|cipo")),
         find(kFpgaName, Way::Out, "(spi_)?(miso|cipo|sdo)"));
  }

  void add_clock(Lead& lead) {
    GuessedPart& part = add_part("crystal", "clock");
    const std::string& name = lead.names[0];
    const std::size_t digit = name.find_first_of("123456789");
    double megahertz =
        constraints_.hertz.contains(lead.pin) ? constraints_.hertz.at(lead.pin) / 1e6 : 0;
    if (megahertz == 0 && digit != std::string::npos && matches(name, R"(.*(\d\d|m|mhz))"))
      megahertz = std::strtod(name.substr(digit).c_str(), nullptr);
    if (!(megahertz > 1e-3 && megahertz <= 275)) {
      const bool has_pll = std::ranges::any_of(code_, [](const std::string& word) {
        return word.starts_with("SB_PLL") || word == "PLL_B";
      });
      megahertz = std::ranges::count(wiring_.parts, "vga", &GuessedPart::kind) > 0 && !has_pll
                      ? 25.175
                      : 12;
      part.advice = "check its rate";
    }
    part.options = {fmt::format(R"(rate = "{:g}MHz")", megahertz)};
    wiring_.wires.insert(wiring_.wires.begin(), fmt::format("{}.OUT {}", part.name, take(lead)));
  }

  void add_reset() {
    if (Lead* lead = find_own(kReset))
      wiring_.wires.push_back(fmt::format("{}.{} {}", add_part("power", "reset").name,
                                          lead->active_low ? "OUT" : "HIGH", take(*lead)));
  }

  bool follow(const Recipe& recipe, std::string_view chip) {
    if (!recipe.mention.empty() && !std::regex_search(text_, std::regex(recipe.mention)))
      return false;
    const auto is_display = [](const GuessedPart& part) {
      return !find_kind(part.kind)->picture.empty();
    };
    if (recipe.only_alone && std::ranges::any_of(wiring_.parts, is_display)) return false;
    const KindPointer kind = find_kind(recipe.kind);
    std::vector<std::pair<const Recipe::Pin*, Lead*>> found;
    for (const Recipe::Pin& pin : recipe.pins) {
      const Way way = way_to_drive(*kind, pin.name);
      Lead* lead = find(chip, way,
                        fmt::format(R"(({})\w*?{})", recipe.prefix.empty() ? "-" : recipe.prefix,
                                    ending(pin.pattern)));
      if (lead == nullptr) lead = find(chip, way, ending(pin.pattern));
      if (lead != nullptr) found.emplace_back(&pin, lead).second->wired = true;
      if (lead != nullptr || !pin.needed) continue;
      for (const auto& [taken, its_lead] : found) its_lead->wired = false;
      return false;
    }
    GuessedPart& part = add_part(recipe.name, recipe.kind);
    part.advice = recipe.advice;
    part.options = choose_options(recipe, *kind);
    if (const auto count =
            std::ranges::count(found, false, [](const auto& entry) { return entry.first->needed; });
        count > 1 && !recipe.counted.empty())
      part.options.push_back(fmt::format("{} = {}", recipe.counted, count));
    for (const auto& [pin, lead] : found)
      wiring_.wires.push_back(fmt::format("{} {}.{}", take(*lead), part.name, pin->name));
    return true;
  }

  // A pin that it has only with other options is an input.
  static Way way_to_drive(const PartKind& kind, const std::string& name) {
    const std::vector<Pin> pins = kind.pin_list(Options(kind.options));
    const Pin* pin = find_named(pins, name);
    return pin != nullptr && pin->role == Pins::Role::Shared ? Way::Either : Way::Out;
  }

  [[nodiscard]] std::vector<std::string> choose_options(const Recipe& recipe,
                                                        const PartKind& kind) const {
    std::vector<std::string> options;
    for (const Recipe::Setting& setting : recipe.settings) {
      const std::string constant = setting.constant.empty() ? "" : value_of(setting.constant);
      const std::string& value =
          find_named(kind.options, setting.option)->parse(constant) ? constant : setting.usual;
      if (!value.empty()) options.push_back(fmt::format("{} = {}", setting.option, value));
    }
    return options;
  }

  // Of a macro or a parameter. Empty if there is none, or the sources give several.
  [[nodiscard]] std::string value_of(const std::string& pattern) const {
    std::set<std::string> values;
    for (std::size_t n = 1; n + 2 < code_.size(); ++n) {
      if (code_[n - 1] != "define" && code_[n + 1] != "=") continue;
      std::string value = code_[n + (code_[n + 1] == "=" ? 2 : 1)];
      std::erase(value, '_');
      if (matches(value, R"([1-9]\d*)") && matches(code_[n], pattern)) values.insert(value);
    }
    return values.size() == 1 ? *values.begin() : "";
  }

  void add_lamps() {
    constexpr std::size_t kMostInRow = 32;
    for (const bool active_low : {false, true}) {
      std::vector<std::string> pins;
      for (Lead& lead : leads_) {
        if (!lead.wired && lead.way != Way::In && pins.size() < kMostInRow &&
            matches(lead.names[0], R"((.*_)?leds?\w*|ld\d)") &&
            matches(lead.names[0], R"(.*_n(_\d+)?)") == active_low)
          pins.push_back(take(lead));
      }
      if (pins.empty()) continue;
      GuessedPart& part = add_part("leds", "led");
      if (pins.size() > 1) part.options.push_back(fmt::format("count = {}", pins.size()));
      if (active_low) part.options.emplace_back(R"(active = "low")");
      for (std::size_t n = 0; n < pins.size(); ++n)
        wiring_.wires.push_back(fmt::format("{} {}.IN{}", pins[n], part.name,
                                            pins.size() > 1 ? std::to_string(n) : ""));
    }
  }

  void add_buttons() {
    for (Lead& lead : leads_) {
      std::string name = lead.names[0];
      const bool is_switch = matches(name, R"((sw|switch|switches|dip)(_?\d+)?)");
      if (lead.wired || lead.way == Way::Out || !is_identifier(name) ||
          !(is_switch || matches(name, kButton)))
        continue;
      // These names have the arrow keys.
      if (matches(name, ".*_(up|down|left|right)")) name.erase(0, name.rfind('_') + 1);
      const GuessedPart& part = add_part(name, is_switch ? "switch" : "button");
      wiring_.wires.push_back(
          fmt::format("{}.{} {}", part.name, lead.active_low ? "OUT" : "HIGH", take(lead)));
    }
  }

  Leads& leads_;
  Tokens code_;
  std::string text_;
  const Constraints& constraints_;
  GuessedWiring wiring_;
};

}  // namespace

GuessedWiring guess_wiring(Leads& leads, const std::string& code, const Constraints& constraints) {
  return Guesser(leads, code, constraints).guess();
}

}  // namespace ledcade::init
