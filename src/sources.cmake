# The firmware's sources that the machines share.
file(GLOB_RECURSE logic_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/games/*.cpp)
file(GLOB hat_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/hat/*.cpp)
list(APPEND logic_sources ${hat_sources})
file(GLOB shared_firmware_sources CONFIGURE_DEPENDS
  ${CMAKE_CURRENT_LIST_DIR}/stm32/*.cpp ${CMAKE_CURRENT_LIST_DIR}/drivers/*.cpp)
list(APPEND shared_firmware_sources ${logic_sources} ${CMAKE_CURRENT_LIST_DIR}/machines/arcade_main.cpp)

# Only for the real chip.
file(GLOB target_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/target/*.cpp)
