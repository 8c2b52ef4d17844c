#pragma once

#include <functional>

namespace ledcade::stm32 {

// Gets each character that a USART sends, as its stop bit ends.
using Console = std::function<void(char)>;

}  // namespace ledcade::stm32
