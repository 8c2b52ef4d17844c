// A display as text: '.' is dark, 'R', 'G' and 'Y' are red, green and both, and 'B' is blue alone.
// On the RGB panel, a dim LED counts as dark.
#pragma once

#include <string>
#include <vector>

#include "emu/parts/picture.hpp"

namespace ledcade::test {

using Screen = std::vector<std::string>;

[[nodiscard]] Screen screen_of(const Picture& picture);
[[nodiscard]] int count(const Screen& screen, char colour);
// Whether the firmware's font spells this anywhere, in any colour.
[[nodiscard]] bool shows(const Screen& screen, std::string_view text);

[[nodiscard]] Picture read_image(const std::string& path);

}  // namespace ledcade::test
