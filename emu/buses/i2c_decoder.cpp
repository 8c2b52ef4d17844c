#include "emu/buses/i2c_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/buses/bus_kind.hpp"

namespace ledcade {
namespace {

// In a transaction's context, above what the device's protocol keeps there.
constexpr std::uint32_t kRefused = 1U << 16;

std::uint32_t address_of(const Transaction& transaction) {
  return transaction.field(0, 7);
}

}  // namespace

std::uint16_t pointer_after(const Transaction& transfer, std::uint16_t pointer) {
  const std::span<const std::uint8_t> bytes = payload(transfer);
  return static_cast<std::uint8_t>(bytes.size() + (is_read(transfer) ? pointer : bytes[0] - 1));
}

void I2cDecoder::attach(Buses& buses, const Wiring& wiring, const I2cProtocol& device) {
  if (!wiring["SCL"].wired()) return;
  BusDecoder* bus = buses.find("i2c", wiring["SCL"]);
  if (bus == nullptr)
    bus = &buses.add(std::make_unique<I2cDecoder>(Identity{}, wiring["SCL"], wiring["SDA"]));
  auto& decoder = static_cast<I2cDecoder&>(*bus);
  decoder.devices_.push_back(device);
  decoder.contexts_.push_back(0);
  std::ranges::copy(device.fields, std::back_inserter(decoder.own_identity().fields));
}

I2cDecoder::I2cDecoder(Identity identity, Net scl, Net sda, Protocol protocol)
    : BusDecoder(std::move(identity)), protocol_(std::move(protocol)) {
  Identity& own = own_identity();
  own.kind = "i2c";
  own.fields = protocol_.fields;
  own.fields.insert(own.fields.end(), {{"address", 127}, {"read", 1}, {"register", 255}});
  configure(scl, sda);
}

void I2cDecoder::configure(Net scl, Net sda) {
  own_identity().clock = state_.scl = scl;
  state_.sda = sda;
  own_identity().nets = scl.mask | sda.mask;
}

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
  } else if (const I2cProtocol* protocol = device_of(transaction)) {
    protocol->explain(transaction, static_cast<std::uint16_t>(transaction.context), meaning);
  } else {
    meaning.text = fmt::format("{} {} bytes at {:#04x}", read ? "read" : "write", bytes, address);
    protocol_.explain(transaction, meaning);
  }
  return meaning;
}

void I2cDecoder::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(contexts_);
  configure(state_.scl, state_.sda);
}

void I2cDecoder::follow(Time time, NetMask before, NetMask after) {
  if (state_.scl.in(before & after)) {
    if (open()) close(time);
    if (!state_.sda.fell(before, after)) return;
    begin(time);
    state_ = {state_.scl, state_.sda};
  } else if (open() && state_.scl.rose(before, after)) {
    take_pulse(state_.sda.in(after));
  }
}

void I2cDecoder::take_pulse(bool sda) {
  if (++state_.pulses <= 8) {
    state_.byte = state_.byte << 1 | (sda ? 1 : 0);
    return;
  }
  Transaction& transaction = current();
  transaction.add_number(state_.byte, 8);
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
  if (const I2cProtocol* protocol = device_of(transaction);
      protocol != nullptr && !state_.refused) {
    std::uint16_t& context = contexts_[protocol - devices_.data()];
    transaction.context = context;
    context = protocol->context_after(transaction, context);
  }
  finish(time);
}

// Null if its device is unknown, or it has only an address.
const I2cProtocol* I2cDecoder::device_of(const Transaction& transaction) const {
  const auto found = std::ranges::find(devices_, address_of(transaction), &I2cProtocol::address);
  return found != devices_.end() && transaction.bits > 8 ? &*found : nullptr;
}

const BusKind& i2c_bus() {
  static const BusKind kind{.name = "i2c",
                            .wires = {{"scl"}, {"sda"}},
                            .header_bits = 8,
                            .make = [](const BusSetup& bus) -> std::unique_ptr<BusDecoder> {
                              return std::make_unique<I2cDecoder>(bus.identity, bus["scl"],
                                                                  bus["sda"], bus.protocol);
                            }};
  return kind;
}

}  // namespace ledcade
