"""An emulated RP2040 that runs a Pico's own MicroPython, wired to the virtual bench."""
