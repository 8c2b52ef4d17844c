#include "emu/machine/bus_tables.hpp"

#include <fmt/core.h>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::int64_t kFastestRate = 200'000'000;

Cited net_name(const TomlTable& table, std::string_view heading, std::string_view key) {
  if (!table.has(key))
    table.refuse(key, fmt::format("[{}] needs {}, a net's name", heading, quote(key)));
  return *table.text(key);
}

Protocol read_protocol(const TomlTable& table, const BusKind& kind) {
  if (table.has("fields")) {
    if (table.has("decoder"))
      table.refuse("fields", R"(a bus takes "fields" or a "decoder", not both)");
    std::vector<NamedField> fields;
    for (const Cited& field : table.texts("fields"))
      fields.push_back(table.blaming("fields", [&] { return parse_field(field.text); }));
    return fields.empty() ? Protocol() : protocol_of_fields(fields, kind.header_bits);
  }
  const std::optional<Cited> name = table.text("decoder");
  if (!name) return {};
  std::vector<Protocol> known = machine_protocols().protocols;
  std::erase_if(known, [&](const Protocol& protocol) { return protocol.bus != kind.name; });
  const auto found = std::ranges::find(known, to_lower(name->text), &Protocol::name);
  if (found != known.end()) return *found;
  table.refuse("decoder", fmt::format("unknown decoder {}; {}", quote(name->text),
                                      known.empty() ? R"(give "fields" instead)"
                                                    : "the decoders are " + join_names(known)));
}

BusDescription read_bus(const TomlTable& table, std::string_view heading, const BusKind& kind,
                        std::vector<std::string_view> keys) {
  using Need = BusKind::Wire::Need;
  for (const BusKind::Wire& wire : kind.wires) keys.push_back(wire.name);
  BusDescription bus{.kind = &kind,
                     .line = table.line(),
                     .options = table.options(kind.options, keys),
                     .protocol = read_protocol(table, kind)};
  for (const auto& [key, need] : kind.wires) {
    if (need == Need::Optional && !table.has(key)) continue;
    std::vector<Cited>& nets = bus.wires[std::string(key)];
    nets = need == Need::List ? table.texts(key) : std::vector{net_name(table, heading, key)};
    if (nets.empty())
      table.refuse(key, fmt::format("[{}] needs {}, a list of nets' names", heading, quote(key)));
  }
  return bus;
}

BusDescription read_declared_bus(const TomlTable& table) {
  const std::array kinds{&spi_bus(), &i2c_bus(), &uart_bus(), &gpio_bus()};
  const auto* kind =
      std::ranges::find(kinds, to_lower(table.text("kind").value_or(Cited{}).text), &BusKind::name);
  if (kind == kinds.end())
    table.refuse("kind", R"([[bus]] needs a "kind": "spi", "i2c", "uart" or "gpio")");
  BusDescription bus = read_bus(table, "[bus]", **kind, {"name", "kind", "fields", "decoder"});
  bus.name = table.text("name").value_or(Cited{std::string((*kind)->name)}).text;
  if (split_words(bus.name).size() != 1 || bus.name.find_first_of("=, ") != std::string::npos)
    table.refuse("name", fmt::format("{} cannot name a bus; choose one word with no = or comma",
                                     quote(bus.name)));
  return bus;
}

BusDescription bus_of_link(const TomlTable& table, const LinkDescription& link) {
  BusDescription bus{&spi_bus(),
                     table.line(),
                     "",
                     true,
                     {{"sck", {link.sck}}, {"mosi", {link.sdi}}, {"cs", {link.ce}}},
                     Options(spi_bus().options),
                     read_protocol(table, spi_bus())};
  if (link.done) bus.wires["done"] = {*link.done};
  bus.options.set("cs_active", "high");
  return bus;
}

}  // namespace

std::vector<std::string_view> bus_table_names() {
  std::vector<std::string_view> names{"bus", "link", "gpio"};
  for (const BusKind& kind : machine_protocols().buses) names.push_back(kind.name);
  return names;
}

std::vector<BusDescription> read_buses(const TomlTable& root) {
  std::vector<BusDescription> buses;
  if (const auto link = read_link(root)) buses.push_back(bus_of_link(*root.table("link"), *link));
  for (const BusKind& kind : machine_protocols().buses) {
    if (const auto table = root.table(kind.name))
      buses.push_back(read_bus(*table, kind.name, kind, {}));
  }
  if (const auto table = root.table("gpio"))
    buses.push_back(read_bus(*table, "gpio", gpio_bus(), {"fields", "decoder"}));
  for (const TomlTable& table : root.tables("bus")) {
    BusDescription bus = read_declared_bus(table);
    const auto has_its_name = [&](const BusDescription& other) {
      return equal_ignoring_case(other.name.empty() ? other.kind->name : other.name, bus.name);
    };
    if (table.has("name") && std::ranges::any_of(buses, has_its_name))
      table.refuse("name", fmt::format("another bus is named {}", quote(bus.name)));
    buses.push_back(std::move(bus));
  }
  return buses;
}

std::optional<LinkDescription> read_link(const TomlTable& root) {
  const std::optional<TomlTable> table = root.table("link");
  if (!table) return std::nullopt;
  table->allow_only(
      {"sck", "sdi", "ce", "done", "rate", "clock", "clock_rate", "fields", "decoder"});
  if (table->has("clock") != table->has("clock_rate"))
    table->refuse("clock", R"([link] needs "clock" and "clock_rate" together)");
  return LinkDescription{.sck = net_name(*table, "link", "sck"),
                         .sdi = net_name(*table, "link", "sdi"),
                         .ce = net_name(*table, "link", "ce"),
                         .done = table->text("done"),
                         .rate = table->integer("rate", 1, kFastestRate).value_or(1'000'000),
                         .clock = table->text("clock"),
                         .clock_rate = table->integer("clock_rate", 1, kFastestRate).value_or(0)};
}

}  // namespace ledcade
