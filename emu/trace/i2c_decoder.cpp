#include "emu/trace/i2c_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ledcade {
namespace {

// In a transaction's context, above what the device's protocol keeps there.
constexpr std::uint32_t kRefused = 1U << 16;

constexpr auto kI2cFields = std::to_array<FieldRange>({{"address", 127},
                                                       {"read", 1},
                                                       {"register", 255},
                                                       {"stick_x", 255},
                                                       {"stick_y", 255},
                                                       {"accel_x", 1023},
                                                       {"accel_y", 1023},
                                                       {"accel_z", 1023},
                                                       {"c", 1},
                                                       {"z", 1}});

std::uint32_t address_of(const Transaction& transaction) {
  return transaction.field(0, 7);
}

// Null if its device is unknown, or it has only an address.
const I2cProtocol* protocol_of(const Transaction& transaction) {
  const auto* found =
      std::ranges::find(kI2cProtocols, address_of(transaction), &I2cProtocol::address);
  return found != kI2cProtocols.end() && transaction.bits > 8 ? found : nullptr;
}

}  // namespace

I2cDecoder::I2cDecoder(Nets& nets, Net scl, Net sda)
    : BusDecoder({"i2c", Role::Other, scl, scl.mask | sda.mask, kI2cFields}, nets),
      scl_(scl),
      sda_(sda) {}

Meaning I2cDecoder::explain(const Transaction& transaction) const {
  const std::uint32_t address = address_of(transaction);
  const bool read = is_read(transaction);
  const std::size_t bytes = transaction.data.size() - 1;
  Meaning meaning{
      .fields = {{"address", 0, 7, address, BitField::Base::Hex}, {"read", 7, 1, read ? 1 : 0}},
      .refused = (transaction.context & kRefused) != 0};
  if (meaning.refused) {
    meaning.text = bytes == 0 ? fmt::format("NACK: no device answers at {:#04x}", address)
                              : fmt::format("NACK: {:#04x} refuses byte {}", address, bytes);
  } else if (const I2cProtocol* protocol = protocol_of(transaction)) {
    protocol->explain(transaction, static_cast<std::uint16_t>(transaction.context), meaning);
  } else {
    meaning.text = fmt::format("{} {} bytes at {:#04x}", read ? "read" : "write", bytes, address);
  }
  return meaning;
}

void I2cDecoder::copy_state(StateCopier& copier) {
  BusDecoder::copy_state(copier);
  copier.copy(state_);
}

void I2cDecoder::follow(Time time, NetMask before, NetMask after) {
  if (scl_.in(before & after)) {
    if (open()) close(time);
    if (!sda_.fell(before, after)) return;
    begin(time);
    state_ = {.contexts = state_.contexts};
  } else if (open() && scl_.rose(before, after)) {
    take_pulse(sda_.in(after));
  }
}

void I2cDecoder::take_pulse(bool sda) {
  if (++state_.pulses <= 8) {
    state_.byte = state_.byte << 1 | (sda ? 1 : 0);
    return;
  }
  Transaction& transaction = current();
  for (int place = 7; place >= 0; --place) transaction.add_bit((state_.byte >> place & 1) != 0);
  // The controller's NACK after the last byte that it reads is no refusal.
  if (sda && (transaction.bits == 8 || !is_read(transaction))) state_.refused = true;
  state_.pulses = 0;
}

void I2cDecoder::close(Time time) {
  Transaction& transaction = current();
  if (transaction.bits == 0) {
    abandon();
    return;
  }
  transaction.context = state_.refused ? kRefused : 0;
  if (const I2cProtocol* protocol = protocol_of(transaction);
      protocol != nullptr && !state_.refused) {
    std::uint16_t& context = state_.contexts[protocol - kI2cProtocols.data()];
    transaction.context = context;
    context = protocol->context_after(transaction, context);
  }
  finish(time);
}

}  // namespace ledcade
