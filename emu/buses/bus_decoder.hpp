#pragma once

#include <functional>

#include "emu/buses/transaction.hpp"
#include "emu/core/nets.hpp"

namespace ledcade {

// Reads transactions off a bus's nets, as a logic analyser would. It only observes. `Buses` gives
// it the edges.
class BusDecoder : Pinned {
 public:
  // A Link goes from the MCU to the FPGA, and a Display's transactions follow from its words. A
  // Scan goes on by itself. Events have no clock.
  enum class Role : std::uint8_t { Link, Events, Display, Scan, Other };
  struct Identity {
    std::string_view kind;
    Role role = Role::Other;
    Net clock{};       // each edge of one direction takes a bit
    NetMask nets = 0;  // 0 while there is nothing to listen to
    std::vector<FieldRange> fields{};
    std::string name{};  // empty if it goes by its kind
    bool takes_bit_on_fall = false;
    Net done{};            // the receiver's sign that a transaction has had its effect
    bool found = false;    // nobody declared it, and it follows the MCU's registers
    std::size_t bank = 0;  // of its nets
  };
  // Each transaction reaches both stages, in this order, before the next one ends.
  enum class Stage : std::uint8_t { Ended, Settled };

  explicit BusDecoder(Identity identity) : identity_(std::move(identity)) {}
  virtual ~BusDecoder() = default;

  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] std::string_view name() const {
    return identity_.name.empty() ? identity_.kind : identity_.name;
  }
  [[nodiscard]] virtual Meaning explain(const Transaction& transaction) const = 0;
  // Which of a transaction's clock pulses carries this bit of its data.
  [[nodiscard]] virtual std::uint32_t pulse_of(std::uint32_t bit) const { return bit; }
  [[nodiscard]] bool takes_bit(NetMask before, NetMask after) const {
    return identity_.takes_bit_on_fall ? identity_.clock.fell(before, after)
                                       : identity_.clock.rose(before, after);
  }

  // The one that is on the wires now, as far as it has come; null if there is none.
  [[nodiscard]] const Transaction* under_way() const {
    return progress_.open ? &current_ : nullptr;
  }
  // Whether one has begun, and not yet settled.
  [[nodiscard]] bool busy() const {
    return progress_.open || (current_.end > 0 && current_.settled == kNever);
  }

 protected:
  // One of its nets has changed.
  virtual void follow(Time time, NetMask before, NetMask after) = 0;
  // The time that set_deadline() was given has come.
  virtual void expire(Time /*time*/) {}
  // Whether it may hear of these nets' changes late, in a burst.
  [[nodiscard]] virtual bool may_lag(NetMask /*nets*/) const { return false; }
  virtual void copy_state(StateCopier& /*copier*/) {}

  [[nodiscard]] Identity& own_identity() { return identity_; }
  [[nodiscard]] bool open() const { return progress_.open; }
  [[nodiscard]] Transaction& current() { return current_; }
  void begin(Time time);
  void abandon() { progress_.open = false; }
  void end(Time time);
  void settle(Time time);
  void finish(Time time) {
    end(time);
    settle(time);
  }
  // For what no edge shows, such as a pause. It replaces any earlier one, and kNever is none.
  void set_deadline(Time time);

 private:
  friend class Buses;
  struct Progress {
    bool open = false;
    bool listed = false;  // it has had nets
    Time deadline = kNever;
  };

  Identity identity_;
  class Buses* buses_ = nullptr;
  Progress progress_;
  Transaction current_;
};

}  // namespace ledcade
