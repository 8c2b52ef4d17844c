#include "emu/vcd/vcd_reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::int64_t kFemtosecondsPerNanosecond = 1'000'000;

std::optional<bool> level_of(char state) {
  if (state == '1' || state == 'h' || state == 'H') return true;
  if (state == '0' || state == 'l' || state == 'L') return false;
  return std::nullopt;
}

// The last word of $dumpvars may touch its $end.
std::string_view without_end(std::string_view word) {
  return word.ends_with("$end") ? word.substr(0, word.size() - 4) : word;
}

}  // namespace

VcdReader::VcdReader(const std::filesystem::path& path)
    : tokens_(path), header_(read_vcd_header(tokens_)), first_value_(tokens_.place()) {}

void VcdReader::route(const VcdBit& bit, Net net) {
  routes_[bit.code].push_back({bit.place, net});
}

std::optional<Sample> VcdReader::next() {
  while (!state_.finished) {
    const std::string_view word = tokens_.next();
    if (word.empty()) {
      state_.finished = true;
      return Sample{state_.time.value_or(0), state_.levels};
    }
    if (word[0] == '$') {
      read_command();
    } else if (word[0] != '#') {
      if (!state_.time) state_.time = 0;
      read_value(word);
    } else if (const std::optional<Time> time = read_time(word); time && time != state_.time) {
      if (const auto before = std::exchange(state_.time, time))
        return Sample{*before, state_.levels};
    }
  }
  return std::nullopt;
}

void VcdReader::rewind() {
  tokens_.go_to(first_value_);
  state_ = {};
}

void VcdReader::copy_state(StateCopier& copier) {
  VcdTokens::Place place = tokens_.place();
  copier.copy(place);
  copier.copy(state_);
  if (copier.restoring()) tokens_.go_to(place);
}

// Nothing if it is the last word of a capture that was cut off.
std::optional<Time> VcdReader::read_time(std::string_view word) const {
  const std::int64_t tick = header_.femtoseconds_per_tick.value_or(kFemtosecondsPerNanosecond);
  const bool whole_picoseconds = tick % 1000 == 0;
  std::optional<Time> time =
      parse_decimal(without_end(word).substr(1), whole_picoseconds ? tick / 1000 : tick);
  if (time && !whole_picoseconds) *time /= 1000;
  const bool in_range = time && *time >= 0 && *time <= kLongestRun;
  if (in_range && *time >= state_.time.value_or(0)) return time;
  if (tokens_.hit_end()) return std::nullopt;
  if (in_range) tokens_.refuse(fmt::format("{} is earlier than the time before it", quote(word)));
  tokens_.refuse(
      fmt::format("{} is not a time within 30 days, at a timescale of {}", quote(word),
                  whole_picoseconds ? format_duration(tick / 1000) : fmt::format("{} fs", tick)));
}

// What $dumpvars and its like hold is read as any other values are.
void VcdReader::read_command() {
  tokens_.put_back();
  const std::string keyword(tokens_.next_apart());
  if (keyword == "$var" || keyword == "$timescale")
    tokens_.refuse(fmt::format("{} must come before the first value", keyword));
  if (keyword == "$comment" || keyword == "$date" || keyword == "$version" ||
      keyword == "$timezero" || keyword == "$attrbegin" || keyword == "$scope")
    tokens_.skip_section(keyword);
}

void VcdReader::read_value(std::string_view word) {
  const char kind = word[0];
  if (kind == 'b' || kind == 'B') {
    read_vector(word);
  } else if (kind == '0' && is_vcd_vector(word.substr(1)) &&
             !header_.codes_like_vectors.contains(word.substr(1))) {
    read_vector(word.substr(1));
  } else if (kVcdStates.find(kind) != std::string_view::npos) {
    vector_ = kind;
    set(word.size() > 1 ? word.substr(1) : tokens_.next(), vector_);
  } else if (kind == 'r' || kind == 'R' || kind == 's' || kind == 'S') {
    static_cast<void>(tokens_.next());  // a real or a string, which no pin can take
  } else if (kind == 'p' && header_.has_ports) {
    read_port(word);
  } else if (!tokens_.hit_end()) {
    tokens_.refuse(fmt::format("{} is neither a time nor a value", quote(word)));
  }
}

// PyMTL writes "b0b101", as Python spells the number.
void VcdReader::read_vector(std::string_view word) {
  vector_ = word.substr(word.substr(1).starts_with("0b") ? 3 : 1);
  if (vector_.find_first_not_of(kVcdStates) != std::string::npos)
    tokens_.refuse(fmt::format("{} is not a binary value", quote(word)));
  set(tokens_.next(), vector_);
}

// From $dumpports: a letter for each bit's level and direction, then two words of strengths.
void VcdReader::read_port(std::string_view word) {
  vector_ = word.substr(1);
  for (char& state : vector_) {
    if (state == 'D' || state == 'd') state = '0';
    if (state == 'U' || state == 'u') state = '1';
  }
  for (int strength = 0; strength < 2; ++strength) static_cast<void>(tokens_.next());
  set(tokens_.next(), vector_);
}

void VcdReader::set(std::string_view code, std::string_view value) {
  const auto found = routes_.find(without_end(code));
  if (found == routes_.end() || value.empty()) return;
  // A short value is extended to the left with zeros, unless it opens with an unknown.
  const char extension = level_of(value[0]).has_value() ? '0' : 'x';
  for (const Route& route : found->second) {
    const auto level = level_of(route.place < value.size()
                                    ? value.rbegin()[static_cast<std::ptrdiff_t>(route.place)]
                                    : extension);
    if (!level) continue;
    state_.levels = *level ? state_.levels | route.net.mask : state_.levels & ~route.net.mask;
    state_.known |= route.net.mask;
  }
}

}  // namespace ledcade
