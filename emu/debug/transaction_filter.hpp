// The entries of a history that the list shows. It works through a long one a little at a time.
#pragma once

#include <set>

#include "emu/debug/history.hpp"

namespace ledcade {

class TransactionFilter {
 public:
  // Each word must be in an entry's summary, in any letter case, and none that opens with '-'.
  // A word with '=' must be there whole, so that x=1 does not find x=12.
  void set_text(std::string_view text);
  void set_hidden(std::string_view bus, bool hidden);
  [[nodiscard]] bool hides(std::string_view bus) const { return hidden_.contains(bus); }

  // Explains no more than `effort` entries; false while some are left.
  bool update(const History& history, std::size_t effort);

  [[nodiscard]] const std::deque<History::Id>& rows() const { return rows_; }
  // The row of that entry, or of the next one that is shown.
  [[nodiscard]] std::size_t row_from(History::Id id) const;

 private:
  void start_again();
  [[nodiscard]] bool text_matches(const Entry& entry) const;

  std::vector<std::string> words_;
  std::set<std::string, std::less<>> hidden_;
  std::deque<History::Id> rows_;
  History::Id next_ = 0;
  int generation_ = 0;
};

}  // namespace ledcade
