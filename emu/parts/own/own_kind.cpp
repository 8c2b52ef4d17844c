#include "emu/parts/own/own_kind.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/parts/own/own_part.hpp"

namespace ledcade {
namespace {

constexpr int kLongestSide = 1024;

// Fills in a design, and checks each thing as it is declared.
class OwnSheet final : public part::Sheet {
 public:
  // With no `chosen`, every option is as usual.
  OwnSheet(OwnDesign& design, std::string name, const Options* chosen)
      : design_(design), name_(std::move(name)), chosen_(chosen) {}

  [[nodiscard]] Text name() const override { return name_; }
  void help(Text line) override { design_.help = line; }

  part::Pin input(Text name, Text help) override { return add_pin(name, help, Pins::Role::In); }
  part::Pin output(Text name, Text help) override { return add_pin(name, help, Pins::Role::Out); }
  part::Pin in_out(Text name, Text help) override {
    return add_pin(name, help, Pins::Role::Shared);
  }
  part::Pin analogue_output(Text name, Text help) override {
    return {design_.analogue_pins.emplace_back(output(name, help).number)};
  }

  int number(Text name, int usual, int lowest, int highest, Text help) override {
    return static_cast<int>(
        add_option(Option::number(to_lower(name), usual, lowest, highest, std::string(help))));
  }
  bool flag(Text name, bool usual, Text help) override {
    return add_option(Option::flag(to_lower(name), usual, std::string(help))) != 0;
  }
  Time duration(Text name, Text usual, Text help) override {
    return add_option(
        Option::duration(to_lower(name), std::string(usual), 3600 * kSecond, std::string(help)));
  }
  int choice(Text name, std::initializer_list<Text> choices, Text help) override {
    if (std::empty(choices)) throw InputError(fmt::format("{} has no choices", quote(name)));
    return static_cast<int>(add_option(
        Option::choice(to_lower(name), {choices.begin(), choices.end()}, std::string(help))));
  }

  part::Control button(Text name, Text key) override {
    return add_control(Control::Type::Button, name, key, 0, 1);
  }
  part::Control toggle(Text name, bool usual, Text key) override {
    return add_control(Control::Type::Switch, name, key, usual ? 1 : 0, 1);
  }
  part::Control knob(Text name, int usual, Text key) override {
    return add_control(Control::Type::Knob, name, key, usual, kFullScale);
  }

  void display(int width, int height, part::Look look) override {
    if (std::min(width, height) < 1 || std::max(width, height) > kLongestSide) {
      throw InputError(fmt::format("a display's sides are from 1 to {} pixels, not {} by {}",
                                   kLongestSide, width, height));
    }
    design_.picture = Picture(width, height);
    design_.look = {.emitters = {Light{1, 0, 0}, Light{0, 1, 0}, Light{0, 0, 1}},
                    .form = look == part::Look::Monitor  ? Look::Form::Monitor
                            : look == part::Look::Module ? Look::Form::Module
                                                         : Look::Form::Leds};
  }

 private:
  void claim(Text sort, Text name) {
    const auto fits = [](char letter) { return letter > ' ' && letter != '.' && letter != '#'; };
    if (name.empty() || !std::ranges::all_of(name, fits))
      throw InputError(
          fmt::format("{} cannot name {}; choose one word with no dot", quote(name), sort));
    std::string claimed = fmt::format("{} {}", sort, quote(to_lower(name)));
    if (std::ranges::count(claimed_, claimed) > 0)
      throw InputError(fmt::format("it has {} named {} already", sort, quote(name)));
    claimed_.push_back(std::move(claimed));
  }

  part::Pin add_pin(Text name, Text help, Pins::Role role) {
    claim("a pin", name);
    design_.pins.push_back({std::string(name), std::string(help), role});
    return {static_cast<int>(design_.pins.size()) - 1};
  }

  std::int64_t add_option(const Option& option) {
    claim("an option", option.name);
    const std::optional<std::int64_t> usual = option.parse(option.usual);
    if (!usual) {
      throw InputError(fmt::format("the usual value of {} must be {}, not {}", quote(option.name),
                                   option.rule(), quote(option.usual)));
    }
    if (chosen_ == nullptr) {
      design_.options.push_back(option);
      return *usual;
    }
    if (std::ranges::count(design_.options, option.name, &Option::name) == 0)
      throw InputError(
          fmt::format("declare {} whatever the other options are", quote(option.name)));
    return (*chosen_)[option.name];
  }

  part::Control add_control(Control::Type type, Text name, Text key, int usual, int highest) {
    claim("a control", name);
    if (usual < 0 || usual > highest)
      throw InputError(fmt::format("{} goes from 0 to {}, not {}", quote(name), highest, usual));
    Options options(std::array{key_option()});
    options.set("key", key);
    Control& control = design_.controls.emplace_back(own_control(type, std::string(name), options));
    control.usual = usual;
    control.highest = highest;
    return {static_cast<int>(design_.controls.size()) - 1};
  }

  OwnDesign& design_;
  std::string name_;
  const Options* chosen_;
  std::vector<std::string> claimed_{fmt::format("an option {}", quote("source"))};
};

}  // namespace

KindPointer load_own_kind(const std::filesystem::path& module, const std::filesystem::path& source,
                          const std::string& part_name) {
  const auto library = std::make_shared<const SharedLibrary>(module);
  const auto* entry = library->find<const part::Entry>("ledcade_part_v1");
  if (entry == nullptr)
    throw InputError(source, "it names no part; end it with LEDCADE_PART(YourStruct);");

  const auto describe = [=](std::vector<Option> offered, const Options* chosen) {
    OwnDesign design{.library = library, .entry = entry, .options = std::move(offered)};
    design.memory.resize(entry->size / sizeof(std::max_align_t) + 1);
    OwnSheet sheet(design, part_name, chosen);
    if (const auto failure = failure_of([&] { entry->create(design.memory.data(), sheet); }))
      throw InputError(source, *failure);
    return design;
  };
  const OwnDesign usual = describe({}, nullptr);
  const auto with = [describe, offered = usual.options](const Options& chosen) {
    return describe(offered, &chosen);
  };
  return std::make_shared<const PartKind>(PartKind{
      .name = source.stem(),
      .help = usual.help,
      .pins = [with](const Options& chosen) { return with(chosen).pins; },
      .options = usual.options,
      .make = [with](
                  Circuit& circuit, const Wiring& wiring,
                  const Options& chosen) { return make_own_part(circuit, wiring, with(chosen)); },
      .controls = [with](const std::string& /*name*/,
                         const Options& chosen) { return with(chosen).controls; },
      .inspect = inspect_own_part});
}

}  // namespace ledcade
