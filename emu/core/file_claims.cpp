#include "emu/core/file_claims.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"
#include "emu/core/files.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade {
namespace {

// A terminal or /dev/null serves any number of users.
bool clash(const std::filesystem::path& one, const std::filesystem::path& other) {
  const std::optional<bool> same = same_file(one, other);
  return same ? *same && !is_character_file(one) : destination_of(one) == destination_of(other);
}

}  // namespace

void FileClaims::read(const std::string& user, const std::filesystem::path& path) {
  add({user, path, false});
}

void FileClaims::write(const std::string& user, const std::filesystem::path& path) {
  add({user, path, true});
}

void FileClaims::add(Claim claim) {
  if (claim.path.empty()) return;
  for (const Claim& other : claims_) {
    if ((!claim.writes && !other.writes) || !clash(claim.path, other.path)) continue;
    const Claim& writer = claim.writes ? claim : other;
    const Claim& victim = claim.writes ? other : claim;
    const bool renamed = writer.path.filename() != victim.path.filename();
    throw InputError(writer.path,
                     fmt::format("{} and {} name the same file{}", victim.user, writer.user,
                                 renamed ? ", " + victim.path.string() : ""));
  }
  claims_.push_back(std::move(claim));
}

}  // namespace ledcade
