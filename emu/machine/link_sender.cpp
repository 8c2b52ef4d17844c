#include "emu/machine/link_sender.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {
namespace {

constexpr Time kStartUp = 10 * kMicrosecond;
constexpr Time kPatience = kSecond;
constexpr std::int64_t kHalfBitsBetweenTransactions = 8;  // where there is no DONE to wait for

constexpr Drive forced(bool level) {
  return level ? Drive::ForceHigh : Drive::ForceLow;
}

}  // namespace

LinkSender::LinkSender(Circuit& circuit, const LinkNets& nets, std::int64_t rate, HaltFirmware halt)
    : circuit_(circuit),
      nets_(nets),
      sck_(circuit.nets.add_driver(nets.sck, "the sender")),
      sdi_(circuit.nets.add_driver(nets.sdi, "the sender")),
      ce_(circuit.nets.add_driver(nets.ce, "the sender")),
      rate_(rate),
      halt_(std::move(halt)),
      alarm_(circuit.scheduler, [this] { take_step(); }),
      state_{.waiting_since = circuit.now()} {}

void LinkSender::stand_in(WordList words, std::int64_t clock_rate) {
  list_ = std::move(words);
  circuit_.nets.drive_clock(nets_.clock, Clock(circuit_.now(), 2 * clock_rate));
  alarm_.set_after(kStartUp);
}

void LinkSender::send_by_hand(const Bytes& word) {
  by_hand_.push_back(word);
  state_.began_by_hand = kLongAgo;
  if (alarm_.is_set()) return;
  state_.waiting_since = circuit_.now();
  // Not at once: a transaction may have ended at this very instant.
  alarm_.set_after(duration_of(kHalfBitsBetweenTransactions, 2 * rate_));
}

std::optional<std::string> LinkSender::fault() const {
  if (!state_.gave_up) return std::nullopt;
  return fmt::format("DONE stayed low for {} after {} of the {} transactions",
                     format_duration(kPatience), state_.sent, list_->size());
}

void LinkSender::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy_size(by_hand_);
  for (Bytes& word : by_hand_) copier.copy_resizable(word);
}

void LinkSender::take_step() {
  Nets& nets = circuit_.nets;
  if (state_.phase != Phase::Waiting) {
    move_wires();
  } else if (nets.sense(nets_.ce) || (nets_.done.wired() && !nets.sense(nets_.done))) {
    wait_for_link();
  } else if (!by_hand_.empty()) {
    halt_(true);
    state_.began_by_hand = circuit_.now();
    begin(Phase::SendingByHand);
  } else if (!list_) {
    give_back();
  } else if (state_.sent < list_->size()) {
    begin(Phase::SendingList);
  } else if (!state_.finished_at) {
    state_.finished_at = circuit_.now();
  }
}

void LinkSender::wait_for_link() {
  if (circuit_.now() - state_.waiting_since <= kPatience) {
    alarm_.set_after(duration_of(1, 2 * rate_));
  } else if (list_) {
    state_.gave_up = true;
  } else {
    circuit_.warn("link.stuck",
                  "a word typed by hand is given up: CE stays high or DONE stays low");
    by_hand_.clear();
    give_back();
  }
}

void LinkSender::begin(Phase phase) {
  state_.phase = phase;
  state_.half_bits = Clock(circuit_.now(), 2 * rate_);
  state_.step = 0;
  move_wires();
}

void LinkSender::move_wires() {
  const bool by_hand = state_.phase == Phase::SendingByHand;
  const Bytes& bytes = by_hand ? by_hand_.front() : (*list_)[state_.sent];
  const std::int64_t step = state_.step++;
  const auto bit = static_cast<std::size_t>(step / 2);
  const bool in_data = bit < 8 * bytes.size();
  const bool ending = !in_data && step % 2 == 1;
  Nets& nets = circuit_.nets;
  nets.stage(ce_, forced(!ending));
  nets.stage(sck_, forced(in_data && step % 2 == 1));
  if (in_data) nets.stage(sdi_, forced((bytes[bit / 8] << bit % 8 & 0x80) != 0));
  nets.settle();
  if (ending) {
    if (by_hand) by_hand_.erase(by_hand_.begin());
    state_.sent += by_hand ? 0 : 1;
    state_.phase = Phase::Waiting;
    state_.waiting_since = circuit_.now();
    if (!nets_.done.wired()) state_.step += kHalfBitsBetweenTransactions;
  }
  alarm_.set_at(state_.half_bits.time_of(state_.step));
}

void LinkSender::give_back() {
  for (const Nets::Driver driver : {sck_, sdi_, ce_}) circuit_.nets.stage(driver, Drive::None);
  circuit_.nets.settle();
  halt_(false);
}

}  // namespace ledcade
