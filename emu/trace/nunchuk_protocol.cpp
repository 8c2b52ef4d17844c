#include "emu/trace/nunchuk_protocol.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

namespace ledcade {
namespace {

constexpr std::uint16_t kPointer = 0x00FF;
constexpr std::uint16_t kScrambled = 0x0100;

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

}  // namespace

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

}  // namespace ledcade
