// Streams chosen bits of a VCD file as samples. An unknown value (x, z and the like) leaves a net
// at its last level, so it makes no edge; at first that level is low.
#pragma once

#include <map>

#include "emu/core/nets.hpp"
#include "emu/vcd/vcd_header.hpp"

namespace ledcade {

class VcdReader {
 public:
  // This and next() throw InputError.
  explicit VcdReader(const std::filesystem::path& path);

  [[nodiscard]] const VcdHeader& header() const { return header_; }
  void route(const VcdBit& bit, Net net);

  // The levels at each of the file's times in turn, whether they changed or not.
  [[nodiscard]] std::optional<Sample> next();
  // The nets that have been given a level so far.
  [[nodiscard]] NetMask known() const { return state_.known; }
  void rewind();

  void copy_state(StateCopier& copier);

 private:
  struct Route {
    std::size_t place;
    Net net;
  };
  struct State {
    std::optional<Time> time;  // of the values being read
    NetMask levels = 0;
    NetMask known = 0;
    bool finished = false;
  };

  [[nodiscard]] std::optional<Time> read_time(std::string_view word) const;
  void read_command();
  void read_value(std::string_view word);
  void read_vector(std::string_view word);
  void read_port(std::string_view word);
  void set(std::string_view code, std::string_view value);

  VcdTokens tokens_;
  VcdHeader header_;
  VcdTokens::Place first_value_;
  std::map<std::string, std::vector<Route>, std::less<>> routes_;
  std::string vector_;
  State state_;
};

}  // namespace ledcade
