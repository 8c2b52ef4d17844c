/* The STM32L432KC's memory. SRAM2's alias follows SRAM1, so the two are one. The last two pages
   of flash are the score store's. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 252K
  RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(Reset_Handler)

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text*)
    *(.rodata*)
    . = ALIGN(4);
    constructors_start = .;
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
    KEEP(*(.init_array))
    constructors_end = .;
  } > FLASH

  /* Lowest, so that an overflow faults and damages no variable. */
  .stack (NOLOAD) : {
    . += 4K;
    stack_top = .;
  } > RAM

  .data : ALIGN(8) {
    data_start = .;
    *(.data*)
    data_end = .;
  } > RAM AT > FLASH
  data_in_flash = LOADADDR(.data);

  .bss (NOLOAD) : {
    bss_start = .;
    *(.bss*)
    bss_end = .;
  } > RAM AT > RAM

  /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(.fini_array*) }
}
