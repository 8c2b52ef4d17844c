#include "emu/debug/history.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade {
namespace {

using Role = BusDecoder::Role;

constexpr std::size_t kMostDataBytes = 32 << 20;
constexpr std::size_t kMostConsoleCharacters = 64 << 10;

std::size_t size_of(const Transaction& transaction) {
  return transaction.data.size() + transaction.reply.size();
}

}  // namespace

std::string Entry::summary() const {
  return fmt::format("{} {} {}", bus->name(), transaction.short_hex(), meaning().text);
}

bool History::holds_too_much() const {
  const Time span = entries_.back().transaction.end - entries_.front().transaction.end;
  return entries_.size() > most_entries_ || data_bytes_ > kMostDataBytes ||
         (entries_.size() > kFewestEntries && span > kLongestSpan);
}

template <typename Test>
std::optional<History::Id> History::search_back(Id before, Test test) const {
  for (Id id = before - 1; id >= begin(); --id) {
    if (test((*this)[id])) return id;
  }
  return std::nullopt;
}

History::Id History::first_ending_after(Time time) const {
  const auto later = std::ranges::upper_bound(
      entries_, time, {}, [](const Entry& entry) { return entry.transaction.end; });
  return first_ + (later - entries_.begin());
}

std::optional<History::Id> History::last_settled_by(Time time, const BusDecoder* bus) const {
  return search_back(first_ending_after(time), [&](const Entry& entry) {
    return entry.bus == bus && entry.transaction.settled <= time;
  });
}

std::vector<History::Id> History::effects_of(Id id) const {
  std::vector<Id> effects;
  if (!(*this)[id].is_on(Role::Link)) return effects;
  const Transaction& word = (*this)[id].transaction;
  Time next_word_end = kNever;
  for (Id later = id + 1; later < end(); ++later) {
    const Entry& entry = (*this)[later];
    if (entry.is_on(Role::Link)) next_word_end = std::min(next_word_end, entry.transaction.end);
    if (entry.transaction.start >= std::min(next_word_end, word.end + kSecond)) break;
    if (entry.is_on(Role::Display) && entry.transaction.start >= word.end) effects.push_back(later);
  }
  return effects;
}

std::optional<History::Id> History::cause_of(Id id) const {
  if (!(*this)[id].is_on(Role::Display)) return std::nullopt;
  const Time start = (*this)[id].transaction.start;
  const std::optional<Id> found = search_back(first_ending_after(start), [&](const Entry& entry) {
    return entry.is_on(Role::Link) || entry.transaction.end + kSecond <= start;
  });
  return found && (*this)[*found].transaction.end + kSecond > start ? found : std::nullopt;
}

std::optional<History::Id> History::last_writer_of(Led led, Time until) const {
  const Id bound = first_ending_after(until);
  const auto writer_on = [&](Role role) {
    return search_back(bound, [&](const Entry& entry) {
      return entry.is_on(role) && entry.meaning().writes(led);
    });
  };
  if (const std::optional<Id> frame = writer_on(Role::Display))
    return cause_of(*frame).value_or(*frame);
  const std::optional<Id> word = writer_on(Role::Link);
  return word ? word : writer_on(Role::Scan);
}

BusLoad History::load(const BusDecoder& bus, Time from, Time until) const {
  BusLoad load;
  for (Id id = first_ending_after(from), bound = first_ending_after(until); id < bound; ++id) {
    const Entry& entry = (*this)[id];
    if (entry.bus != &bus) continue;
    ++load.transactions;
    load.busy += std::min(entry.moment(), until) - std::max(entry.transaction.start, from);
  }
  return load;
}

std::string History::console_until(Time time) const {
  std::string text;
  for (const auto& [sent_at, character] : console_) {
    const bool printable =
        static_cast<unsigned char>(character) >= ' ' || character == '\n' || character == '\t';
    if (sent_at <= time && printable) text += character;
  }
  return text;
}

void History::on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                             const Transaction& transaction) {
  if (stage == BusDecoder::Stage::Settled) {
    if (const auto id = search_back(end(), [&](const Entry& entry) { return entry.bus == &bus; })) {
      Transaction& kept = entries_[*id - first_].transaction;
      kept.settled = transaction.settled;
      kept.done_missed = transaction.done_missed;
    }
    return;
  }
  entries_.push_back({&bus, transaction});
  data_bytes_ += size_of(transaction);
  while (holds_too_much()) {
    data_bytes_ -= size_of(entries_.front().transaction);
    entries_.pop_front();
    ++first_;
    complete_since_ = entries_.front().transaction.start;
  }
}

void History::on_console(Time time, char character) {
  console_.emplace_back(time, character);
  if (console_.size() > kMostConsoleCharacters) console_.pop_front();
}

void History::on_power_on() {
  on_future_dropped(kLongAgo);
}

void History::on_future_dropped(Time after) {
  ++generation_;
  while (!entries_.empty() && entries_.back().transaction.end > after) {
    data_bytes_ -= size_of(entries_.back().transaction);
    entries_.pop_back();
  }
  const auto word = search_back(end(), [](const Entry& entry) { return entry.is_on(Role::Link); });
  if (word && (*this)[*word].moment() > after)
    entries_[*word - first_].transaction.settled = kNever;
  while (!console_.empty() && console_.back().first > after) console_.pop_back();
}

}  // namespace ledcade
