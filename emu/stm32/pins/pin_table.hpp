// The STM32L432KC's pins, and the alternate functions of the blocks that the emulator models.
#pragma once

#include <array>
#include <string_view>

namespace ledcade::stm32 {

inline constexpr std::array<std::string_view, 26> kPinNames{
    "PA0",  "PA1",  "PA2",  "PA3", "PA4", "PA5", "PA6", "PA7", "PA8", "PA9", "PA10", "PA11", "PA12",
    "PA13", "PA14", "PA15", "PB0", "PB1", "PB3", "PB4", "PB5", "PB6", "PB7", "PC14", "PC15", "PH3"};
inline constexpr std::string_view kResetPinName = "NRST";

struct AlternateFunction {
  std::string_view signal;
  std::string_view pin;
  unsigned number;
};

inline constexpr auto kAlternateFunctions = std::to_array<AlternateFunction>({
    // clang-format off
    {"MCO", "PA8", 0},         {"IR_OUT", "PA13", 1},     {"CRS_SYNC", "PA10", 10},
    {"SPI1_SCK", "PA1", 5},    {"SPI1_SCK", "PA5", 5},    {"SPI1_SCK", "PB3", 5},
    {"SPI1_MISO", "PA6", 5},   {"SPI1_MISO", "PA11", 5},  {"SPI1_MISO", "PB4", 5},
    {"SPI1_MOSI", "PA7", 5},   {"SPI1_MOSI", "PA12", 5},  {"SPI1_MOSI", "PB5", 5},
    {"SPI1_NSS", "PA4", 5},    {"SPI1_NSS", "PA15", 5},   {"SPI1_NSS", "PB0", 5},
    {"SPI3_SCK", "PB3", 6},    {"SPI3_MISO", "PB4", 6},   {"SPI3_MOSI", "PB5", 6},
    {"SPI3_NSS", "PA4", 6},    {"SPI3_NSS", "PA15", 6},
    {"I2C1_SCL", "PA9", 4},    {"I2C1_SCL", "PB6", 4},
    {"I2C1_SDA", "PA10", 4},   {"I2C1_SDA", "PB7", 4},
    {"I2C3_SCL", "PA7", 4},    {"I2C3_SDA", "PB4", 4},
    {"USART1_TX", "PA9", 7},   {"USART1_TX", "PB6", 7},   {"USART2_TX", "PA2", 7},
    {"USART1_RX", "PA10", 7},  {"USART1_RX", "PB7", 7},   {"USART2_RX", "PA3", 7},
    {"USART2_RX", "PA15", 3},
    {"USART1_CTS", "PA11", 7}, {"USART1_CTS", "PB4", 7},  {"USART2_CTS", "PA0", 7},
    {"USART1_RTS", "PA12", 7}, {"USART1_RTS", "PB3", 7},  {"USART2_RTS", "PA1", 7},
    {"USART1_CK", "PA8", 7},   {"USART1_CK", "PB5", 7},   {"USART2_CK", "PA4", 7},
    {"LPUART1_TX", "PA2", 8},  {"LPUART1_RX", "PA3", 8},
    {"LPUART1_CTS", "PA6", 8}, {"LPUART1_RTS", "PB1", 8},
    {"TIM1_CH1", "PA8", 1},    {"TIM1_CH2", "PA9", 1},    {"TIM1_CH3", "PA10", 1},
    {"TIM1_CH4", "PA11", 1},   {"TIM1_CH1N", "PA7", 1},   {"TIM1_CH2N", "PB0", 1},
    {"TIM1_CH3N", "PB1", 1},   {"TIM1_ETR", "PA12", 1},
    {"TIM1_BKIN", "PA6", 1},   {"TIM1_BKIN", "PA6", 12},
    {"TIM1_BKIN2", "PA11", 2}, {"TIM1_BKIN2", "PA11", 12},
    {"TIM2_CH1", "PA0", 1},    {"TIM2_CH1", "PA5", 1},    {"TIM2_CH1", "PA15", 1},
    {"TIM2_CH2", "PA1", 1},    {"TIM2_CH2", "PB3", 1},    {"TIM2_CH3", "PA2", 1},
    {"TIM2_CH4", "PA3", 1},
    {"TIM2_ETR", "PA0", 14},   {"TIM2_ETR", "PA5", 2},    {"TIM2_ETR", "PA15", 2},
    {"TIM15_CH1", "PA2", 14},  {"TIM15_CH2", "PA3", 14},  {"TIM15_CH1N", "PA1", 14},
    {"TIM16_CH1", "PA6", 14},  {"TIM16_CH1N", "PB6", 14},
    {"TIM15_BKIN", "PA9", 14}, {"TIM16_BKIN", "PB5", 14},
    {"LPTIM1_IN1", "PB5", 1},  {"LPTIM1_IN2", "PB7", 1},  {"LPTIM1_ETR", "PB6", 1},
    {"LPTIM1_OUT", "PA14", 1}, {"LPTIM2_IN1", "PB1", 14}, {"LPTIM2_ETR", "PA5", 14},
    {"LPTIM2_OUT", "PA4", 14}, {"LPTIM2_OUT", "PA8", 14},
    {"COMP1_OUT", "PA0", 12},  {"COMP1_OUT", "PA6", 6},   {"COMP1_OUT", "PA11", 6},
    {"COMP1_OUT", "PB0", 12},  {"COMP2_OUT", "PA2", 12},  {"COMP2_OUT", "PA7", 12},
    {"COMP2_OUT", "PB5", 12},
    // clang-format on
});

}  // namespace ledcade::stm32
