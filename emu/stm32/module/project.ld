/* What the linker scripts of CubeIDE, libopencm3 and CMSIS give a project. */

/* Bit 0 of a handler's address is free for the Thumb bit. */
SECTIONS {
  .firmware_code : SUBALIGN(16) { *(.text.*) }
}
INSERT AFTER .text;

/* The variables lie elsewhere, so the chip's RAM is all for _sbrk() and for a painted stack. */
SECTIONS {
  HIDDEN(_end = ABSOLUTE(0x20000000));
  PROVIDE_HIDDEN(end = _end);
  PROVIDE_HIDDEN(_estack = ABSOLUTE(0x20010000));
  PROVIDE_HIDDEN(_stack = _estack);
  PROVIDE_HIDDEN(__StackTop = _estack);
  PROVIDE_HIDDEN(_Min_Heap_Size = ABSOLUTE(0x200));
  PROVIDE_HIDDEN(_Min_Stack_Size = ABSOLUTE(0x400));
  PROVIDE_HIDDEN(g_pfnVectors = ABSOLUTE(0x08000000));

  /* They are loaded in place, so copying them from _sidata changes nothing. */
  PROVIDE_HIDDEN(_sdata = ADDR(.data));
  PROVIDE_HIDDEN(_sidata = ADDR(.data));
  PROVIDE_HIDDEN(_data = ADDR(.data));
  PROVIDE_HIDDEN(_data_loadaddr = ADDR(.data));
  PROVIDE_HIDDEN(_sbss = ADDR(.bss));
  PROVIDE_HIDDEN(__bss_start__ = ADDR(.bss));
  PROVIDE_HIDDEN(_ebss = ADDR(.bss) + SIZEOF(.bss));
  PROVIDE_HIDDEN(__bss_end__ = ADDR(.bss) + SIZEOF(.bss));
}
INSERT AFTER .comment;
