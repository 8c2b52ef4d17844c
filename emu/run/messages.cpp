#include "emu/run/messages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/host/this_process.hpp"

namespace ledcade {

// Names from files may hold control characters, which a terminal would obey.
void Messages::tell(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return (letter < ' ' && letter != '\n') || letter == 0x7F; },
      '?');
  news_.push_back(text);
  if (stream_ == nullptr) return;
  show_progress("");
  const char* opening = std::exchange(in_console_line_, false) ? "\n" : "";
  static_cast<void>(std::fprintf(stream_, "%sledcade: %s\n", opening, text.c_str()));
}

void Messages::fail(const std::string& text) {
  failed_ = true;
  tell(text);
}

void Messages::warn(const Warning& warning) {
  ++warnings_;
  tell(fmt::format("warning at {}: {}", format_moment(warning.time), warning.text));
}

void Messages::pass_on(const std::string& lines) {
  for (const char character : lines) print(character);
}

void Messages::print(char character) {
  if (stream_ == nullptr || character == '\r') return;
  show_progress("");
  in_console_line_ = character != '\n';
  static_cast<void>(std::fputc(character, stream_));
}

void Messages::print_result(std::string_view text) {
  if (stream_ != nullptr) static_cast<void>(std::fwrite(text.data(), 1, text.size(), stdout));
}

void Messages::show_progress(const std::string& line) {
  if (line.empty() && !showing_progress_) return;
  if (stream_ == nullptr || in_console_line_ || !is_terminal(stream_)) return;
  showing_progress_ = !line.empty();
  static_cast<void>(std::fprintf(stream_, "\r\033[K%s", line.c_str()));
}

std::vector<std::string> Messages::take_news() {
  return std::exchange(news_, {});
}

}  // namespace ledcade
