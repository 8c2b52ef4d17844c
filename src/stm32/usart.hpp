// The serial console: USART2 on PA2, 115200 baud, 8N1.
#pragma once

#include <string_view>

namespace hal {

void start_console();
void print(std::string_view text);

}  // namespace hal
