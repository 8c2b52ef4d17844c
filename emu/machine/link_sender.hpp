// Stands in for the MCU on the SPI link: sends transactions at the link's rate, and waits for DONE
// after each.
#pragma once

#include "emu/machine/netlist.hpp"
#include "emu/machine/word_list.hpp"

namespace ledcade {

class LinkSender : Pinned {
 public:
  LinkSender(Circuit& circuit, const LinkNets& nets, const LinkDescription& link, WordList words);

  // When the last transaction was done, once it is.
  [[nodiscard]] std::optional<Time> finished_at() const { return state_.finished_at; }
  [[nodiscard]] std::optional<std::string> fault() const;

  void copy_state(StateCopier& copier) { copier.copy(state_); }

 private:
  struct State {
    std::size_t sent = 0;  // transactions
    bool sending = false;
    Clock half_bits;
    std::int64_t step = 0;  // within a transaction, in half bits
    Time waiting_since = 0;
    bool gave_up = false;
    std::optional<Time> finished_at;
  };

  void take_step();
  void wait_for_done();
  void move_wires();

  Circuit& circuit_;
  Net done_;
  Nets::Driver sck_, sdi_, ce_;
  std::int64_t rate_;
  WordList words_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade
