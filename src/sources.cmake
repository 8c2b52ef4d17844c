# The firmware's sources, by folder.
set(stm32_sources clock.cpp cortex.cpp delay.cpp flash.cpp gpio.cpp i2c.cpp spi.cpp tick.cpp
                  tone.cpp usart.cpp)
set(driver_sources matrix_link.cpp nunchuk.cpp score_store.cpp)
set(game_sources arcade.cpp canvas.cpp font.cpp game_flow.cpp input.cpp test_screen.cpp
                 maze/labyrinth.cpp maze/maze.cpp maze/maze_art.cpp maze/walker.cpp)
list(TRANSFORM stm32_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/stm32/)
list(TRANSFORM driver_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/drivers/)
list(TRANSFORM game_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/games/)
