// The Nunchuk as a kind of part, and what its transfers mean. Their context is where its pointer
// stands, and whether it scrambles.

#include <fmt/core.h>

#include "emu/buses/i2c_decoder.hpp"
#include "emu/parts/nunchuk/nunchuk.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::nunchuk {
namespace {

constexpr std::uint16_t kPointer = 0x00FF;
constexpr std::uint16_t kScrambled = 0x0100;

constexpr auto kFields = std::to_array<FieldRange>({{"stick_x", 255},
                                                    {"stick_y", 255},
                                                    {"accel_x", 1023},
                                                    {"accel_y", 1023},
                                                    {"accel_z", 1023},
                                                    {"c", 1},
                                                    {"z", 1}});

bool is_plain_start(std::span<const std::uint8_t> written) {
  return written.size() >= 2 && written[0] == 0xF0 && written[1] == 0x55;
}

bool is_old_start(std::span<const std::uint8_t> written) {
  return written.size() >= 2 && written[0] == 0x40;
}

std::string explain_write(std::span<const std::uint8_t> written) {
  if (is_plain_start(written)) return "Nunchuk: plain start-up, first half";
  if (is_old_start(written)) return "Nunchuk: old start-up";
  if (written.size() == 2 && written[0] == 0xFB) return "Nunchuk: plain start-up, second half";
  if (written.size() > 1) {
    return fmt::format("Nunchuk: write {} bytes at {:#04x}", written.size() - 1, written[0]);
  }
  if (written[0] == 0) return "Nunchuk: ask for a report";
  return fmt::format("Nunchuk: point at {:#04x}", written[0]);
}

void explain_report(std::span<const std::uint8_t> read, bool scrambled, Meaning& meaning) {
  std::array<int, 6> bytes{};
  std::ranges::transform(read.first(bytes.size()), bytes.begin(), [&](int byte) {
    return scrambled ? ((byte ^ 0x17) + 0x17) & 0xFF : byte;
  });
  const int last = bytes[5];
  const int x = bytes[2] << 2 | (last >> 2 & 3);
  const int y = bytes[3] << 2 | (last >> 4 & 3);
  const int z = bytes[4] << 2 | last >> 6;
  const int c_down = ~last >> 1 & 1;
  const int z_down = ~last & 1;
  meaning.fields.insert(meaning.fields.end(), {{"stick_x", 8, 8, bytes[0]},
                                               {"stick_y", 16, 8, bytes[1]},
                                               {"accel_x", 24, 8, x},
                                               {"accel_y", 32, 8, y},
                                               {"accel_z", 40, 8, z},
                                               {"c", 54, 1, c_down},
                                               {"z", 55, 1, z_down}});
  meaning.text = fmt::format("Nunchuk: stick={},{} c={} z={} accel={},{},{}", bytes[0], bytes[1],
                             c_down, z_down, x, y, z);
}

std::uint16_t nunchuk_context_after(const Transaction& transfer, std::uint16_t context) {
  const std::span<const std::uint8_t> bytes = payload(transfer);

  std::size_t pointer = (context & kPointer) + bytes.size();
  bool scrambled = (context & kScrambled) != 0;
  if (!is_read(transfer)) {
    pointer = bytes[0] + bytes.size() - 1;
    scrambled = is_old_start(bytes) || (scrambled && !is_plain_start(bytes));
  }
  return static_cast<std::uint16_t>((pointer & kPointer) | (scrambled ? kScrambled : 0));
}

void explain_nunchuk(const Transaction& transfer, std::uint16_t context, Meaning& meaning) {
  const std::span<const std::uint8_t> bytes = payload(transfer);
  const int pointer = context & kPointer;
  if (!is_read(transfer)) {
    meaning.text = explain_write(bytes);
  } else if (std::ranges::all_of(bytes, [](int byte) { return byte == 0xFF; })) {
    meaning.text = "Nunchuk: all 0xFF, not started";
  } else if (pointer == 0 && bytes.size() >= 6) {
    explain_report(bytes, (context & kScrambled) != 0, meaning);
  } else {
    meaning.text = fmt::format("Nunchuk: read {} bytes at {:#04x}{}", bytes.size(), pointer,
                               pointer == 0xFA   ? ", its identity"
                               : pointer == 0x20 ? ", its calibration"
                                                 : "");
  }
}

void inspect(const Nunchuk& nunchuk, Inspection& view) {
  constexpr std::array kModes{"not started: it reads as all 0xFF", "started, plain",
                              "started the old way, scrambled"};
  constexpr double kUnit = kFullScale;
  const Nunchuk::Grip& grip = nunchuk.grip();
  if (!grip.unplugged)
    view.line(fmt::format("{}; pointer at {:#04x}",
                          kModes[static_cast<std::size_t>(nunchuk.mode())], nunchuk.pointer()));
  view.line(fmt::format("stick {:+.2f} {:+.2f}   tilt {:+.2f} {:+.2f} g   held:{}{}{}",
                        grip.stick.x / kUnit, grip.stick.y / kUnit, grip.tilt.x / kUnit,
                        grip.tilt.y / kUnit, grip.z ? " Z" : "", grip.c ? " C" : "",
                        grip.z || grip.c ? "" : " nothing"));
  view.add(Inspection::Rule{});
  const auto dump = [&](const char* name, std::size_t first, std::size_t count) {
    const std::span<const std::uint8_t> bytes =
        std::span(nunchuk.registers()).subspan(first, count);
    view.line(name, Inspection::Tone::Quiet);
    view.add(Inspection::Memory{first, {bytes.begin(), bytes.end()}});
  };
  dump("Last report", 0x00, 6);
  dump("Calibration", 0x20, 16);
  dump("Identity", 0xFA, 6);
}

}  // namespace

PartKind kind() {
  std::vector<Control> controls;
  controls.reserve(kButtonNames.size());
  for (const std::string_view name : kButtonNames)
    controls.push_back({Control::Type::Button, std::string(name)});
  controls.insert(controls.end(), {Control::stick("Wii Nunchuk"), Control::tilt(),
                                   Control::unplugged("Unplugged")});
  return {.name = "nunchuk",
          .help = "A Wii Nunchuk at I2C address 0x52, with pull-ups",
          .pins = always<Pins>({{"SCL", "The I2C clock"}, {"SDA", "Its data", Pins::Role::Shared}}),
          .make = make_part<Nunchuk>,
          .controls = always(controls),
          .listen =
              [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
                I2cDecoder::attach(
                    buses, wiring,
                    {Nunchuk::kAddress, explain_nunchuk, nunchuk_context_after, kFields});
              },
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::nunchuk
