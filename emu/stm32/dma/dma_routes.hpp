// Which peripherals each DMA channel serves.
#pragma once

#include <array>
#include <string_view>

#include "emu/stm32/dma/dma_requests.hpp"

namespace ledcade::stm32::dma {

struct Route {
  unsigned controller;
  unsigned channel;  // both count from 1
  Word selection;    // in CSELR
  DmaRequests::Mask requests;
  std::string_view name;
};

template <typename... Requests>
constexpr DmaRequests::Mask any_of(Requests... requests) {
  return (DmaRequests::mask(requests) | ...);
}

using enum DmaRequest;

inline constexpr auto kRoutes = std::to_array<Route>({
    {1, 1, 0, any_of(Adc1), "ADC1"},
    {1, 1, 4, any_of(Tim2Ch3), "TIM2_CH3"},
    {1, 2, 1, any_of(Spi1Rx), "SPI1_RX"},
    {1, 2, 3, any_of(I2c3Tx), "I2C3_TX"},
    {1, 2, 4, any_of(Tim2Up), "TIM2_UP"},
    {1, 2, 7, any_of(Tim1Ch1), "TIM1_CH1"},
    {1, 3, 1, any_of(Spi1Tx), "SPI1_TX"},
    {1, 3, 3, any_of(I2c3Rx), "I2C3_RX"},
    {1, 3, 4, any_of(Tim16Ch1, Tim16Up), "TIM16_CH1/TIM16_UP"},
    {1, 3, 6, any_of(Tim6Up, Dac1), "TIM6_UP/DAC_CH1"},
    {1, 3, 7, any_of(Tim1Ch2), "TIM1_CH2"},
    {1, 4, 2, any_of(Usart1Tx), "USART1_TX"},
    {1, 4, 5, any_of(Tim7Up, Dac2), "TIM7_UP/DAC_CH2"},
    {1, 4, 7, any_of(Tim1Ch4, Tim1Trig, Tim1Com), "TIM1_CH4/TIM1_TRIG/TIM1_COM"},
    {1, 5, 2, any_of(Usart1Rx), "USART1_RX"},
    {1, 5, 4, any_of(Tim2Ch1), "TIM2_CH1"},
    {1, 5, 7, any_of(Tim15Ch1, Tim15Up, Tim15Trig, Tim15Com),
     "TIM15_CH1/TIM15_UP/TIM15_TRIG/TIM15_COM"},
    {1, 6, 2, any_of(Usart2Rx), "USART2_RX"},
    {1, 6, 3, any_of(I2c1Tx), "I2C1_TX"},
    {1, 6, 4, any_of(Tim16Ch1, Tim16Up), "TIM16_CH1/TIM16_UP"},
    {1, 6, 7, any_of(Tim1Up), "TIM1_UP"},
    {1, 7, 2, any_of(Usart2Tx), "USART2_TX"},
    {1, 7, 3, any_of(I2c1Rx), "I2C1_RX"},
    {1, 7, 4, any_of(Tim2Ch2, Tim2Ch4), "TIM2_CH2/TIM2_CH4"},
    {1, 7, 7, any_of(Tim1Ch3), "TIM1_CH3"},
    {2, 1, 3, any_of(Spi3Rx), "SPI3_RX"},
    {2, 2, 3, any_of(Spi3Tx), "SPI3_TX"},
    {2, 3, 0, any_of(Adc1), "ADC1"},
    {2, 3, 4, any_of(Spi1Rx), "SPI1_RX"},
    {2, 4, 3, any_of(Tim6Up, Dac1), "TIM6_UP/DAC_CH1"},
    {2, 4, 4, any_of(Spi1Tx), "SPI1_TX"},
    {2, 5, 3, any_of(Tim7Up, Dac2), "TIM7_UP/DAC_CH2"},
    {2, 6, 2, any_of(Usart1Tx), "USART1_TX"},
    {2, 6, 4, any_of(Lpuart1Tx), "LPUART1_TX"},
    {2, 6, 5, any_of(I2c1Rx), "I2C1_RX"},
    {2, 7, 2, any_of(Usart1Rx), "USART1_RX"},
    {2, 7, 4, any_of(Lpuart1Rx), "LPUART1_RX"},
    {2, 7, 5, any_of(I2c1Tx), "I2C1_TX"},
});

}  // namespace ledcade::stm32::dma
