// Reads a machine.toml's [[bus]] tables, and the tables of one bus each: [link], [gpio] and [load].
#pragma once

#include "emu/machine/description.hpp"

namespace ledcade {

// The keys of those tables.
[[nodiscard]] std::vector<std::string_view> bus_table_names();
// Both throw InputError.
[[nodiscard]] std::vector<BusDescription> read_buses(const TomlTable& root);
[[nodiscard]] std::optional<LinkDescription> read_link(const TomlTable& root);

}  // namespace ledcade
