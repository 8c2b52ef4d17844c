#include "emu/stm32/cpu/source_lines.hpp"

#include <fmt/format.h>

#include <sstream>
#include <system_error>
#include <utility>

#include "emu/host/child_process.hpp"

namespace ledcade::stm32 {
namespace {

// Two lines for each place: its function, then FILE:LINE.
std::string ask_addr2line(const std::filesystem::path& module, const CallStack& calls) {
  CommandLine command{"addr2line",   "--functions", "--inlines", "--demangle",
                      "--basenames", "--exe",       module};
  for (const std::uint32_t offset : calls) command.push_back(fmt::format("{:x}", offset));
  try {
    ChildProcess::Outcome outcome = ChildProcess(command).wait();
    return outcome.status == 0 ? std::move(outcome.output) : "";
  } catch (const std::system_error&) {
    return "";
  }
}

}  // namespace

const std::vector<std::string>& SourceLines::of(const CallStack& calls) const {
  const auto [entry, is_new] = known_.try_emplace(calls);
  if (!is_new || calls[0] == 0) return entry->second;
  std::istringstream answer(ask_addr2line(module_, calls));
  for (std::string function, place;
       std::getline(answer, function) && std::getline(answer, place);) {
    if (place.find('?') != std::string::npos) continue;
    entry->second.push_back(fmt::format("{}() at {}", function.substr(0, function.rfind('(')),
                                        place.substr(0, place.find(" (discriminator"))));
  }
  return entry->second;
}

// A recursion is named once.
std::string SourceLines::phrase(const CallStack& calls) const {
  std::string text;
  for (const std::string& place : of(calls)) {
    if (!text.ends_with(place)) text += (text.empty() ? " in " : ", from ") + place;
  }
  return text;
}

}  // namespace ledcade::stm32
