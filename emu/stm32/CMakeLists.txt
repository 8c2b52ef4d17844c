ledcade_layer(stm32 USES ledcade_core)
