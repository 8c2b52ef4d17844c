// Follows chosen signals inside a design, edge by edge.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"
#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

class Probes {
 public:
  // Gets the signal's place among signals().
  using Listener = std::function<void(Time time, std::size_t index)>;

  // A pattern is a name, in which * is any text. Throws InputError if one matches nothing.
  Probes(std::span<const Signal> all, std::span<const std::string> patterns);

  [[nodiscard]] std::span<const Signal* const> signals() const { return signals_; }
  void set_listener(Listener listener) { listener_ = std::move(listener); }
  // Reports those that have changed since the last look.
  void look(Time time) {
    if (!signals_.empty()) compare(time);
  }
  void copy_state(StateCopier& copier) { copier.copy(seen_); }

 private:
  void compare(Time time);

  std::vector<const Signal*> signals_;
  std::vector<std::byte> seen_;
  Listener listener_;
};

// The highest first.
[[nodiscard]] std::string digits_of(const Signal& signal, unsigned bits_per_digit);

}  // namespace ledcade::fpga
