/* Hides static constructors from the dynamic loader. They run after reset instead, as on the chip,
   where they can take time and touch registers. */
SECTIONS {
  .firmware_constructors : {
    PROVIDE_HIDDEN(ledcade_constructors_start = .);
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*(.init_array))
    PROVIDE_HIDDEN(ledcade_constructors_end = .);
  }
}
INSERT BEFORE .data;
