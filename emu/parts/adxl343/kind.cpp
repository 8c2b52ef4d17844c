// The ADXL343 as a kind of part, and what its transfers mean.

#include <fmt/core.h>

#include "emu/buses/i2c_decoder.hpp"
#include "emu/parts/adxl343/adxl343.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::adxl343 {
namespace {

void explain_accelerometer(const Transaction& transfer, std::uint16_t pointer, Meaning& meaning) {
  const std::span<const std::uint8_t> bytes = payload(transfer);
  meaning.text = "Accelerometer:";
  if (!is_read(transfer)) {
    const std::uint32_t first = meaning.take(transfer, "register", 8, 8, BitField::Base::Hex);
    meaning.text += bytes.size() == 1 ? fmt::format(" point at {:#04x}", first)
                                      : fmt::format(" write {:#04x} at {:#04x}", bytes[1], first);
  } else if (pointer == Adxl343::kFirstData && bytes.size() >= 2) {
    for (std::size_t axis = 0; axis < std::min<std::size_t>(bytes.size() / 2, 3); ++axis)
      meaning.text +=
          fmt::format(" {}={}", "xyz"[axis],
                      static_cast<std::int16_t>(bytes[2 * axis + 1] << 8 | bytes[2 * axis]));
  } else {
    meaning.text += fmt::format(" read {} bytes at {:#04x}", bytes.size(), pointer);
  }
}

}  // namespace

PartKind kind() {
  return {.name = "adxl343",
          .help = "An accelerometer at I2C address 0x53",
          .pins = always<Pins>({{"SCL", "The I2C clock"}, {"SDA", "Its data", Pins::Role::Shared}}),
          .make = make_part<Adxl343>,
          .controls = always<Control>({Control::tilt()}),
          .listen = [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            I2cDecoder::attach(buses, wiring, {Adxl343::kAddress, explain_accelerometer});
          }};
}

}  // namespace ledcade::adxl343
