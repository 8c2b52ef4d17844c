#include "emu/debug/breakpoint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::string_view kExamples =
    "write one such as \"x=4 y=1\", word=8000/8000, command, led=4,5, nack or warning";

std::optional<std::int64_t> parse_binary(std::string_view digits) {
  if (digits.empty() || digits.size() > 32 || digits.find_first_not_of("01") != std::string::npos) {
    return std::nullopt;
  }
  return std::stoll(std::string(digits), nullptr, 2);
}

std::optional<std::int64_t> parse_number(std::string_view text) {
  if (text.starts_with("0b")) return parse_binary(text.substr(2));
  if (text.starts_with("0x") && text.size() <= 10) return parse_hex(text.substr(2));
  const bool all_digits = text.find_first_not_of("0123456789") == std::string::npos;
  return all_digits ? parse_decimal(text, 1) : std::nullopt;
}

// Lets people put spaces around '=', '/' and ','.
std::string closed_up(std::string_view expression) {
  constexpr std::string_view kJoints = "=/,";
  std::string text;
  for (const std::string_view word : split_words(expression)) {
    const bool joined = text.empty() || kJoints.find(text.back()) != std::string::npos ||
                        kJoints.find(word.front()) != std::string::npos;
    text.append(joined ? "" : " ").append(to_lower(word));
  }
  return text;
}

std::vector<std::string> field_names(const Buses& buses) {
  std::vector<std::string> names;
  for (const BusDecoder* bus : buses.all()) {
    if (bus->identity().fields.empty() || bus->identity().found) continue;
    names.push_back(fmt::format("{} has {}", bus->name(), join_names(bus->identity().fields)));
  }
  return names;
}

const FieldRange* find_field(const BusDecoder& bus, std::string_view name) {
  const auto found = std::ranges::find(bus.identity().fields, name, &FieldRange::name);
  return found == bus.identity().fields.end() ? nullptr : &*found;
}

}  // namespace

Breakpoint::Breakpoint(std::string_view expression, const ReplayableMachine& replayable)
    : expression_(trim(expression)) {
  std::string text = closed_up(expression);
  try {
    if (text == "warning") {
      kind_ = Kind::Warning;
    } else if (text == "led" || text.starts_with("led=")) {
      take_led(std::string_view(text).substr(3), replayable);
    } else {
      if (text.find_first_not_of(',') == std::string::npos)
        throw InputError(std::string(kExamples));
      std::ranges::replace(text, ',', ' ');
      for (const std::string_view term : split_words(text)) take_term(term, replayable.buses());
      choose_bus(replayable.buses());
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("breakpoint {}: {}", quote(expression_), error.what()));
  }
}

bool Breakpoint::matches(const BusDecoder& bus, const Transaction& transaction) const {
  if (kind_ != Kind::Transaction || std::ranges::count(buses_, bus.name()) == 0 ||
      (word_ && !word_->matches(transaction))) {
    return false;
  }
  const Meaning meaning = bus.explain(transaction);
  return (!command_ || meaning.command) && (!refused_ || meaning.refused) &&
         std::ranges::all_of(fields_, [&](const FieldTest& test) {
           return std::ranges::any_of(meaning.fields, [&](const BitField& field) {
             return field.name == test.name && field.value == test.number;
           });
         });
}

std::optional<Led> Breakpoint::changed_led(const Picture& before, const Picture& after) const {
  if (kind_ != Kind::Led) return std::nullopt;
  // It may have been set on another machine.
  if (led_ && (led_->x >= after.width || led_->y >= after.height)) return std::nullopt;
  // A monitor's picture takes the size of its mode.
  if (before.width != after.width || before.height != after.height) return led_.value_or(Led{0, 0});
  if (led_) return before.at(led_->x, led_->y) != after.at(led_->x, led_->y) ? led_ : std::nullopt;
  const auto first = std::ranges::mismatch(before.pixels, after.pixels).in1;
  if (first == before.pixels.end()) return std::nullopt;
  const auto index = static_cast<int>(first - before.pixels.begin());
  return Led{index % before.width, index / before.width};
}

bool Breakpoint::WordPattern::matches(const Transaction& transaction) const {
  const std::size_t digits = (transaction.bits + 3) / 4;
  if (digits < value.size()) return false;
  // Like a number, it may leave out leading zeros.
  const std::size_t skipped = open_ended ? 0 : digits - value.size();
  for (std::size_t n = 0; n < skipped + value.size(); ++n) {
    const std::uint32_t digit = transaction.field(static_cast<std::uint32_t>(4 * n), 4);
    const bool differs = n < skipped ? !masked && digit != 0
                                     : ((digit ^ value[n - skipped]) & mask[n - skipped]) != 0;
    if (differs) return false;
  }
  return true;
}

std::optional<Breakpoint::WordPattern> Breakpoint::parse_word(std::string_view text) {
  WordPattern pattern{.open_ended = text.ends_with('*')};
  if (pattern.open_ended) text.remove_suffix(1);
  const std::size_t slash = text.find('/');
  pattern.masked = slash != std::string_view::npos;
  std::string value(without_hex_prefix(text.substr(0, slash)));
  std::string mask = pattern.masked ? std::string(without_hex_prefix(text.substr(slash + 1)))
                                    : std::string(value.size(), 'f');
  if (value.empty() || mask.empty()) return std::nullopt;
  const std::size_t digits = std::max(value.size(), mask.size());
  value.insert(0, digits - value.size(), '0');
  mask.insert(0, digits - mask.size(), '0');
  for (std::size_t n = 0; n < digits; ++n) {
    const bool any = value[n] == '?';
    const auto wanted = any ? 0 : parse_hex(value.substr(n, 1));
    const auto tested = any ? 0 : parse_hex(mask.substr(n, 1));
    if (!wanted || !tested) return std::nullopt;
    pattern.value.push_back(static_cast<std::uint8_t>(*wanted));
    pattern.mask.push_back(static_cast<std::uint8_t>(*tested));
  }
  return pattern;
}

void Breakpoint::take_led(std::string_view place, const ReplayableMachine& replayable) {
  kind_ = Kind::Led;
  if (replayable.machine().display() == nullptr) throw InputError("this machine has no display");
  if (place.empty()) return;
  const Picture picture = replayable.machine().display()->picture();
  const std::size_t comma = place.find(',');
  const std::int64_t x = parse_number(place.substr(1, comma - 1)).value_or(picture.width);
  const std::int64_t y = parse_number(place.substr(comma + 1)).value_or(picture.height);
  if (x >= picture.width || y >= picture.height) {
    throw InputError(fmt::format("write led=X,Y alone, from 0,0 to {},{}", picture.width - 1,
                                 picture.height - 1));
  }
  led_ = {static_cast<int>(x), static_cast<int>(y)};
}

void Breakpoint::take_term(std::string_view term, const Buses& buses) {
  const std::size_t equals = term.find('=');
  const std::string_view name = term.substr(0, equals);
  const std::string_view value = equals == std::string_view::npos ? term : term.substr(equals + 1);
  const auto is_named = [&](const BusDecoder* bus) {
    return equal_ignoring_case(bus->name(), term) || bus->identity().kind == term;
  };
  if (term == "command") {
    command_ = true;
  } else if (term == "nack" || term == "ignored") {
    refused_ = true;
    if (term == "nack" && named_bus_.empty()) named_bus_ = "i2c";
  } else if (std::ranges::any_of(buses.all(), is_named)) {
    named_bus_ = term;
  } else if (name == "word" || equals == std::string_view::npos) {
    word_ = parse_word(value);
    if (!word_) throw InputError(fmt::format("{} is not understood; {}", quote(term), kExamples));
  } else if (const std::optional<std::int64_t> number = parse_number(value)) {
    fields_.push_back({std::string(name), std::string(value), *number});
  } else {
    throw InputError(fmt::format("{} needs a number, such as 5, 0x1f or 0b0101", quote(name)));
  }
}

// The first that has all the fields, and so the link if it can be. Nobody knows yet which of the
// MCU's own ports will be used, so it takes all of those; and a kind stands for all of that kind.
void Breakpoint::choose_bus(const Buses& buses) {
  const BusDecoder* chosen = nullptr;
  const bool by_name = std::ranges::any_of(buses.all(), [&](const BusDecoder* bus) {
    return equal_ignoring_case(bus->name(), named_bus_);
  });
  for (const BusDecoder* bus : buses.all()) {
    const bool named =
        named_bus_.empty() ||
        equal_ignoring_case(by_name ? bus->name() : bus->identity().kind, named_bus_);
    const auto has_field = [&](const FieldTest& test) {
      return find_field(*bus, test.name) != nullptr;
    };
    if (!named || !std::ranges::all_of(fields_, has_field)) continue;
    if (chosen != nullptr && named_bus_.empty() && !chosen->identity().found) break;
    if (chosen == nullptr) chosen = bus;
    buses_.emplace_back(bus->name());
  }
  if (chosen == nullptr) {
    throw InputError(fields_.empty() ? std::string("this machine has no such bus")
                                     : fmt::format("no bus has those fields; {}",
                                                   join(field_names(buses), "; ")));
  }
  for (FieldTest& test : fields_) {
    const FieldRange& field = *find_field(*chosen, test.name);
    // A field that is shown in binary is also taken so: red=0101 is 5.
    if (field.binary &&
        field.largest == (1 << std::min<std::size_t>(test.written.size(), 30)) - 1) {
      test.number = parse_binary(test.written).value_or(test.number);
    }
    if (test.number > field.largest) {
      throw InputError(fmt::format("{} goes from 0 to {}", test.name, field.largest));
    }
  }
}

}  // namespace ledcade
