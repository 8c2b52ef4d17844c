#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/pinned.hpp"
#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"

namespace ledcade {

struct Warning {
  Time time;
  std::string key;  // names the mistake, such as "SPI1.clock-off"
  std::string text;
};

// Misuse that would fail on the board. Each mistake is reported once, however often it is made.
class Warnings : Pinned {
 public:
  using Listener = std::function<void(const Warning&)>;

  void set_listener(Listener listener) { listener_ = std::move(listener); }

  void raise(Time time, std::string_view key, std::string_view text);

  // Lets code on a hot path skip composing a text that nobody will see.
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] const std::vector<Warning>& all() const { return raised_; }

  void copy_state(StateCopier& copier);

 private:
  std::vector<Warning> raised_;
  Listener listener_;
};

}  // namespace ledcade
