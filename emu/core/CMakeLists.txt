ledcade_layer(core USES ledcade_host fmt::fmt)
