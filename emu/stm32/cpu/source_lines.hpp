// Finds the firmware's functions and lines, with binutils' addr2line.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "emu/host/call_stack.hpp"

namespace ledcade::stm32 {

class SourceLines {
 public:
  explicit SourceLines(std::filesystem::path module) : module_(std::move(module)) {}

  // "send() at spi.c:12", innermost first. Code with no debugging information is left out.
  [[nodiscard]] const std::vector<std::string>& of(const CallStack& calls) const;
  // " in send() at spi.c:12, from main() at main.c:40"; empty if nothing is known.
  [[nodiscard]] std::string phrase(const CallStack& calls) const;

 private:
  std::filesystem::path module_;
  mutable std::map<CallStack, std::vector<std::string>> known_;
};

}  // namespace ledcade::stm32
