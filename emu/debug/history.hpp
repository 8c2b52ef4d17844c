// The transactions of all buses in the order of their ends, and the serial console. It is bounded:
// the oldest go first.
#pragma once

#include <deque>
#include <optional>

#include "emu/run/observer.hpp"

namespace ledcade {

struct Entry {
  const BusDecoder* bus;
  Transaction transaction;

  [[nodiscard]] Meaning meaning() const { return bus->explain(transaction); }
  [[nodiscard]] bool is_on(BusDecoder::Role role) const { return bus->identity().role == role; }
  // Where the debugger stops for it.
  [[nodiscard]] Time moment() const {
    return transaction.settled != kNever ? transaction.settled : transaction.end;
  }
  // "spi 8080 SYS EN"
  [[nodiscard]] std::string summary() const;
};

struct BusLoad {
  std::size_t transactions = 0;
  Time busy = 0;  // from each start until it settled
};

class History final : public Observer {
 public:
  // Counts up, and stays with its entry while older ones go.
  using Id = std::int64_t;

  static constexpr std::size_t kMostEntries = 250'000;
  // A quiet bus would take hours to fill it, and memory would grow all that time.
  static constexpr Time kLongestSpan = 900 * kSecond;
  // So many stay however old they are.
  static constexpr std::size_t kFewestEntries = 10'000;

  explicit History(std::size_t most_entries = kMostEntries) : most_entries_(most_entries) {}

  [[nodiscard]] Id begin() const { return first_; }
  [[nodiscard]] Id end() const { return first_ + static_cast<Id>(entries_.size()); }
  [[nodiscard]] bool has(Id id) const { return id >= begin() && id < end(); }
  [[nodiscard]] const Entry& operator[](Id id) const { return entries_[id - first_]; }
  // Goes up whenever an Id may come to mean another entry.
  [[nodiscard]] int generation() const { return generation_; }
  // It is complete from this moment on.
  [[nodiscard]] Time complete_since() const { return complete_since_; }

  [[nodiscard]] Id first_ending_after(Time time) const;
  [[nodiscard]] std::optional<Id> last_settled_by(Time time, const BusDecoder* bus) const;
  // The frames on the display's bus that a link transaction led to, and the other way round.
  [[nodiscard]] std::vector<Id> effects_of(Id id) const;
  [[nodiscard]] std::optional<Id> cause_of(Id id) const;
  // Goes by what reached the display, so it finds a word that the FPGA sent to the wrong place.
  [[nodiscard]] std::optional<Id> last_writer_of(Led led, Time until) const;
  [[nodiscard]] BusLoad load(const BusDecoder& bus, Time from, Time until) const;
  [[nodiscard]] std::string console_until(Time time) const;

  void on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                      const Transaction& transaction) override;
  void on_console(Time time, char character) override;
  void on_power_on() override;
  void on_future_dropped(Time after) override;

 private:
  [[nodiscard]] bool holds_too_much() const;
  template <typename Test>
  [[nodiscard]] std::optional<Id> search_back(Id before, Test test) const;

  std::size_t most_entries_;
  std::deque<Entry> entries_;
  Id first_ = 0;
  std::size_t data_bytes_ = 0;
  int generation_ = 0;
  Time complete_since_ = 0;
  std::deque<std::pair<Time, char>> console_;
};

}  // namespace ledcade
