#include "src/drivers/sd_card.hpp"

#include "src/stm32/delay.hpp"
#include "src/stm32/gpio.hpp"
#include "src/stm32/spi.hpp"

namespace drivers {
namespace {

constexpr hal::Pin kCardSelect(hal::Port::A, 3);
constexpr hal::SpiFormat kStartUpFormat{hal::SpiFrame::Byte, 8};  // 312 kHz
constexpr hal::SpiFormat kReadingFormat{hal::SpiFrame::Byte, 3};  // 10 MHz

constexpr std::uint8_t kIdle = 0x01;
constexpr std::uint8_t kStartOfBlock = 0xFE;
constexpr std::uint32_t kHighCapacity = 1 << 30;
constexpr std::uint32_t kVoltageAndPattern = 0x1AA;

// The specification allows a second to start up, and 100 ms for a block.
constexpr int kStartUpMilliseconds = 1000;
constexpr int kBytesBeforeBlock = 125'000;
// And 35 ms for its supply to rise.
constexpr std::uint16_t kSupplyMicroseconds = 35'000;

std::uint8_t exchange(std::uint32_t byte = 0xFF) {
  return hal::spi_exchange(hal::spi3(), static_cast<std::uint8_t>(byte));
}

// One command, for which the card is selected.
class Command {
 public:
  Command(unsigned index, std::uint32_t argument) {
    kCardSelect.write(false);
    exchange(0x40 | index);
    for (int shift = 24; shift >= 0; shift -= 8) exchange(argument >> shift);
    exchange(index == 0 ? 0x95 : 0x87);  // only those of CMD0 and CMD8 are checked
    for (int tries = 0; tries < 9 && status == 0xFF; ++tries) status = exchange();
  }

  Command(const Command&) = delete;

  // It lets go of MISO with the next clocks.
  ~Command() {
    kCardSelect.write(true);
    exchange();
  }

  std::uint8_t status = 0xFF;
};

// 0 if it is refused.
std::uint32_t ask_for_word(unsigned index, std::uint32_t argument) {
  const Command command(index, argument);
  std::uint32_t word = 0;
  for (int n = 0; n < 4 && command.status <= kIdle; ++n) word = word << 8 | exchange();
  return word;
}

bool await_ready(std::uint32_t capacity) {
  for (int waited = 0; waited < kStartUpMilliseconds; ++waited) {
    if (Command(55, 0).status > kIdle) return false;
    if (Command(41, capacity).status == 0) return true;
    hal::sleep_microseconds(1000);
  }
  return false;
}

void finish_abandoned_block() {
  constexpr std::size_t kFraming = 16;  // the answer, the token and the CRC, with their gaps
  kCardSelect.write(false);
  for (std::size_t n = 0; n < sizeof(hat::Sector) + kFraming; ++n) exchange();
  kCardSelect.write(true);
}

}  // namespace

bool SdCard::start() {
  kCardSelect.make_output();
  kCardSelect.write(true);
  hal::configure_spi(hal::spi3(), kStartUpFormat);
  for (const unsigned number : {3, 4, 5}) hal::Pin(hal::Port::B, number).make_alternate(6);
  hal::sleep_microseconds(1000);
  if (wake()) return true;

  // It may have had no power yet, or be in the middle of a read from before the MCU's reset.
  hal::sleep_microseconds(kSupplyMicroseconds);
  hal::configure_spi(hal::spi3(), kStartUpFormat);
  finish_abandoned_block();
  return wake();
}

bool SdCard::wake() {
  for (int n = 0; n < 10; ++n) exchange();

  if (Command(0, 0).status != kIdle) return false;
  const bool is_modern = (ask_for_word(8, kVoltageAndPattern) & 0xFFF) == kVoltageAndPattern;
  if (!await_ready(is_modern ? kHighCapacity : 0)) return false;
  counts_blocks_ = is_modern && (ask_for_word(58, 0) & kHighCapacity) != 0;
  hal::configure_spi(hal::spi3(), kReadingFormat);
  return counts_blocks_ || Command(16, sizeof(hat::Sector)).status == 0;
}

// A card that is pulled out in mid-block reads as ones, so after such an ending it is asked for its
// status.
bool SdCard::read(std::uint32_t number, hat::Sector& sector) {
  {
    const Command command(17, counts_blocks_ ? number : number * 512);
    std::uint8_t token = command.status == 0 ? 0xFF : 0;
    for (int waited = 0; waited < kBytesBeforeBlock && token == 0xFF; ++waited) token = exchange();
    if (token != kStartOfBlock) return false;
    for (std::uint8_t& byte : sector) byte = exchange();
    exchange();
    if (const std::uint8_t end_of_crc = exchange(); end_of_crc != 0xFF) return true;
  }
  return Command(13, 0).status == 0;
}

}  // namespace drivers
