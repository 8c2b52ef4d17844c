// Keeps a command from writing over a file that it reads, or writes already, by whatever name.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ledcade {

// An empty path is no file. A `user` is as a message names it: "--vcd", "a source".
class FileClaims {
 public:
  // Both throw InputError at a clash, and touch nothing.
  void read(const std::string& user, const std::filesystem::path& path);
  void write(const std::string& user, const std::filesystem::path& path);

 private:
  struct Claim {
    std::string user;
    std::filesystem::path path;
    bool writes;
  };

  void add(Claim claim);

  std::vector<Claim> claims_;
};

}  // namespace ledcade
