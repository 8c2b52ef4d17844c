#pragma once

#include <functional>
#include <span>
#include <utility>

#include "emu/core/nets.hpp"
#include "emu/trace/transaction.hpp"

namespace ledcade {

// A field that a bus's transactions may have.
struct FieldRange {
  std::string_view name;
  std::int64_t largest;
  bool binary = false;  // how it is shown
};

// Reads transactions off a bus's nets, as a logic analyser would. It only observes.
class BusDecoder : NetListener, Pinned {
 public:
  // A Display's transactions follow from the link's words. A Scan goes on by itself. Events
  // have no clock.
  enum class Role : std::uint8_t { Link, Events, Display, Scan, Other };
  struct Identity {
    std::string_view name;
    Role role;
    Net clock;  // each rise takes a bit
    NetMask nets;
    std::span<const FieldRange> fields;
  };

  // Each transaction reaches both stages, in this order, before the next one ends.
  enum class Stage : std::uint8_t { Ended, Settled };
  using Listener = std::function<void(Stage, const Transaction&)>;

  BusDecoder(const Identity& identity, Nets& nets) : identity_(identity), nets_(nets) {
    nets.listen(*this, identity.nets);
  }
  virtual ~BusDecoder() { nets_.stop_listening(*this); }

  void set_listener(Listener listener) { listener_ = std::move(listener); }
  // It is asked as each transaction begins.
  void set_origin(std::function<CallStack()> origin) { origin_ = std::move(origin); }
  // Tells it that time has come this far, which no edge may have shown.
  virtual void reach(Time /*now*/) {}

  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] std::string_view name() const { return identity_.name; }
  [[nodiscard]] virtual Meaning explain(const Transaction& transaction) const = 0;
  // Which of a transaction's clock pulses carries this bit of its data.
  [[nodiscard]] virtual std::uint32_t pulse_of(std::uint32_t bit) const { return bit; }
  // The one that is on the wires now, as far as it has come; null if there is none.
  [[nodiscard]] const Transaction* under_way() const { return open_ ? &current_ : nullptr; }

  // Whether one has begun, and not yet settled.
  [[nodiscard]] bool busy() const {
    return open_ || (current_.end > 0 && current_.settled == kNever);
  }

  virtual void copy_state(StateCopier& copier) {
    copier.copy(open_);
    current_.copy_state(copier);
  }

 protected:
  virtual void follow(Time time, NetMask before, NetMask after) = 0;

  [[nodiscard]] bool open() const { return open_; }
  [[nodiscard]] Transaction& current() { return current_; }

  void begin(Time time) {
    open_ = true;
    current_.data.clear();
    current_ = {.start = time,
                .origin = origin_ ? origin_() : CallStack{},
                .data = std::move(current_.data)};
  }
  void abandon() { open_ = false; }
  void end(Time time) {
    open_ = false;
    current_.end = time;
    if (listener_) listener_(Stage::Ended, current_);
  }
  void settle(Time time) {
    current_.settled = time;
    if (listener_) listener_(Stage::Settled, current_);
  }
  void finish(Time time) {
    end(time);
    settle(time);
  }

 private:
  void on_samples(NetMask before, std::span<const Sample> samples) final {
    for (const Sample& sample : samples) {
      if (((before ^ sample.levels) & identity_.nets) != 0)
        follow(sample.time, before, sample.levels);
      before = sample.levels;
    }
  }

  Identity identity_;
  Nets& nets_;
  Listener listener_;
  std::function<CallStack()> origin_;
  bool open_ = false;
  Transaction current_;
};

}  // namespace ledcade
