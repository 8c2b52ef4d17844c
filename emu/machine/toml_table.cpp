#include "emu/machine/toml_table.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {

namespace {

// toml++ recurses once for each dot of a key, with no limit of its own.
void refuse_deep_nesting(const TextFile& file) {
  constexpr std::ptrdiff_t kMostDots = 5000;
  std::size_t line = 1;
  std::ptrdiff_t dots = 0;
  char previous = 0;
  for (const char letter : file.text()) {
    line += letter == '\n' ? 1 : 0;
    if (letter == '.' && previous != '.' && ++dots > kMostDots)
      throw InputError(file.path(), line,
                       fmt::format("it has more than the limit of {} dots", kMostDots));
    previous = letter;
  }
}

}  // namespace

struct TomlTable::Place {
  // In any letter case. Null if it is absent.
  [[nodiscard]] const toml::node* find(std::string_view key) const {
    if (const toml::node* exact = table.get(key)) return exact;
    for (const auto& [name, node] : table) {
      if (equal_ignoring_case(name.str(), key)) return &node;
    }
    return nullptr;
  }

  std::filesystem::path file;
  std::shared_ptr<const toml::table> root;
  const toml::table& table;
};

TomlTable::TomlTable(const TextFile& file) {
  refuse_deep_nesting(file);
  try {
    const auto root = std::make_shared<const toml::table>(toml::parse(file.text()));
    place_ = std::make_shared<const Place>(Place{file.path(), root, *root});
  } catch (const toml::parse_error& error) {
    throw InputError(file.path(), error.source().begin.line, std::string(error.description()));
  }
}

std::vector<std::string> TomlTable::keys() const {
  std::vector<std::string> names;
  for (const auto& entry : place_->table) names.emplace_back(entry.first.str());
  return names;
}

bool TomlTable::has(std::string_view key) const {
  return place_->find(key) != nullptr;
}

bool TomlTable::is_table(std::string_view key) const {
  return has(key) && place_->find(key)->is_table();
}

void TomlTable::allow_only(const std::vector<std::string_view>& keys) const {
  std::set<std::string> seen;
  for (const std::string& key : this->keys()) {
    if (std::ranges::count(keys, to_lower(key)) == 0)
      refuse(key, fmt::format("unknown key {}; the keys here are {}", quote(key), join(keys)));
    if (!seen.insert(to_lower(key)).second)
      refuse(key, fmt::format("{} is given twice", quote(key)));
  }
}

std::optional<TomlTable> TomlTable::table(std::string_view key) const {
  if (!has(key)) return std::nullopt;
  const toml::table* inner = place_->find(key)->as_table();
  if (inner == nullptr) refuse(key, fmt::format("{} must be a table", quote(key)));
  return TomlTable(std::make_shared<const Place>(Place{place_->file, place_->root, *inner}));
}

std::vector<TomlTable> TomlTable::tables(std::string_view key) const {
  if (!has(key)) return {};
  const toml::array* array = place_->find(key)->as_array();
  if (array == nullptr || !(array->empty() || array->is_array_of_tables()))
    refuse(key, fmt::format("write each {0} under a heading [[{0}]]", key));
  std::vector<TomlTable> items;
  for (const toml::node& item : *array)
    items.push_back(TomlTable(
        std::make_shared<const Place>(Place{place_->file, place_->root, *item.as_table()})));
  return items;
}

std::optional<Cited> TomlTable::text(std::string_view key) const {
  if (!has(key)) return std::nullopt;
  const auto* value = place_->find(key)->as_string();
  if (value == nullptr) refuse(key, fmt::format("{} must be text in quotes", quote(key)));
  return Cited{value->get(), value->source().begin.line};
}

std::vector<Cited> TomlTable::texts(std::string_view key) const {
  if (!has(key)) return {};
  const toml::array* array = place_->find(key)->as_array();
  if (array == nullptr || !(array->empty() || array->is_homogeneous(toml::node_type::string))) {
    refuse(key, fmt::format(R"({} must be a list of texts, such as ["a", "b"])", quote(key)));
  }
  std::vector<Cited> items;
  for (const toml::node& item : *array) {
    items.push_back({item.as_string()->get(), item.source().begin.line});
  }
  return items;
}

std::optional<bool> TomlTable::flag(std::string_view key) const {
  if (!has(key)) return std::nullopt;
  const std::optional<bool> value = place_->find(key)->value_exact<bool>();
  if (!value) refuse(key, fmt::format("{} must be true or false", quote(key)));
  return value;
}

std::optional<std::int64_t> TomlTable::integer(std::string_view key, std::int64_t lowest,
                                               std::int64_t highest) const {
  if (!has(key)) return std::nullopt;
  const toml::node& node = *place_->find(key);
  const auto value = node.is_number() ? node.value<std::int64_t>() : std::nullopt;
  if (!value || *value < lowest || *value > highest) {
    refuse(key,
           fmt::format("{} must be a whole number from {} to {}", quote(key), lowest, highest));
  }
  return value;
}

TomlTable::Scalar TomlTable::scalar(std::string_view key) const {
  const toml::node& node = *place_->find(key);
  if (const auto* value = node.as_boolean()) return value->get();
  if (const auto* value = node.as_integer()) return value->get();
  if (const auto* value = node.as_floating_point()) return value->get();
  if (const auto* value = node.as_string()) return value->get();
  refuse(key, fmt::format("{} must be a number, true, false or text in quotes", quote(key)));
}

Options TomlTable::options(std::span<const Option> offered,
                           const std::vector<std::string_view>& others) const {
  std::vector<std::string_view> allowed = others;
  for (const Option& option : offered) allowed.emplace_back(option.name);
  allow_only(allowed);
  Options chosen(offered);
  for (const Option& option : offered) {
    if (!has(option.name)) continue;
    const toml::node& node = *place_->find(option.name);
    std::ostringstream written;
    written << toml::node_view(node);
    const std::string text = node.is_integer() ? std::to_string(node.value_or(std::int64_t{0}))
                                               : node.value_or(written.str());
    blaming(option.name, [&] { chosen.set(option.name, text); });
  }
  blaming("", [&] { chosen.require_complete(); });
  return chosen;
}

std::size_t TomlTable::line() const {
  return place_->table.source().begin.line;
}

std::vector<std::int64_t> TomlTable::integers(std::string_view key, std::int64_t lowest,
                                              std::int64_t highest) const {
  if (!has(key)) return {};
  std::vector<std::int64_t> items;
  const toml::array* array = place_->find(key)->as_array();
  if (array != nullptr) {
    for (const toml::node& item : *array) items.push_back(item.value_or(lowest - 1));
  }
  if (array == nullptr || std::ranges::any_of(items, [&](std::int64_t item) {
        return item < lowest || item > highest;
      })) {
    refuse(key, fmt::format("{} must be a list of whole numbers from {} to {}", quote(key), lowest,
                            highest));
  }
  return items;
}

std::size_t TomlTable::line(std::string_view key) const {
  return has(key) ? place_->find(key)->source().begin.line : line();
}

void TomlTable::refuse(std::string_view key, const std::string& cause) const {
  throw InputError(place_->file, std::max<std::size_t>(line(key), 1), cause);
}

}  // namespace ledcade
