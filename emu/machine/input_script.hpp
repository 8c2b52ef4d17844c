// An input script: seconds of emulated time, then an action. docs/formats.md has the format.
#pragma once

#include <variant>
#include <vector>

#include "emu/core/time.hpp"
#include "emu/machine/word_list.hpp"
#include "emu/parts/card_slot.hpp"
#include "emu/parts/controls.hpp"
#include "emu/stm32/memory/flash.hpp"

namespace ledcade {

inline constexpr std::int64_t kInputScriptVersion = 1;

// All the controls from then on, a word sent by hand, a file for the card, or text for a part.
using Input = std::variant<Controls, Bytes, CardFile, Typing>;

struct InputEvent {
  Time time;
  Input input;

  bool operator==(const InputEvent&) const = default;
};

struct PowerOn {
  Time time = 0;
  std::string machine{};  // empty: the one that is running, or that was asked for
  std::optional<stm32::FlashContents> flash{};
  std::optional<WordList> words{};  // to send in place of running the firmware
  std::string game{};
  std::filesystem::path card{};

  bool operator==(const PowerOn&) const = default;
};

// Both lists are in time order. At one moment, the power comes first.
struct InputScript {
  std::filesystem::path file{};
  PowerOn start{};
  std::vector<PowerOn> power_cycles{};
  std::vector<InputEvent> events{};
  std::optional<Time> end{};
  std::vector<std::filesystem::path> dropped{};  // the files that its `drop` lines have read

  // Its end, or else a second after its last action.
  [[nodiscard]] Time length() const;
};

// A machine's name as a single word of a script.
[[nodiscard]] std::string name_in_script(std::string_view machine);

// Any text as a single word, with %20 and so on for the bytes that a word cannot have.
[[nodiscard]] std::string escaped_for_script(std::string_view text);
[[nodiscard]] std::string unescaped(std::string_view word);

// Whether a control of this name needs `set` before it, as the name is an action already.
[[nodiscard]] bool is_script_action(std::string_view name);

// `own` are the machine's controls; the common ones are known too. These throw InputError.
[[nodiscard]] InputScript parse_input_script(const TextFile& file,
                                             std::span<const Control> own = {});
[[nodiscard]] InputScript read_input_script(const std::filesystem::path& path,
                                            std::span<const Control> own = {});

}  // namespace ledcade
