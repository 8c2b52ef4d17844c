#pragma once

#include <deque>

#include "emu/core/circuit.hpp"

namespace ledcade {

// Lets `Owner` hear every net of a circuit, in time order. Its on_samples() and only_observes() are
// a NetListener's, but that the first is told the bank, and the second is only asked of a sole one.
template <typename Owner>
class BankTaps {
 public:
  BankTaps(Owner& owner, Circuit& circuit) {
    for (std::size_t bank = 0; bank < circuit.banks(); ++bank)
      taps_.emplace_back(owner, circuit, bank);
  }

 private:
  class Tap final : NetListener, Pinned {
   public:
    Tap(Owner& owner, Circuit& circuit, std::size_t bank)
        : owner_(owner), circuit_(circuit), bank_(bank) {
      circuit.bank(bank).nets.listen(*this, kAllNets);
    }
    ~Tap() { circuit_.bank(bank_).nets.stop_listening(*this); }

   private:
    void on_samples(NetMask before, std::span<const Sample> samples) override {
      owner_.on_samples(bank_, before, samples);
    }
    // What is held back in one bank would come after what is not in another.
    [[nodiscard]] bool only_observes(NetMask nets) const override {
      return circuit_.banks() == 1 && owner_.only_observes(nets);
    }

    Owner& owner_;
    Circuit& circuit_;
    std::size_t bank_;
  };

  std::deque<Tap> taps_;
};

}  // namespace ledcade
