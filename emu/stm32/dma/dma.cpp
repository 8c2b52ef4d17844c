#include "emu/stm32/dma/dma.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/stm32/dma/dma_routes.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kIsr = 0x00;
constexpr Word kIfcr = 0x04;
constexpr Word kFirstChannel = 0x08;
constexpr Word kChannelSize = 0x14;
constexpr Word kCselr = 0xA8;
// Within a channel.
constexpr Word kCcr = 0x00;
constexpr Word kCndtr = 0x04;
constexpr Word kCpar = 0x08;

constexpr Word kChannelOn = bit(0);
constexpr Word kFromMemory = bit(4);
constexpr Word kCircular = bit(5);
constexpr Word kPeripheralSteps = bit(6);
constexpr Word kMemorySteps = bit(7);
constexpr Word kMemoryToMemory = bit(14);

// A channel's four flags; the last three are also its interrupt enables in CCR.
constexpr Word kAnyEvent = bit(0);
constexpr Word kComplete = bit(1);
constexpr Word kHalfComplete = bit(2);
constexpr Word kTransferError = bit(3);
constexpr Word kEvents = bits(3, 1);

constexpr std::int64_t kCyclesPerTransfer = 5;

constexpr std::array kDmaRegisters{
    Register{kIsr, "ISR"},    Register{kIfcr, "IFCR"},  Register{0x08, "CCR1"},
    Register{0x0C, "CNDTR1"}, Register{0x10, "CPAR1"},  Register{0x14, "CMAR1"},
    Register{0x1C, "CCR2"},   Register{0x20, "CNDTR2"}, Register{0x24, "CPAR2"},
    Register{0x28, "CMAR2"},  Register{0x30, "CCR3"},   Register{0x34, "CNDTR3"},
    Register{0x38, "CPAR3"},  Register{0x3C, "CMAR3"},  Register{0x44, "CCR4"},
    Register{0x48, "CNDTR4"}, Register{0x4C, "CPAR4"},  Register{0x50, "CMAR4"},
    Register{0x58, "CCR5"},   Register{0x5C, "CNDTR5"}, Register{0x60, "CPAR5"},
    Register{0x64, "CMAR5"},  Register{0x6C, "CCR6"},   Register{0x70, "CNDTR6"},
    Register{0x74, "CPAR6"},  Register{0x78, "CMAR6"},  Register{0x80, "CCR7"},
    Register{0x84, "CNDTR7"}, Register{0x88, "CPAR7"},  Register{0x8C, "CMAR7"},
    Register{kCselr, "CSELR"}};

constexpr auto kSettings = std::to_array<Field>({{"MEM2MEM", kMemoryToMemory},
                                                 {"PL", bits(13, 12)},
                                                 {"MSIZE", bits(11, 10)},
                                                 {"PSIZE", bits(9, 8)},
                                                 {"MINC", kMemorySteps},
                                                 {"PINC", kPeripheralSteps},
                                                 {"DIR", kFromMemory}});
constexpr Lock kEnabled{"its channel is enabled", "first clear EN in its CCR"};

// One end of a transfer.
struct Place {
  Word address;
  Word size;
  bool likely_register;
};

// The chip ignores the address bits below the size.
Place place_of(Word start, Word size_code, Word steps, bool likely_register) {
  const Word size = bit(std::min<Word>(size_code, 2));
  return {(start & ~(size - 1)) + steps * size, size, likely_register};
}

}  // namespace

const std::array<Dma::Model, 2> Dma::kControllers{{
    {{"DMA1", 0x4002'0000, ClockGate{Gates::Ahb1, 0}}, {11, 12, 13, 14, 15, 16, 17}, 1},
    {{"DMA2", 0x4002'0400, ClockGate{Gates::Ahb1, 1}}, {56, 57, 58, 59, 60, 68, 69}, 2},
}};

Dma::Dma(const Chip& chip, const Model& model, DmaPort& port)
    : Peripheral(model.identity, kDmaRegisters),
      chip_(chip),
      model_(model),
      port_(port),
      alarm_(chip.circuit.scheduler, [this] {
        if (const std::optional<unsigned> index = next_channel()) transfer(*index);
        await_transfer();
      }) {
  select_requests(0);
  chip.dma.on_rise([this] { await_transfer(); });
}

void Dma::reset() {
  state_ = {};
  select_requests(0);
  alarm_.cancel();
  set_flags(0);
}

Word Dma::peek(Word offset) const {
  if (offset == kCselr) return state_.selections;
  if (offset < kFirstChannel) return offset == kIsr ? state_.flags : 0;
  const Channel& channel = state_.channels[(offset - kFirstChannel) / kChannelSize];
  switch ((offset - kFirstChannel) % kChannelSize) {
    case kCcr: return channel.control;
    case kCndtr: return channel.left;
    case kCpar: return channel.peripheral_address;
    default: return channel.memory_address;
  }
}

bool Dma::settled(Word /*offset*/) const {
  return std::ranges::none_of(state_.channels, [](const Channel& channel) {
    return any(channel.control, kChannelOn) && channel.left != 0;
  });
}

void Dma::write(Word offset, Word value, Word /*size*/) {
  Word flags = state_.flags;
  if (offset == kCselr) {
    select_requests(value & bits(27, 0));
  } else if (offset == kIfcr) {
    flags &= ~(value | (value & 0x0111'1111) * kEvents);
  } else if (offset != kIsr) {
    write_channel({chip_, *this, offset, value});
  }
  set_flags(flags);
  await_transfer();
}

void Dma::write_channel(RegisterWrite access) {
  const unsigned index = (access.offset() - kFirstChannel) / kChannelSize;
  const Word offset = (access.offset() - kFirstChannel) % kChannelSize;
  Channel& channel = state_.channels[index];
  const bool was_on = any(channel.control, kChannelOn);
  if (offset == kCcr) {
    if (was_on) access.protect(kSettings, {kEnabled.condition, kEnabled.remedy, kChannelOn});
    channel.control = access.value() & bits(14, 0);
    if (!was_on && any(channel.control, kChannelOn)) start(index);
  } else if (offset != kCndtr) {
    if (was_on) access.forbid(kEnabled);
    (offset == kCpar ? channel.peripheral_address : channel.memory_address) = access.value();
  } else if (was_on) {
    access.protect(kEnabled);
  } else {
    channel.count = channel.left = access.fitted(16);
  }
}

void Dma::Channel::rewind() {
  peripheral_start = peripheral_address;
  memory_start = memory_address;
  done = 0;
}

void Dma::start(unsigned index) {
  Channel& channel = state_.channels[index];
  const auto warn = [&](std::string_view key, std::string_view text) {
    chip_.warn(*this, fmt::format("{}.{}", index, key),
               fmt::format("{} channel {} {}", name(), index + 1, text));
  };
  if (any(state_.flags >> 4 * index, kTransferError)) {
    channel.control &= ~kChannelOn;
    warn("error-flag", "cannot be enabled while its TEIF is set; first clear that in IFCR");
    return;
  }
  channel.rewind();
  if (channel.left != 0 && channel.left != channel.count)
    warn("resume",
         "is enabled again part of the way through, but cannot resume; first write its CNDTR");
  if (any(channel.control, kMemoryToMemory) && any(channel.control, kCircular))
    warn("circular", "has both MEM2MEM and CIRC set, which the chip does not allow; clear one");
  if (field(channel.control, 9, 8) == 3 || field(channel.control, 11, 10) == 3)
    warn("size", "has a PSIZE or MSIZE of 3, which is reserved; 0, 1 and 2 are 8, 16 and 32 bits");
  if (!any(channel.control, kMemoryToMemory) && channel.requests == 0) warn_of_selection(index);
}

void Dma::warn_of_selection(unsigned index) const {
  std::vector<std::string> choices;
  for (const dma::Route& route : dma::kRoutes) {
    if (route.controller == model_.number && route.channel == index + 1)
      choices.push_back(fmt::format("{} for {}", route.selection, route.name));
  }
  chip_.warn(*this, fmt::format("{}.request", index),
             fmt::format("{0} channel {1} waits for request {2} in {0}_CSELR, which no modelled "
                         "block raises; this channel has {3}",
                         name(), index + 1, field(state_.selections, 4 * index + 3, 4 * index),
                         join(choices, ", ")));
}

void Dma::select_requests(Word selections) {
  state_.selections = selections;
  for (Channel& channel : state_.channels) channel.requests = 0;
  for (const dma::Route& route : dma::kRoutes) {
    const unsigned index = route.channel - 1;
    if (route.controller == model_.number && route.selection == (selections >> 4 * index & 15))
      state_.channels[index].requests = route.requests;
  }
}

// Of equal priorities, the lowest channel wins.
std::optional<unsigned> Dma::next_channel() const {
  const auto priority = [&](unsigned index) {
    return field(state_.channels[index].control, 13, 12);
  };
  std::optional<unsigned> chosen;
  if (!chip_.clocks.feeds(*identity().gate) || chip_.clocks.hclk == 0) return chosen;
  for (unsigned index = 0; index < kChannels; ++index) {
    const Channel& channel = state_.channels[index];
    if (!any(channel.control, kChannelOn) || channel.left == 0) continue;
    const bool asked = any(channel.control, kMemoryToMemory) ||
                       chip_.dma.raised(channel.requests, channel.left == 1) != 0;
    if (asked && (!chosen || priority(index) > priority(*chosen))) chosen = index;
  }
  return chosen;
}

void Dma::await_transfer() {
  if (!alarm_.is_set() && next_channel())
    alarm_.set_after(duration_of(kCyclesPerTransfer, chip_.clocks.hclk));
}

void Dma::transfer(unsigned index) {
  Channel& channel = state_.channels[index];
  const Word control = channel.control;
  Place from =
      place_of(channel.peripheral_start, field(control, 9, 8),
               when(any(control, kPeripheralSteps), channel.done), !any(control, kMemoryToMemory));
  Place to = place_of(channel.memory_start, field(control, 11, 10),
                      when(any(control, kMemorySteps), channel.done), false);
  if (any(control, kFromMemory)) std::swap(from, to);

  Word events = 0;
  chip_.dma.begin_transfer(any(control, kMemoryToMemory) ? 0 : channel.requests, channel.left == 1);
  const std::optional<Word> value = port_.read(from.address, from.size, from.likely_register);
  const bool moved = value && port_.write(to.address, *value, to.size, to.likely_register);
  chip_.dma.end_transfer();
  if (moved) {
    ++channel.done;
    --channel.left;
    events =
        when(channel.left == channel.count / 2, kHalfComplete) | when(channel.left == 0, kComplete);
    if (channel.left == 0 && any(control, kCircular)) {
      channel.left = channel.count;
      channel.rewind();
    }
  } else {
    channel.control &= ~kChannelOn;
    events = kTransferError;
    chip_.warn(*this, fmt::format("{}.error", index),
               fmt::format("{} channel {} stops with a transfer error: there is nothing to {} at "
                           "its address; check CPAR, CMAR and CNDTR",
                           name(), index + 1, value ? "write" : "read"));
  }
  if (events != 0) set_flags(state_.flags | events << 4 * index);
}

void Dma::set_flags(Word flags) {
  state_.flags = 0;
  for (unsigned index = 0; index < kChannels; ++index) {
    const Word events = flags >> 4 * index & kEvents;
    state_.flags |= (events | when(events != 0, kAnyEvent)) << 4 * index;
    chip_.nvic.set_line({model_.irqs[index]}, any(events, state_.channels[index].control));
  }
}

}  // namespace ledcade::stm32
