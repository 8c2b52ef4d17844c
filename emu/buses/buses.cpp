#include "emu/buses/buses.hpp"

#include <algorithm>

#include "emu/core/text.hpp"

namespace ledcade {

void BusDecoder::begin(Time time) {
  progress_.open = true;
  current_.data.clear();
  current_ = {.start = time,
              .origin = buses_->origin_ ? buses_->origin_(*this) : CallStack{},
              .data = std::move(current_.data)};
}

void BusDecoder::end(Time time) {
  progress_.open = false;
  current_.end = time;
  if (buses_->listener_) buses_->listener_(*this, Stage::Ended, current_);
}

void BusDecoder::settle(Time time) {
  current_.settled = time;
  if (buses_->listener_) buses_->listener_(*this, Stage::Settled, current_);
}

void BusDecoder::set_deadline(Time time) {
  progress_.deadline = time;
  buses_->next_deadline_ = std::min(buses_->next_deadline_, time);
}

Buses::Buses(Circuit& circuit)
    : circuit_(circuit), watches_(circuit.banks()), taps_(*this, circuit) {}

BusDecoder& Buses::add(std::unique_ptr<BusDecoder> decoder, std::string_view spare_name) {
  const auto is_taken = [&] {
    return std::ranges::any_of(all_, [&](const BusDecoder* other) {
      return equal_ignoring_case(other->name(), decoder->name());
    });
  };
  const std::string stem(spare_name.empty() ? decoder->name() : spare_name);
  for (int number = 1; is_taken(); ++number)
    decoder->identity_.name = number == 1 ? stem : stem + std::to_string(number);
  decoder->buses_ = this;
  decoder->identity_.bank = bank_in_use_;
  all_.push_back(decoders_.emplace_back(std::move(decoder)).get());
  std::ranges::stable_sort(all_, {}, [](const BusDecoder* bus) { return bus->identity().role; });
  refresh();
  return *decoders_.back();
}

void Buses::refresh() {
  std::ranges::fill(watches_, Watch{});
  for (const std::unique_ptr<BusDecoder>& decoder : decoders_) {
    const NetMask nets = decoder->identity_.nets;
    Watch& watch = watches_[decoder->identity_.bank];
    if (nets != 0) watch.decoders.emplace_back(nets, decoder.get());
    watch.nets |= nets;
    decoder->progress_.listed |= nets != 0 || !decoder->identity_.found;
  }
  listed_ = all_;
  std::erase_if(listed_, [](const BusDecoder* bus) { return !bus->progress_.listed; });
}

void Buses::reach(Time now) {
  while (next_deadline_ <= now && !decoders_.empty()) {
    BusDecoder& first = **std::ranges::min_element(
        decoders_, {},
        [](const std::unique_ptr<BusDecoder>& bus) { return bus->progress_.deadline; });
    next_deadline_ = first.progress_.deadline;
    if (next_deadline_ <= now) first.expire(std::exchange(first.progress_.deadline, kNever));
  }
}

BusDecoder* Buses::find(std::string_view kind, Net clock) const {
  for (const std::unique_ptr<BusDecoder>& bus : decoders_) {
    if (bus->identity().kind == kind && bus->identity().clock == clock) return bus.get();
  }
  return nullptr;
}

bool Buses::explains(Net net) const {
  return std::ranges::any_of(all_, [&](const BusDecoder* bus) {
    const BusDecoder::Identity& identity = bus->identity();
    return !identity.found && identity.bank == net.bank && net.in(identity.nets);
  });
}

void Buses::copy_state(StateCopier& copier) {
  for (const std::unique_ptr<BusDecoder>& decoder : decoders_) {
    copier.copy(decoder->progress_);
    decoder->current_.copy_state(copier);
    decoder->copy_state(copier);
  }
  copier.copy(next_deadline_);
  if (copier.restoring()) refresh();
}

void Buses::on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples) {
  const Watch& watch = watches_[bank];
  for (const Sample& sample : samples) {
    if (const NetMask changed = (before ^ sample.levels) & watch.nets; changed != 0) {
      if (sample.time >= next_deadline_) reach(sample.time);
      for (const auto& [nets, decoder] : watch.decoders) {
        if ((changed & nets) != 0) decoder->follow(sample.time, before, sample.levels);
      }
    }
    before = sample.levels;
  }
}

bool Buses::only_observes(NetMask nets) const {
  return std::ranges::all_of(watches_[0].decoders, [&](const auto& watcher) {
    return (watcher.first & nets) == 0 || watcher.second->may_lag(nets);
  });
}

}  // namespace ledcade
