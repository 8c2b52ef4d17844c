#pragma once

#include <memory>

#include "emu/buses/bus_decoder.hpp"
#include "emu/core/bank_taps.hpp"

namespace ledcade {

// A machine's decoders. It gives them each edge and deadline in time order, so that their
// transactions end in that order wherever a run is stopped.
class Buses : Pinned {
 public:
  using Listener = std::function<void(const BusDecoder&, BusDecoder::Stage, const Transaction&)>;
  // Where in the firmware a transaction that is beginning comes from.
  using Origin = std::function<CallStack(const BusDecoder&)>;

  explicit Buses(Circuit& circuit);

  // The bank of nets() and of the decoders that are added from now on.
  void use_bank(std::size_t bank) { bank_in_use_ = bank; }
  // If another has its name, it gets `spare_name`.
  BusDecoder& add(std::unique_ptr<BusDecoder> decoder, std::string_view spare_name = "");
  // After a decoder's nets have changed.
  void refresh();
  void set_listener(Listener listener) { listener_ = std::move(listener); }
  void set_origin(Origin origin) { origin_ = std::move(origin); }
  // Time has come this far, which no edge may have shown.
  void reach(Time now);

  // The links come first, then the displays' buses. A found one is listed once it has been set up.
  [[nodiscard]] const std::vector<const BusDecoder*>& all() const { return all_; }
  [[nodiscard]] const std::vector<const BusDecoder*>& listed() const { return listed_; }
  // Of that kind and on that clock; null if there is none.
  [[nodiscard]] BusDecoder* find(std::string_view kind, Net clock) const;
  // Whether a bus that is not merely found has this net.
  [[nodiscard]] bool explains(Net net) const;
  [[nodiscard]] const Nets& nets() const { return circuit_.bank(bank_in_use_).nets; }

  void copy_state(StateCopier& copier);

 private:
  friend class BusDecoder;
  friend class BankTaps<Buses>;

  struct Watch {
    std::vector<std::pair<NetMask, BusDecoder*>> decoders;
    NetMask nets = 0;
  };

  void on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples);
  [[nodiscard]] bool only_observes(NetMask nets) const;

  const Circuit& circuit_;
  std::size_t bank_in_use_ = 0;
  std::vector<std::unique_ptr<BusDecoder>> decoders_;
  std::vector<const BusDecoder*> all_, listed_;
  std::vector<Watch> watches_;   // for each bank
  Time next_deadline_ = kNever;  // or earlier
  Listener listener_;
  Origin origin_;
  BankTaps<Buses> taps_;
};

}  // namespace ledcade
