ledcade_layer(stm32
  SOURCES adc.cpp address_space.cpp bus.cpp cpu.cpp dma.cpp dma_port.cpp empty_loop_watch.cpp
          exti.cpp fiber.cpp
          firmware_image.cpp flash.cpp gpio.cpp i2c.cpp mcu.cpp nvic.cpp pins.cpp rcc.cpp spi.cpp
          systick.cpp timer.cpp usart.cpp
  USES ledcade_core Boost::context)
