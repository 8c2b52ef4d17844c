#include "emu/fpga/tape.hpp"

#include <algorithm>
#include <cstring>

namespace ledcade::fpga {
namespace {

constexpr std::int64_t kShortestSpacing = 4096;
constexpr std::int64_t kLeastPatience = 1 << 14;
constexpr std::int64_t kFirstPatience = 1 << 17;
constexpr std::int64_t kLongestTape = 1 << 22;
constexpr std::size_t kMostChanges = 1 << 19;
constexpr std::size_t kMostPlayed = 1020;  // whole edges, whether those have 1, 2, 3 or 4 words
constexpr std::size_t kWordSize = sizeof(std::uint64_t);

}  // namespace

// A kept state costs a byte an edge at most, in time and in memory.
Tape::Tape(std::span<std::byte> state)
    : state_(state),
      spacing_(std::max(kShortestSpacing, std::ssize(state))),
      patience_(kFirstPatience) {}

// A design tends to repeat with the period that it had before.
void Tape::start(std::int64_t edge) {
  if (looped_) {
    patience_ = std::max(length_, kLeastPatience);
  } else if (hopeless()) {
    patience_ = std::min(2 * patience_, kLongestTape);
  }
  ++number_;
  first_ = edge;
  length_ = 0;
  looped_ = false;
  changes_.clear();
  states_.assign(state_.begin(), state_.end());
}

bool Tape::hopeless() const {
  return !looped_ && (length_ >= patience_ || changes_.size() >= kMostChanges);
}

Watch Tape::watch() const {
  return {&state_[watched_], states_[watched_]};
}

void Tape::add(ClockRun run, const OutputChange* changes) {
  for (const OutputChange& change : std::span(changes, run.changes))
    changes_.push_back({length_ + 1 + change.edge, change.outputs});
  length_ += run.edges;
  if (length_ % 2 == 0) look_for_loop();
  if (!looped_ && length_ % spacing_ == 0)
    states_.insert(states_.end(), state_.begin(), state_.end());
}

std::int64_t Tape::play(std::int64_t from, std::int64_t until, std::vector<Change>& played) const {
  until = std::min(until, end());
  if (changes_.empty()) return until;
  std::int64_t lap = from - (from - first_) % length_;
  auto change = std::ranges::upper_bound(changes_, from - lap, {}, &Change::edge);
  for (; played.size() < kMostPlayed; ++change) {
    if (change == changes_.end()) {
      change = changes_.begin();
      lap += length_;
    }
    if (lap + change->edge > until) return until;
    played.push_back({lap + change->edge, change->outputs});
  }
  return played.back().edge;
}

std::int64_t Tape::wind_to(std::int64_t edge) const {
  const std::int64_t place = looped_ ? (edge - first_) % length_ : edge - first_;
  std::memcpy(state_.data(), &states_[place / spacing_ * state_.size()], state_.size());
  return place % spacing_;
}

// Comparing the whole state at every cycle would cost more than the design. So one byte is watched,
// and whenever that alone is as it was, the watch moves on to one that is not.
void Tape::look_for_loop() {
  if (state_[watched_] != states_[watched_]) return;
  watched_ -= watched_ % kWordSize;
  for (std::size_t alike = 0; alike < state_.size(); alike += kWordSize) {
    if ((watched_ += kWordSize) == state_.size()) watched_ = 0;
    if (std::memcmp(&state_[watched_], &states_[watched_], kWordSize) == 0) continue;
    while (state_[watched_] == states_[watched_]) ++watched_;
    return;
  }
  looped_ = true;
}

}  // namespace ledcade::fpga
