// A US keyboard's keys, but for Print Screen and Pause.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ledcade::ps2_keyboard {

inline constexpr std::uint8_t kExtended = 0xE0;
inline constexpr std::uint8_t kBreak = 0xF0;

struct Key {
  std::string_view name;
  int usage;           // as USB numbers it
  std::uint16_t code;  // in scan code set 2, with kExtended in its high byte if that comes first
  std::string_view characters{};  // alone, and with Shift
};

inline constexpr auto kKeys = std::to_array<Key>({
    // clang-format off
    {"a", 4, 0x1C, "aA"}, {"b", 5, 0x32, "bB"}, {"c", 6, 0x21, "cC"}, {"d", 7, 0x23, "dD"},
    {"e", 8, 0x24, "eE"}, {"f", 9, 0x2B, "fF"}, {"g", 10, 0x34, "gG"}, {"h", 11, 0x33, "hH"},
    {"i", 12, 0x43, "iI"}, {"j", 13, 0x3B, "jJ"}, {"k", 14, 0x42, "kK"}, {"l", 15, 0x4B, "lL"},
    {"m", 16, 0x3A, "mM"}, {"n", 17, 0x31, "nN"}, {"o", 18, 0x44, "oO"}, {"p", 19, 0x4D, "pP"},
    {"q", 20, 0x15, "qQ"}, {"r", 21, 0x2D, "rR"}, {"s", 22, 0x1B, "sS"}, {"t", 23, 0x2C, "tT"},
    {"u", 24, 0x3C, "uU"}, {"v", 25, 0x2A, "vV"}, {"w", 26, 0x1D, "wW"}, {"x", 27, 0x22, "xX"},
    {"y", 28, 0x35, "yY"}, {"z", 29, 0x1A, "zZ"}, {"1", 30, 0x16, "1!"}, {"2", 31, 0x1E, "2@"},
    {"3", 32, 0x26, "3#"}, {"4", 33, 0x25, "4$"}, {"5", 34, 0x2E, "5%"}, {"6", 35, 0x36, "6^"},
    {"7", 36, 0x3D, "7&"}, {"8", 37, 0x3E, "8*"}, {"9", 38, 0x46, "9("}, {"0", 39, 0x45, "0)"},
    {"enter", 40, 0x5A, "\r"}, {"escape", 41, 0x76, "\x1B"}, {"backspace", 42, 0x66, "\b"},
    {"tab", 43, 0x0D, "\t"}, {"space", 44, 0x29, " "}, {"minus", 45, 0x4E, "-_"},
    {"equals", 46, 0x55, "=+"}, {"left_bracket", 47, 0x54, "[{"}, {"right_bracket", 48, 0x5B, "]}"},
    {"backslash", 49, 0x5D, "\\|"}, {"semicolon", 51, 0x4C, ";:"}, {"quote", 52, 0x52, "'\""},
    {"grave", 53, 0x0E, "`~"}, {"comma", 54, 0x41, ",<"}, {"period", 55, 0x49, ".>"},
    {"slash", 56, 0x4A, "/?"}, {"caps_lock", 57, 0x58}, {"f1", 58, 0x05}, {"f2", 59, 0x06},
    {"f3", 60, 0x04}, {"f4", 61, 0x0C}, {"f5", 62, 0x03}, {"f6", 63, 0x0B}, {"f7", 64, 0x83},
    {"f8", 65, 0x0A}, {"f9", 66, 0x01}, {"f10", 67, 0x09}, {"f11", 68, 0x78}, {"f12", 69, 0x07},
    {"scroll_lock", 71, 0x7E}, {"insert", 73, 0xE070}, {"home", 74, 0xE06C},
    {"page_up", 75, 0xE07D}, {"delete", 76, 0xE071}, {"end", 77, 0xE069}, {"page_down", 78, 0xE07A},
    {"right", 79, 0xE074}, {"left", 80, 0xE06B}, {"down", 81, 0xE072}, {"up", 82, 0xE075},
    {"num_lock", 83, 0x77}, {"pad_slash", 84, 0xE04A}, {"pad_star", 85, 0x7C},
    {"pad_minus", 86, 0x7B}, {"pad_plus", 87, 0x79}, {"pad_enter", 88, 0xE05A}, {"pad_1", 89, 0x69},
    {"pad_2", 90, 0x72}, {"pad_3", 91, 0x7A}, {"pad_4", 92, 0x6B}, {"pad_5", 93, 0x73},
    {"pad_6", 94, 0x74}, {"pad_7", 95, 0x6C}, {"pad_8", 96, 0x75}, {"pad_9", 97, 0x7D},
    {"pad_0", 98, 0x70}, {"pad_period", 99, 0x71}, {"menu", 101, 0xE02F}, {"left_ctrl", 224, 0x14},
    {"left_shift", 225, 0x12}, {"left_alt", 226, 0x11}, {"left_gui", 227, 0xE01F},
    {"right_ctrl", 228, 0xE014}, {"right_shift", 229, 0x59}, {"right_alt", 230, 0xE011},
    {"right_gui", 231, 0xE027},
    // clang-format on
});

}  // namespace ledcade::ps2_keyboard
