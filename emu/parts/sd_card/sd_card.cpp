#include "emu/parts/sd_card/sd_card.hpp"

#include <algorithm>
#include <boost/crc.hpp>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr Time kCardOutputDelay = 10 * kNanosecond;
constexpr Time kOutOfSlot = 30 * kMillisecond;

constexpr unsigned kInIdleState = 0x01;
constexpr unsigned kIllegalCommand = 0x04;
constexpr unsigned kCrcError = 0x08;
constexpr unsigned kParameterError = 0x40;
constexpr std::uint32_t kHostTakesHighCapacity = 1 << 30;

// With its end bit.
std::uint8_t crc7_of(std::span<const std::uint8_t> bytes) {
  return static_cast<std::uint8_t>(
      boost::crc<7, 0x09, 0, 0, false, false>(bytes.data(), bytes.size()) << 1 | 1);
}

using CardRegister = std::array<std::uint8_t, 16>;

CardRegister with_crc(CardRegister bytes) {
  bytes.back() = crc7_of(std::span(bytes).first(15));
  return bytes;
}

// Version 2: 25 MHz, blocks of 512 bytes, the size in units of 512 KiB, protected for good.
CardRegister card_specific_data() {
  constexpr std::uint32_t kSize = FatVolume::kSectors / 1024 - 1;
  return with_crc({0x40, 0x0E, 0x00, 0x32, 0x5B, 0x59, 0x00, 0x00, kSize >> 8, kSize & 0xFF, 0x7F,
                   0x80, 0x0A, 0x40, 0x20});
}

CardRegister card_identity() {
  return with_crc({0x00, 'L', 'C', 'L', 'C', 'A', 'D', 'E', 0x10, 0, 0, 0, 1, 0x01, 0x41});
}

}  // namespace

SdCard::SdCard(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit),
      name_(wiring.name),
      select_(wiring["CS"]),
      clock_(wiring["SCK"]),
      input_(wiring["MOSI"]),
      output_(circuit.nets.add_driver(wiring["MISO"], name_ + ".MISO")),
      detect_(circuit.nets.add_driver(wiring["CD"], name_ + ".CD")),
      output_delay_(circuit.scheduler, [this] { circuit_.nets.drive(output_, state_.output); }),
      return_(circuit.scheduler, [this] { follow_slot(); }),
      volumes_(1) {
  circuit.nets.listen(*this, select_.mask | clock_.mask);
  circuit.nets.drive(circuit.nets.add_driver(wiring["MISO"], name_ + "'s pull-up"), Drive::PullUp);
  follow_slot();
}

void SdCard::insert(CardFiles files) {
  volumes_[state_.volume] = std::make_unique<FatVolume>(std::move(files));
  follow_slot();
}

void SdCard::add_file(CardFile file) {
  CardFiles files = volume() != nullptr ? volume()->files() : CardFiles();
  for (const CardFile& other : files) file.recency = std::max(file.recency, other.recency);
  ++file.recency;
  std::erase_if(files,
                [&](const CardFile& other) { return equal_ignoring_case(other.path, file.path); });
  files.push_back(std::move(file));
  if (++state_.volume == volumes_.size()) volumes_.emplace_back();
  return_.set_after(kOutOfSlot);
  insert(std::move(files));
}

void SdCard::set_controls(const Controls& controls) {
  state_.unplugged = controls.value(Control::unplugged()) != 0;
  follow_slot();
}

void SdCard::on_samples(NetMask before, std::span<const Sample> samples) {
  if (!state_.in_slot) return;
  Session& session = state_.session;
  for (const Sample& sample : samples) {
    const NetMask after = sample.levels;
    if (select_.in(after)) {
      session.bits = 0;
      session.command_length = session.reply_length = 0;
      session.outgoing = 0xFF;
      set_output(Drive::None);
    } else if (clock_.rose(before, after)) {
      session.incoming =
          static_cast<std::uint8_t>(session.incoming << 1 | (input_.in(before) ? 1 : 0));
      if (++session.bits == 8) take_byte(session.incoming);
    } else if (clock_.fell(before, after) || select_.fell(before, after)) {
      set_output(push_pull((session.outgoing << session.bits & 0x80) != 0));
    }
    before = after;
  }
}

void SdCard::follow_slot() {
  state_.in_slot = volume() != nullptr && !state_.unplugged && !return_.is_set();
  if (!state_.in_slot) {
    state_.session = {};
    set_output(Drive::None);
  }
  circuit_.nets.drive(detect_, state_.in_slot ? Drive::Low : Drive::PullUp);
}

void SdCard::set_output(Drive drive) {
  if (std::exchange(state_.output, drive) != drive) output_delay_.set_after(kCardOutputDelay);
}

void SdCard::take_byte(std::uint8_t byte) {
  Session& session = state_.session;
  session.bits = 0;
  if (session.command_length > 0 || byte >> 6 == 1)
    session.command[session.command_length++] = byte;
  if (session.command_length == session.command.size()) {
    session.command_length = session.reply_length = session.replied = 0;
    session.streaming.reset();
    reply({0xFF});
    const auto& command = session.command;
    obey(command[0] & 0x3F, command[1] << 24 | command[2] << 16 | command[3] << 8 | command[4]);
  }
  session.outgoing = next_byte();
}

std::uint8_t SdCard::next_byte() {
  Session& session = state_.session;
  if (session.replied >= session.reply_length &&
      session.streaming.value_or(FatVolume::kSectors) < FatVolume::kSectors) {
    session.reply_length = session.replied = 0;
    reply_with_block(volume()->read((*session.streaming)++));
  }
  return session.replied < session.reply_length ? session.reply[session.replied++] : 0xFF;
}

void SdCard::obey(unsigned index, std::uint32_t argument) {
  Session& session = state_.session;
  const bool for_application = std::exchange(session.application_command, index == 55);
  const unsigned status = session.mode == Mode::Ready ? 0 : kInIdleState;
  const bool crc_good = session.command.back() == crc7_of(std::span(session.command).first(5));
  if (session.mode == Mode::Asleep && (index != 0 || !crc_good)) {
    circuit_.warn(
        name_ + ".asleep",
        name_ + ": the card answers nothing until it has had CMD0 with its CRC: 40 00 00 00 00 95");
  } else if (index == 0) {
    session.mode = Mode::Idle;
    reply({kInIdleState});
  } else if (index == 8) {
    if (crc_good) return reply({status, 0, 0, argument >> 8 & 1, argument & 0xFF});
    reply({status | kCrcError});
  } else if (index == 1 || (index == 41 && for_application)) {
    // The first only starts it up.
    if ((argument & kHostTakesHighCapacity) != 0)
      session.mode = session.mode == Mode::Idle ? Mode::Starting : Mode::Ready;
    reply({session.mode == Mode::Ready ? 0 : kInIdleState});
  } else if (index == 55 || index == 59) {
    reply({status});
  } else if (index == 58) {
    reply({status, status == 0 ? 0xC0U : 0x00U, 0xFF, 0x80, 0x00});
  } else if (status != 0) {
    reply({status | kIllegalCommand});
  } else {
    obey_when_ready(index, argument);
  }
}

void SdCard::obey_when_ready(unsigned index, std::uint32_t argument) {
  switch (index) {
    case 9:
    case 10:
      reply({0});
      return reply_with_block(index == 9 ? card_specific_data() : card_identity());
    case 12:
    case 16: return reply({0});
    case 13: return reply({0, 0});
    case 17:
    case 18:
      if (argument >= FatVolume::kSectors) return reply({kParameterError});
      reply({0});
      if (index == 18) state_.session.streaming = argument + 1;
      return reply_with_block(volume()->read(argument));
    case 24:
    case 25:
      circuit_.warn(name_ + ".write", name_ + ": the card is read-only, and refuses a write");
      [[fallthrough]];
    default: reply({kIllegalCommand});
  }
}

void SdCard::reply(std::initializer_list<unsigned> bytes) {
  Session& session = state_.session;
  for (const unsigned byte : bytes)
    session.reply[session.reply_length++] = static_cast<std::uint8_t>(byte);
}

void SdCard::reply_with_block(std::span<const std::uint8_t> block) {
  constexpr unsigned kStartOfBlock = 0xFE;
  reply({0xFF, kStartOfBlock});
  for (const std::uint8_t byte : block) reply({byte});
  const unsigned crc = boost::crc<16, 0x1021, 0, 0, false, false>(block.data(), block.size());
  reply({crc >> 8, crc});
}

}  // namespace ledcade
