/* An RP2040 without a boot loader: the emulator starts at the vector table. */
MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 2048K
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}

SECTIONS {
    /DISCARD/ : { *(.boot2) }
}
