ledcade_layer(stm32
  SOURCES adc.cpp address_space.cpp bus.cpp cpu.cpp dma.cpp dma_port.cpp
          exti.cpp fault.cpp firmware_image.cpp flash.cpp gpio.cpp i2c.cpp mcu.cpp
          nvic.cpp pins.cpp pll_setup.cpp rcc.cpp register_names.cpp reset_line.cpp rng.cpp
          source_lines.cpp spi.cpp systick.cpp timer.cpp usart.cpp usart_receiver.cpp write_protection.cpp
  USES ledcade_core)
