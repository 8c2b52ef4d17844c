#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>

namespace ledcade {

// Bad usage or a bad input file: exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::filesystem::path& file, const std::string& cause)
      : std::runtime_error(file.string() + ": " + cause) {}
  InputError(const std::filesystem::path& file, std::size_t line, const std::string& cause)
      : std::runtime_error(file.string() + ":" + std::to_string(line) + ": " + cause) {}
};

// The run failed: exit status 1.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Tells the user of a trouble that the run survives.
using Notify = std::function<void(const std::string& message)>;

}  // namespace ledcade
