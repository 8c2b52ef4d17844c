#include <fmt/core.h>

#include "emu/core/text.hpp"
#include "emu/init/ide_projects.hpp"
#include "emu/init/leads.hpp"
#include "emu/init/libraries.hpp"
#include "emu/machine/description.hpp"
#include "emu/stm32/pins/pin_table.hpp"

namespace ledcade::init {
namespace {

using LeadsByPin = std::map<std::string, Lead>;

void add_name(LeadsByPin& leads, const std::string& pin, const std::string& name) {
  if (std::ranges::count(stm32::kPinNames, pin) == 0 || matches(name, "|sw(dio|clk|o)|t(ms|ck)"))
    return;
  Lead& lead = leads.try_emplace(pin, Lead{std::string(kMcuName), pin}).first->second;
  if (std::ranges::count(lead.names, to_lower(name)) > 0) return;
  lead.names.push_back(to_lower(name));
  lead.remark += (lead.remark.empty() ? "" : ", ") + name;
}

std::string first_word(const std::string& text) {
  const Tokens tokens = tokenize(text);
  return tokens.empty() ? "" : tokens[0];
}

// Its keys are such as "PB3\ (JTDO-TRACESWO).GPIO_Label".
void read_ioc(const Path& file, LeadsByPin& leads, Survey& firmware) {
  std::map<std::string, std::string> settings = read_settings(file);
  if (const std::string chip = settings["Mcu.UserName"];
      !chip.empty() && !chip.starts_with("STM32L432"))
    firmware.notes.push_back(
        fmt::format("The project is for the {}, but ledcade's MCU is the STM32L432KC.", chip));
  for (const auto& [key, signal] : std::map(settings)) {
    if (!key.ends_with(".Signal") || matches(signal, "(SYS|RCC)_(?!MCO).*")) continue;
    const std::string stem = key.substr(0, key.rfind('.'));
    const std::string pin = first_word(key);
    const bool is_input = matches(signal, R"(GPIO_Input|GPXTI\d+|.*_(RX|MISO)|ADC.*)");
    add_name(leads, pin, first_word(settings[stem + ".GPIO_Label"]));
    if (!signal.starts_with("GP") || !leads.contains(pin))
      add_name(leads, pin, signal.substr(signal.starts_with("S_") ? 2 : 0));
    if (const auto lead = leads.find(pin); lead != leads.end()) {
      lead->second.way = is_input                    ? Lead::Way::In
                         : signal.starts_with("I2C") ? Lead::Way::Either
                                                     : Lead::Way::Out;
      lead->second.active_low =
          is_input && (settings[stem + ".GPIO_PuPd"] == "GPIO_PULLUP" ||
                       settings[stem + ".GPIO_ModeDefaultEXTI"].ends_with("IT_FALLING"));
    }
  }
}

void read_macros(const Tokens& tokens, LeadsByPin& leads) {
  std::map<std::string, std::pair<std::string, std::string>> ports_and_numbers;
  for (std::size_t n = 0; n < tokens.size(); ++n) {
    if (!has_at(tokens, n, {"#", "define", "", ""})) continue;
    const std::string& name = tokens[n + 2];
    const std::string& value = tokens[n + 3];
    const auto stem = [&] {
      return name.substr(0, std::min(to_lower(name).rfind("_gpio_p"), name.rfind('_')));
    };
    if (matches(value, R"(P[A-H]\d\d?)")) {
      add_name(leads, value, matches(name, ".*_pin") ? stem() : name);
    } else if (matches(value, "GPIO[A-H]") && matches(name, ".*_port")) {
      ports_and_numbers[stem()].first = value.substr(4);
    } else if (matches(value, R"((LL_)?GPIO(_PIN_)?\d\d?)") && matches(name, ".*_pin")) {
      ports_and_numbers[stem()].second = value.substr(value.find_first_of("0123456789"));
    }
  }
  for (const auto& [name, place] : ports_and_numbers)
    add_name(leads, "P" + place.first + place.second, name);
}

}  // namespace

Leads leads_of_mcu(const Tree& tree, Survey& firmware) {
  LeadsByPin by_pin;
  Paths settings = tree.named({".ioc"});
  std::erase_if(settings, [&](const Path& file) {
    return !is_within(firmware.main_file, file.parent_path());
  });
  if (!settings.empty()) read_ioc(nearest(settings, firmware.main_file), by_pin, firmware);
  Paths files = find_includes(tree, firmware);
  files.insert(files.begin(), firmware.sources.begin(), firmware.sources.end());
  for (const Path& file : files) {
    if (!is_library(file, firmware.main_file.parent_path())) read_macros(tree.tokens(file), by_pin);
  }
  Leads leads;
  for (const std::string_view pin : stm32::kPinNames) {
    if (const auto found = by_pin.find(std::string(pin)); found != by_pin.end())
      leads.push_back(found->second);
  }
  return leads;
}

}  // namespace ledcade::init
