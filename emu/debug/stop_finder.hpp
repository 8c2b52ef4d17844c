// Runs ahead of the real run to find the exact moment at which it should stop. The run itself is
// then an ordinary one to that moment, so a breakpoint can never change it.
#pragma once

#include "emu/debug/breakpoint.hpp"
#include "emu/debug/history.hpp"
#include "emu/run/runner.hpp"

namespace ledcade {

struct Stop {
  Time time;
  std::string reason;            // empty at the end of a step
  std::optional<Entry> entry{};  // the transaction that it is about
};

// Where a step ends.
struct Goal {
  struct Edges {
    std::size_t bank;
    NetMask rising;
    NetMask falling;
  };

  Time time = kNever;
  std::function<bool(const BusDecoder&, const Transaction&)> settling{};
  std::vector<Edges> edges{};
};

class StopFinder final : Observer {
 public:
  explicit StopFinder(Runner& runner) : runner_(runner) {}

  // The first stop after now and no later than `limit`.
  [[nodiscard]] std::optional<Stop> find(Time limit, std::span<const Breakpoint> breakpoints,
                                         const Goal& goal);

 private:
  // The display as it was when its LEDs were last compared, which holds for a run that is at `at`.
  struct Baseline {
    Time at = kLongAgo;
    Picture picture;
  };

  void on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples) override;
  void on_transaction(const BusDecoder& bus, BusDecoder::Stage stage,
                      const Transaction& transaction) override;
  void on_warning(const Warning& warning) override;

  [[nodiscard]] bool watching(Breakpoint::Kind kind) const;
  void propose(Stop stop);
  void compare_leds(ReplayableMachine& replayable, Time limit);

  Runner& runner_;
  std::span<const Breakpoint> breakpoints_;
  const Goal* goal_ = nullptr;
  std::optional<Stop> first_;
  std::vector<Stop> led_checks_;
  Baseline baseline_;
};

}  // namespace ledcade
