// Sends transactions on the SPI link at its rate, and waits for DONE after each. It stands in for
// the MCU under --send, and otherwise borrows the wires for words that are typed by hand.
#pragma once

#include "emu/machine/netlist.hpp"
#include "emu/machine/word_list.hpp"

namespace ledcade {

class LinkSender : Pinned {
 public:
  using HaltFirmware = std::function<void(bool halted)>;

  LinkSender(Circuit& circuit, const LinkNets& nets, std::int64_t rate, HaltFirmware halt);

  void stand_in(WordList words, std::int64_t clock_rate);
  // It goes out as soon as the link is free, ahead of the rest of the list.
  void send_by_hand(const Bytes& word);

  // When the last transaction was done, once it is.
  [[nodiscard]] std::optional<Time> finished_at() const { return state_.finished_at; }
  // When the latest word sent by hand began; kLongAgo while one is waiting.
  [[nodiscard]] Time began_by_hand() const { return state_.began_by_hand; }
  [[nodiscard]] std::optional<std::string> fault() const;

  void copy_state(StateCopier& copier);

 private:
  enum class Phase : std::uint8_t { Waiting, SendingList, SendingByHand };
  struct State {
    Phase phase = Phase::Waiting;
    std::size_t sent = 0;  // of the list
    Clock half_bits;
    std::int64_t step = 0;  // within a transaction, in half bits
    Time waiting_since = 0;
    Time began_by_hand = kLongAgo;
    bool gave_up = false;
    std::optional<Time> finished_at;
  };

  void take_step();
  void wait_for_link();
  void begin(Phase phase);
  void move_wires();
  void give_back();

  Circuit& circuit_;
  LinkNets nets_;
  Nets::Driver sck_, sdi_, ce_;
  std::int64_t rate_;
  HaltFirmware halt_;
  std::optional<WordList> list_;
  Alarm alarm_;
  State state_;
  WordList by_hand_;
};

}  // namespace ledcade
