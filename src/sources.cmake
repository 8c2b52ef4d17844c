# The firmware's sources that the machines share, by folder.
set(stm32_sources clock.cpp cortex.cpp delay.cpp flash.cpp gpio.cpp i2c.cpp spi.cpp spi_dma.cpp
                  tick.cpp tone.cpp usart.cpp)
set(driver_sources fpga_link.cpp nunchuk.cpp score_store.cpp)
list(TRANSFORM stm32_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/stm32/)
list(TRANSFORM driver_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/drivers/)
file(GLOB_RECURSE game_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/games/*.cpp)
