ledcade_layer(protocols USES ledcade_parts)
