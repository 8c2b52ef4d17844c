// The bytes of a keyboard's protocol that are no scan codes.
#pragma once

#include <cstdint>

namespace ledcade::ps2_keyboard {

// From the host.
inline constexpr std::uint8_t kSetLights = 0xED;
inline constexpr std::uint8_t kChooseSet = 0xF0;
inline constexpr std::uint8_t kIdentify = 0xF2;
inline constexpr std::uint8_t kSetRepeat = 0xF3;
inline constexpr std::uint8_t kEnable = 0xF4;
inline constexpr std::uint8_t kDisable = 0xF5;
inline constexpr std::uint8_t kSetDefaults = 0xF6;
inline constexpr std::uint8_t kReset = 0xFF;
// From the keyboard.
inline constexpr std::uint8_t kOverrun = 0x00;
inline constexpr std::uint8_t kPassed = 0xAA;
inline constexpr std::uint8_t kFirstOfId = 0xAB;
inline constexpr std::uint8_t kAcknowledge = 0xFA;
// From either.
inline constexpr std::uint8_t kEcho = 0xEE;
inline constexpr std::uint8_t kResend = 0xFE;

}  // namespace ledcade::ps2_keyboard
