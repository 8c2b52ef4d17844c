#include "emu/machine/net_banks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

// Nets that must share a bank, and the chips and buses that make it so.
struct Cluster {
  std::vector<std::size_t> nets;
  std::set<std::string> users;
};

std::set<std::string> users_of(const PlannedNet& net, const Description& description) {
  std::set<std::string> users;
  for (const auto& [chip, pin] : net.pins) {
    if (chip != kFpgaName) users.insert(chip);
  }
  const auto is_it = [&](const std::optional<Cited>& name) {
    return name && equal_ignoring_case(name->text, net.name);
  };
  for (const BusDescription& bus : description.buses) {
    for (const auto& [wire, names] : bus.wires) {
      if (std::ranges::any_of(names, is_it))
        users.insert(fmt::format("the bus of line {}", bus.line));
    }
  }
  // What sends on the link stands in for the MCU.
  if (const std::optional<LinkDescription>& link = description.link;
      link && (is_it(link->sck) || is_it(link->sdi) || is_it(link->ce) || is_it(link->done) ||
               is_it(link->clock)))
    users.emplace(kMcuName);
  return users;
}

// The MCU's comes first, then the largest.
std::vector<Cluster> find_clusters(std::span<const PlannedNet> nets,
                                   const Description& description) {
  std::vector<Cluster> clusters;
  for (std::size_t n = 0; n < nets.size(); ++n) {
    Cluster joined{{n}, users_of(nets[n], description)};
    for (auto other = clusters.begin(); other != clusters.end();) {
      if (std::ranges::none_of(
              other->users, [&](const std::string& user) { return joined.users.contains(user); })) {
        ++other;
        continue;
      }
      joined.nets.insert(joined.nets.end(), other->nets.begin(), other->nets.end());
      joined.users.merge(other->users);
      other = clusters.erase(other);
    }
    clusters.push_back(std::move(joined));
  }
  std::ranges::stable_sort(clusters, std::greater{}, [](const Cluster& cluster) {
    return std::pair(cluster.users.contains(std::string(kMcuName)), cluster.nets.size());
  });
  return clusters;
}

}  // namespace

std::vector<std::size_t> choose_banks(std::span<const PlannedNet> nets,
                                      const Description& description) {
  std::vector<std::size_t> banks(nets.size());
  if (nets.size() <= kNetsPerBank) return banks;
  std::vector<std::size_t> filled;
  for (const Cluster& cluster : find_clusters(nets, description)) {
    const std::size_t size = cluster.nets.size();
    if (size > kNetsPerBank) {
      throw InputError(description.file,
                       fmt::format("{} share nets, and have {} between them; apart from the FPGA, "
                                   "chips that share nets may have {}",
                                   join(std::vector(cluster.users.begin(), cluster.users.end())),
                                   size, kNetsPerBank));
    }
    auto bank =
        std::ranges::find_if(filled, [&](std::size_t used) { return used + size <= kNetsPerBank; });
    if (bank == filled.end()) bank = filled.insert(bank, 0);
    *bank += size;
    for (const std::size_t net : cluster.nets) banks[net] = bank - filled.begin();
  }
  return banks;
}

}  // namespace ledcade
