#include "emu/machine/link_sender.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {
namespace {

constexpr Time kStartUp = 10 * kMicrosecond;
constexpr Time kPatience = kSecond;
constexpr std::int64_t kHalfBitsBetweenTransactions = 8;  // where there is no DONE to wait for

}  // namespace

LinkSender::LinkSender(Circuit& circuit, const LinkNets& nets, const LinkDescription& link,
                       WordList words)
    : circuit_(circuit),
      done_(nets.done),
      sck_(circuit.nets.add_driver(nets.sck, "the sender")),
      sdi_(circuit.nets.add_driver(nets.sdi, "the sender")),
      ce_(circuit.nets.add_driver(nets.ce, "the sender")),
      rate_(link.rate),
      words_(std::move(words)),
      alarm_(circuit.scheduler, [this] { take_step(); }),
      state_{.waiting_since = circuit.now()} {
  circuit.nets.drive_clock(nets.clock, Clock(circuit.now(), 2 * link.clock_rate));
  alarm_.set_after(kStartUp);
}

std::optional<std::string> LinkSender::fault() const {
  if (!state_.gave_up) return std::nullopt;
  return fmt::format("DONE stayed low for {} after {} of the {} transactions",
                     format_duration(kPatience), state_.sent, words_.size());
}

void LinkSender::take_step() {
  if (state_.sending) {
    move_wires();
  } else if (done_.wired() && !circuit_.nets.sense(done_)) {
    wait_for_done();
  } else if (state_.sent == words_.size()) {
    state_.finished_at = circuit_.now();
  } else {
    state_.sending = true;
    state_.half_bits = Clock(circuit_.now(), 2 * rate_);
    state_.step = 0;
    move_wires();
  }
}

void LinkSender::wait_for_done() {
  state_.gave_up = circuit_.now() - state_.waiting_since > kPatience;
  if (!state_.gave_up) alarm_.set_after(duration_of(1, 2 * rate_));
}

void LinkSender::move_wires() {
  const Bytes& bytes = words_[state_.sent];
  const std::int64_t step = state_.step++;
  const auto bit = static_cast<std::size_t>(step / 2);
  const bool in_data = bit < 8 * bytes.size();
  const bool ending = !in_data && step % 2 == 1;
  Nets& nets = circuit_.nets;
  nets.stage(ce_, push_pull(!ending));
  nets.stage(sck_, push_pull(in_data && step % 2 == 1));
  if (in_data) nets.stage(sdi_, push_pull((bytes[bit / 8] << bit % 8 & 0x80) != 0));
  nets.settle();
  if (ending) {
    state_.sending = false;
    ++state_.sent;
    state_.waiting_since = circuit_.now();
    if (!done_.wired()) state_.step += kHalfBitsBetweenTransactions;
  }
  alarm_.set_at(state_.half_bits.time_of(state_.step));
}

}  // namespace ledcade
