#include "emu/debug/transaction_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {

void TransactionFilter::set_text(std::string_view text) {
  words_.clear();
  for (const std::string_view word : split_words(text)) {
    if (word != "-") words_.push_back(to_lower(word));
  }
  start_again();
}

void TransactionFilter::set_hidden(std::string_view bus, bool hidden) {
  if (hidden) {
    hidden_.emplace(bus);
  } else {
    hidden_.erase(std::string(bus));
  }
  start_again();
}

bool TransactionFilter::update(const History& history, std::size_t effort) {
  if (std::exchange(generation_, history.generation()) != history.generation()) start_again();
  while (!rows_.empty() && rows_.front() < history.begin()) rows_.pop_front();
  for (next_ = std::max(next_, history.begin()); next_ < history.end() && effort > 0; ++next_) {
    const Entry& entry = history[next_];
    if (hides(entry.bus->name())) continue;
    if (!words_.empty()) --effort;
    if (words_.empty() || text_matches(entry)) rows_.push_back(next_);
  }
  return next_ == history.end();
}

std::size_t TransactionFilter::row_from(History::Id id) const {
  return std::ranges::lower_bound(rows_, id) - rows_.begin();
}

void TransactionFilter::start_again() {
  rows_.clear();
  next_ = 0;
}

bool TransactionFilter::text_matches(const Entry& entry) const {
  const std::string summary = to_lower(fmt::format(" {} ", entry.summary()));
  return std::ranges::all_of(words_, [&](std::string_view word) {
    const bool wanted = !word.starts_with('-');
    if (!wanted) word.remove_prefix(1);
    const bool whole = word.find('=') < word.size() - 1;
    const std::string needle = whole ? fmt::format(" {} ", word) : std::string(word);
    return (summary.find(needle) != std::string::npos) == wanted;
  });
}

}  // namespace ledcade
