#pragma once

#include <functional>
#include <utility>

#include "emu/core/nets.hpp"
#include "emu/trace/transaction.hpp"

namespace ledcade {

// Reads transactions off a bus's nets, as a logic analyser would. It only observes.
class BusDecoder : NetListener, Pinned {
 public:
  using Listener = std::function<void(const BusDecoder&, const Transaction&)>;

  BusDecoder(std::string_view name, Nets& nets, NetMask watched)
      : name_(name), nets_(nets), watched_(watched) {
    nets.listen(*this, watched);
  }
  virtual ~BusDecoder() { nets_.stop_listening(*this); }

  void set_listener(Listener listener) { listener_ = std::move(listener); }

  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] NetMask watched() const { return watched_; }
  [[nodiscard]] virtual Meaning explain(const Transaction& transaction) const = 0;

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
    current_ = {.start = time, .data = std::move(current_.data)};
  }
  void abandon() { open_ = false; }
  void finish(Time time) {
    open_ = false;
    current_.end = time;
    if (listener_) listener_(*this, current_);
  }

 private:
  void on_samples(NetMask before, std::span<const Sample> samples) final {
    for (const Sample& sample : samples) {
      if (((before ^ sample.levels) & watched_) != 0) follow(sample.time, before, sample.levels);
      before = sample.levels;
    }
  }

  std::string_view name_;
  Nets& nets_;
  NetMask watched_;
  Listener listener_;
  bool open_ = false;
  Transaction current_;
};

}  // namespace ledcade
