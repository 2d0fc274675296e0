"""What each of the RP2040's pins can be."""


def objection(name: str, pins: dict[str, int]) -> str:
    gpio = pins[name]
    if gpio > 28 or 23 <= gpio <= 25:
        return "is not on the Pico's header"
    if name == "balance_tx" and gpio % 4:
        return "is no UART's TX"
    if name == "balance_rx" and (gpio % 4 != 1 or uart_of(gpio) != uart_of(pins["balance_tx"])):
        return "is not the RX of balance_tx's UART"
    if name == "sda" and gpio % 2:
        return "is no SDA"
    if name == "scl" and gpio % 4 != pins["sda"] % 4 + 1:
        return "is not the SCL of sda's bus"
    return ""


def uart_of(gpio: int) -> int:
    return gpio + 4 >> 3 & 1
