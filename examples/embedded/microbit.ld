/* The memory of a BBC micro:bit, for the firmware. QEMU loads RAM too, so nothing is copied. */
MEMORY {
    FLASH (rx) : ORIGIN = 0, LENGTH = 256K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(reset)
EXTERN(hard_fault, sys_tick)

SECTIONS {
    .vectors : {
        LONG(ORIGIN(RAM) + LENGTH(RAM))
        LONG(reset)
        . = 3 * 4; LONG(hard_fault)
        . = 15 * 4; LONG(sys_tick)
    } >FLASH
    .text : { *(.text .text.* .rodata .rodata.*) } >FLASH
    .data : { *(.data .data.* .bss .bss.*) } >RAM
    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}
